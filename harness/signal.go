package harness

import (
	"slices"
	"strings"
	"sync"
)

// Signal names one wire between rig and controller, such as "k1" or "s1.red".
type Signal string

// Level is a signal's value: Off or On, or a reading in the unit of an analogue signal.
type Level float64

// The levels of a digital signal. On means actuated, pressed, connected, broken or lit.
const (
	Off Level = 0
	On  Level = 1
)

// LevelOf turns a truth value into a digital level.
func LevelOf(on bool) Level {
	if on {
		return On
	}
	return Off
}

// Role says who moves a signal, and how.
type Role string

// The rig drives the first five roles and senses the last two.
const (
	Detector   Role = "detector" // timed pulses, too quick for a person
	Button     Role = "button"   // pressed for PressTime
	Switch     Role = "switch"   // held
	Supply     Role = "supply"   // held, and on at rest
	Fault      Role = "fault"    // held, and breaks something while on
	Indication Role = "indication"
	Analogue   Role = "analogue"
)

// Driven tells whether the rig drives signals of this role; it senses the others.
func (r Role) Driven() bool { return r != Indication && r != Analogue }

// Rest is the level at which the rig leaves a driven signal of this role.
func (r Role) Rest() Level { return LevelOf(r == Supply) }

// Definition says what a family of signal names means.
type Definition struct {
	// Pattern is a signal name. One "*" in it stands for a name from a site, or a number, with no dot in it.
	Pattern string
	Role    Role
	// Meaning completes "on means ...", or says what an analogue signal measures.
	Meaning string
	// Unit is set for analogue signals.
	Unit string
}

func (d Definition) matches(s Signal) bool {
	before, after, wild := strings.Cut(d.Pattern, "*")
	if !wild {
		return d.Pattern == string(s)
	}
	rest, hasBefore := strings.CutPrefix(string(s), before)
	name, hasAfter := strings.CutSuffix(rest, after)
	return hasBefore && hasAfter && name != "" && !strings.Contains(name, ".")
}

var vocabulary struct {
	sync.RWMutex
	definitions []Definition
	// found spares the search for a name that was looked up before.
	found sync.Map
}

// Declare adds signal names that rig files may wire. Package site declares the built-in ones.
func Declare(definitions ...Definition) {
	vocabulary.Lock()
	defer vocabulary.Unlock()
	vocabulary.definitions = append(vocabulary.definitions, definitions...)
	vocabulary.found.Clear()
}

// Definitions lists everything that was declared, in order.
func Definitions() []Definition {
	vocabulary.RLock()
	defer vocabulary.RUnlock()
	return slices.Clone(vocabulary.definitions)
}

// Definition finds what the name means. A literal name outranks a pattern.
func (s Signal) Definition() (definition Definition, known bool) {
	if found, known := vocabulary.found.Load(s); known {
		return found.(Definition), true
	}
	vocabulary.RLock()
	defer vocabulary.RUnlock()
	for _, d := range vocabulary.definitions {
		if d.Pattern == string(s) {
			definition, known = d, true
			break
		}
		if !known && d.matches(s) {
			definition, known = d, true
		}
	}
	if known {
		vocabulary.found.Store(s, definition)
	}
	return definition, known
}
