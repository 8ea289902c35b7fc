package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/vocabulary"
	"github.com/sbvhil/sbvhil/reports/recording/internal/stamp"
)

// plants is a column that says which plant a row is of.
type plants struct {
	*table
	column int
	seen   []string
	isSeen map[string]bool
}

// findPlants takes a column by its heading, or because the site's name stands in it.
func (t *table) findPlants() {
	column := t.chooseColumn(t.Columns.Plant, func(column int) bool {
		return t.headings[column].role == plantRole ||
			t.headings[column].role == noRole && !t.mostly(column, beginsWithDigit) && count(t.preview, column, func(cell string) bool { return t.likeness(cell) == sameName }) > 0
	})
	if t.Read.Plant = t.label(column); column >= 0 {
		t.plants, t.OnePlant = &plants{table: t, column: column, isSeen: map[string]bool{}}, true
	}
}

// How much a plant's name is like one that is wanted.
const (
	otherName = iota
	partOfName
	sameName
)

func (h *Hints) likeness(plant string) (best int) {
	const fewestLetters = 4
	spaced := func(name string) string { return " " + strings.Join(vocabulary.Words(name), " ") + " " }
	for _, wanted := range h.Plants {
		a, b := spaced(plant), spaced(wanted)
		switch {
		case vocabulary.Squash(plant) == vocabulary.Squash(wanted) && (wanted != "" || h.PlantStated):
			return sameName
		case min(len(a), len(b)) >= fewestLetters+2 && (strings.Contains(a, b) || strings.Contains(b, a)):
			best = partOfName
		}
	}
	return best
}

// keeps follows the plant that is most like the one wanted. A plant counts once it has a row of a signal.
func (p *plants) keeps(cells []string, ofSignal bool) (bool, error) {
	plant := cellAt(cells, p.column)
	if ofSignal && !p.isSeen[plant] && len(p.seen) < MaxChannels {
		plant = strings.Clone(plant)
		p.seen, p.isSeen[plant] = append(p.seen, plant), true
		if p.plant == nil || p.likeness(plant) > p.likeness(*p.plant) {
			p.plant = &plant
			return false, stamp.ErrReadAgain
		}
	}
	return p.plant == nil || plant == *p.plant || !ofSignal && countFilled(cells) < len(p.names)-1, nil
}

func (p *plants) finish() error {
	if p == nil || p.plant == nil {
		return nil
	}
	var all, others Some
	best, asGood := p.likeness(*p.plant), 0
	for _, plant := range p.seen {
		if all.Add(fmt.Sprintf("%.40q", plant)); plant != *p.plant {
			others.Add(fmt.Sprintf("%.40q", plant))
		}
		if p.likeness(plant) == best {
			asGood++
		}
	}
	if asGood > 1 || best == otherName && p.PlantStated {
		return p.problem(0, fmt.Sprintf("the column %q names these plants, and it is not clear which is meant: %v", p.label(p.column), all.Phrase()),
			"name one with --plant, or as plant in a channel map")
	}
	if p.note(phrase.Of("The rows are those of the plant %v.", fmt.Sprintf("%q", *p.plant))); others.Count > 0 {
		p.warn(phrase.Of("the rows of these plants are left out: %v", others))
	}
	return nil
}

// unreadColumn watches a column that has no part for signs that it tells plants apart.
type unreadColumn struct {
	column int
	// cells are its different cells. One with too many holds numbers or remarks, and is no longer watched.
	cells  []string
	levels map[[2]int]uint8
}

func (u *unreadColumn) see(channel int, cell string, v Value) {
	const mostPlants = 32
	if len(u.cells) > mostPlants {
		return
	}
	i := slices.Index(u.cells, cell)
	if i < 0 {
		i, u.cells = len(u.cells), append(u.cells, strings.Clone(cell))
	}
	if u.levels == nil {
		u.levels = map[[2]int]uint8{}
	}
	if u.levels[[2]int{channel, i}] |= 1 << v; len(u.cells) > mostPlants {
		u.levels = nil
	}
}

// tellsPlantsApart finds two cells under each of which one and the same channel goes both on and off.
func (u *unreadColumn) tellsPlantsApart() (first, second string, found bool) {
	const both = 1<<Low | 1<<High
	for i := range u.cells {
		for key, levels := range u.levels {
			if key[1] != i || levels != both {
				continue
			}
			for j := i + 1; j < len(u.cells); j++ {
				if u.levels[[2]int{key[0], j}] == both {
					return u.cells[i], u.cells[j], true
				}
			}
		}
	}
	return "", "", false
}
