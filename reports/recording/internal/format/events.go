package format

import (
	"fmt"
	"strings"
)

// events is a table with a row for each event. Without a column of values, the messages hold the states.
type events struct {
	*table
	nameColumn, value, track int
	quality                  *quality
	rivals                   []rival
	unread                   []*unreadColumn
	// named holds the channel of each name so far.
	named map[string]int
	// lost says that the recorder has been out of order, so that a channel's first row need not be a change.
	lost bool
}

// rival is a second column that could hold the values. It does no harm while it agrees, or never changes.
type rival struct {
	column             int
	first              *string
	changed, disagreed bool
}

func (e *events) nameAndState(cells []string) (name, state string) {
	switch name = cellAt(cells, e.nameColumn); {
	case e.went != nil:
		state = "1"
	case e.value < 0:
		name, state = e.states.inText(name)
	default:
		state = cellAt(cells, e.value)
	}
	if track := cellAt(cells, e.track); strings.HasSuffix(track, "2") && e.isSignal("Gleis 2 "+name) {
		name = "Gleis 2 " + name
	}
	return name, state
}

func (e *events) concernsSignal(cells []string) bool {
	name, _ := e.nameAndState(cells)
	return e.isSignal(name)
}

func (e *events) channelOf(name string) (channel int, err error) {
	channel, known := e.named[name]
	if known {
		return channel, nil
	}
	if channel, err = e.into.Channel(name, e.line); channel >= 0 || len(e.named) < MaxChannels {
		e.named[strings.Clone(name)] = channel
	}
	if channel >= 0 && e.lost {
		e.into.Set(channel, Unknown)
	}
	return channel, err
}

// loseAll marks every channel as unknown until its next row.
func (e *events) loseAll() {
	e.lost = true
	for _, channel := range e.named {
		if channel >= 0 {
			e.into.Set(channel, Unknown)
		}
	}
}

func (e *events) read(cells []string) error {
	name, state := e.nameAndState(cells)
	channel, err := e.channelOf(name)
	if channel < 0 || err != nil {
		return err
	}
	valid, err := e.quality.isValid(cells)
	if err != nil || !valid || e.isMarkedInvalid(cells) {
		e.into.Set(channel, Unknown)
		return err
	}
	if state == "" && e.value < 0 {
		return e.problem(e.line, fmt.Sprintf("no column says whether %.40q is on or off", name), `name it in a channel map, like columns: {value: "Zustand"}`)
	}
	if err := e.checkRivals(cells, state); err != nil {
		return err
	}
	if err := e.assign(&e.states, channel, name, state); err != nil {
		return err
	}
	if v, _ := e.states.of(state); v <= High {
		for _, u := range e.unread {
			u.see(channel, cellAt(cells, u.column), v)
		}
	}
	return e.readWent(cells, channel)
}

// isMarkedInvalid heeds a word such as "ungültig" in a column that is not read otherwise.
func (e *events) isMarkedInvalid(cells []string) bool {
	for _, u := range e.unread {
		if cell := cellAt(cells, u.column); strings.EqualFold(cell, "ungültig") || strings.EqualFold(cell, "invalid") || strings.EqualFold(cell, "bad") {
			return true
		}
	}
	return false
}

// readWent ends a message whose row also says when it went. One that has not gone has no such time.
func (e *events) readWent(cells []string, channel int) error {
	if e.went == nil || strings.Trim(cellAt(cells, e.wentColumn), "-") == "" {
		return nil
	}
	went, err := e.went(cells)
	if err != nil {
		return e.place(err)
	}
	if err = e.into.At(went, e.line); err == nil {
		e.into.Set(channel, Low)
	}
	return err
}

func (e *events) checkRivals(cells []string, state string) error {
	for i := range e.rivals {
		r := &e.rivals[i]
		cell := cellAt(cells, r.column)
		if r.first == nil {
			r.first = new(strings.Clone(cell))
		}
		ours, _ := e.states.of(state)
		theirs, known := e.states.of(cell)
		r.changed, r.disagreed = r.changed || cell != *r.first, r.disagreed || !known || ours != theirs
		if r.changed && r.disagreed {
			value, other := e.label(e.value), e.label(r.column)
			return e.problem(e.line, fmt.Sprintf("either %q or %q may say whether a signal is on, and they differ", value, other),
				fmt.Sprintf("say which in a channel map: columns: {value: %q}, or %q; if the other says whether a row is valid, name it as columns.quality", value, other))
		}
	}
	return nil
}

func (e *events) finish() error {
	e.quality.report()
	for _, u := range e.unread {
		if first, second, parts := u.tellsPlantsApart(); parts && e.plants == nil && e.headings[u.column].role != asideRole {
			name := e.label(u.column)
			return e.problem(e.headerLine, fmt.Sprintf("the same signal changes under both %.40q and %.40q in the column %q, so the log may be of several plants, or of one", first, second, name),
				fmt.Sprintf("write in a channel map columns: {plant: %q} and which is meant, like plant: %q; or, if it is one plant, ignore: [%[1]q]", name, first))
		}
	}
	return nil
}
