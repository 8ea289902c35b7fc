package format

import (
	"fmt"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
)

// findEvents gives nil unless the table has a row for each event.
func (t *table) findEvents() (*events, error) {
	e := &events{table: t, nameColumn: t.findNames(), value: none, named: map[string]int{}}
	if e.nameColumn < 0 {
		return nil, nil
	}
	rows := slices.DeleteFunc(slices.Clone(t.preview), func(cells []string) bool { return t.signalIn(cellAt(cells, e.nameColumn)) == "" })
	unnamed := len(rows) == 0
	if unnamed && t.Columns.Channel == "" && len(t.free(func(column int) bool { return t.isSignal(t.names[column]) })) > 0 {
		return nil, nil
	}
	if unnamed {
		rows = t.preview
	}
	t.taken[e.nameColumn], t.Rows, t.Read.Channel = true, Events, t.label(e.nameColumn)
	if t.Kind == "" {
		t.Kind = "a table with a row for each event"
	}
	t.findPlants()
	e.track, e.quality = t.chooseColumn("", t.headed(trackRole)), t.findQuality(rows)
	e.findValue(rows)
	for _, column := range t.nameUnread() {
		e.unread = append(e.unread, &unreadColumn{column: column})
	}
	return e, e.checkNames()
}

// signalIn is the signal that a cell names, alone or with its state.
func (t *table) signalIn(cell string) harness.Signal {
	signal, _ := t.Signal(cell)
	if name, state := t.states.inText(cell); signal == "" && state != "" {
		signal, _ = t.Signal(name)
	}
	return signal
}

// findNames takes the column that names most signals. If none does, it goes by the headings.
func (t *table) findNames() int {
	if t.Columns.Channel != "" {
		return t.stated(t.Columns.Channel)
	}
	best, most := none, 0
	for _, column := range t.free(func(column int) bool { return !t.isSignal(t.names[column]) && !t.mostly(column, beginsWithDigit) }) {
		n := count(t.preview, column, func(cell string) bool { return t.signalIn(cell) != "" })
		if headed := t.headed(channelRole); n > most || n == most && headed(column) && (best < 0 || !headed(best)) {
			best, most = column, n
		}
	}
	if numbered := t.free(t.headed(channelRole)); most == 0 && len(numbered) > 0 && len(t.free(t.headed(valueRole, statusRole))) > 0 {
		mapped := slices.IndexFunc(numbered, func(column int) bool { return count(t.preview, column, t.isSignal) > 0 })
		if mapped >= 0 || best < 0 {
			return numbered[max(mapped, 0)]
		}
	}
	return best
}

// checkNames refuses a row that two columns give to different signals, as a relay's tag and its function may.
func (e *events) checkNames() error {
	for _, other := range e.unread {
		for _, cells := range e.preview {
			ours, theirs := e.signalIn(cellAt(cells, e.nameColumn)), e.signalIn(cellAt(cells, other.column))
			if e.Columns.Channel == "" && ours != "" && theirs != "" && ours != theirs && e.headings[other.column].role != asideRole {
				first, second := e.label(e.nameColumn), e.label(other.column)
				return e.problem(e.headerLine, fmt.Sprintf("a row is %s by the column %q, and %s by %q", ours, first, theirs, second),
					fmt.Sprintf("say which names the signal in a channel map: columns: {channel: %q}, or %q", first, second))
			}
		}
	}
	return nil
}

// findValue takes the column of levels that changes. Any other that could be it is kept as a rival.
func (e *events) findValue(rows [][]string) {
	if e.value = e.stated(e.Columns.Value); e.value >= 0 || e.went != nil {
		e.Read.Value = e.label(e.value)
		return
	}
	headed := e.headed(valueRole, statusRole)
	candidates := e.free(func(column int) bool {
		return e.headings[column].role != asideRole && 2*count(rows, column, e.states.isLevel) > len(rows)
	})
	if slices.ContainsFunc(candidates, headed) {
		candidates = slices.DeleteFunc(candidates, func(column int) bool { return !headed(column) })
	}
	if e.namesHoldStates(rows, candidates) {
		return
	}
	// A column headed as the value stays a candidate with words that we do not know, lest a flag beside it be taken.
	candidates = slices.Compact(slices.Sorted(slices.Values(append(candidates, e.free(e.headed(valueRole))...))))
	if len(candidates) == 0 {
		candidates = e.free(headed)
	}
	if len(candidates) == 0 {
		return
	}
	slices.SortStableFunc(candidates, func(a, b int) int { return e.claimOf(b, rows) - e.claimOf(a, rows) })
	e.value, e.Read.Value, e.taken[candidates[0]] = candidates[0], e.label(candidates[0]), true
	for _, column := range candidates[1:] {
		e.rivals = append(e.rivals, rival{column: column})
	}
}

func (e *events) claimOf(column int, rows [][]string) (claim int) {
	if varies(rows, column) {
		claim += 2
	}
	if e.headings[column].role == valueRole {
		claim++
	}
	return claim
}

func varies(rows [][]string, column int) bool {
	return len(rows) > 0 && count(rows, column, func(cell string) bool { return cell != cellAt(rows[0], column) }) > 0
}

// namesHoldStates tells whether the messages read like "K1 belegt" and "K1 frei", and no column says otherwise.
func (e *events) namesHoldStates(rows [][]string, candidates []int) bool {
	var seen [2]bool
	contradicted := false
	for _, cells := range rows {
		_, state := e.states.inText(cellAt(cells, e.nameColumn))
		v, known := e.states.of(state)
		if state == "" || !known || v > High {
			contradicted = contradicted || !known && len(candidates) > 0
			continue
		}
		seen[v] = true
		for _, column := range candidates {
			if other, _ := e.states.of(cellAt(cells, column)); other != v && other != High {
				contradicted = true
			}
		}
	}
	return seen[Low] && seen[High] && !contradicted
}
