package interlocking

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// history is what the rig did to an interlocking, read from the trace.
type history struct {
	box
	// reaction is the site's reaction time, and settling is that with its tolerance.
	reaction, settling time.Duration
	routes             []*routeHistory
	// unpowered lasts from a loss of the 60 V until the panel must work again. impaired adds the signals' lamp faults,
	// and idle adds the time for which the panel is switched off. No operation need work while it is idle.
	unpowered, impaired, idle spells
	// buttons has every press of every button on the panel. They may overlap.
	buttons spells

	fitted     []harness.Signal
	spellsOf   map[harness.Signal]spells
	conditions map[harness.Signal]harness.Condition
}

func newHistory(s *specs.Session) *history {
	h := &history{box: on(s), fitted: s.Site.Signals(), spellsOf: map[harness.Signal]spells{}, conditions: map[harness.Signal]harness.Condition{}}
	h.reaction, h.settling = h.Limits.Reaction, h.Limits.Reaction+h.tolerance()
	h.unpowered = h.off(site.Supply60V).plus(h.Limits.Restart + h.tolerance())
	h.impaired = anyOf(h.unpowered, h.failedSignals().plus(h.settling))
	h.idle = anyOf(h.impaired, h.off(site.PanelKey).plus(h.settling))
	for _, channel := range s.Trace().Channels {
		if channel.Role == harness.Button && channel.Signal != site.KeyOn && len(channel.Edges) > 0 {
			h.buttons = append(h.buttons, h.on(channel.Signal)...)
		}
	}
	h.buttons.sorted()
	for _, row := range h.ControlTable() {
		h.routes = append(h.routes, h.follow(row))
	}
	return h
}

// on is when any of the signals may have been on. One that the rig should sense and does not may always be.
func (h *history) on(signals ...harness.Signal) (all spells) {
	for _, signal := range signals {
		if _, known := h.spellsOf[signal]; !known && slices.Contains(h.fitted, signal) {
			h.spellsOf[signal] = h.read(signal)
		}
		all = anyOf(all, h.spellsOf[signal])
	}
	return all
}

func (h *history) read(signal harness.Signal) (ss spells) {
	channel := h.Trace().Channel(signal)
	if definition, _ := signal.Definition(); channel == nil && (!definition.Role.Driven() || definition.Role == harness.Supply) {
		return always
	} else if channel == nil {
		return nil
	}
	if channel.Initial != harness.Off {
		ss = slices.Clone(always)
	}
	if len(channel.Edges) == 0 {
		return ss
	}
	rose, fell := harness.Instant{}.Called("%v went on", signal), harness.Instant{}.Called("%v went off", signal)
	for _, edge := range channel.Edges {
		switch open := len(ss) > 0 && ss[len(ss)-1].until.Latest == never.Latest; {
		case edge.Level != harness.Off && !open:
			ss = append(ss, spell{rose.MovedTo(edge.At), never})
		case edge.Level == harness.Off && open:
			ss[len(ss)-1].until = fell.MovedTo(edge.At)
		}
	}
	return ss
}

// off is when a signal may have been off. A key or supply that is not fitted never is.
func (h *history) off(signal harness.Signal) spells {
	switch definition, _ := signal.Definition(); {
	case !slices.Contains(h.fitted, signal):
		return nil
	case !h.Wired(signal) && !definition.Role.Driven():
		return always
	}
	return h.on(signal).gaps()
}

// shownAfter is when a lamp may have been lit. Without its wire, that is from its first cause on.
func (h *history) shownAfter(causes spells, lamp harness.Signal) spells {
	if !h.Wired(lamp) && slices.Contains(h.fitted, lamp) {
		return causes.latchedUntil(nil)
	}
	return h.on(lamp)
}

// is gives the condition that a signal is on.
func (h *history) is(signal harness.Signal) harness.Condition {
	if _, known := h.conditions[signal]; !known {
		h.conditions[signal] = h.Trace().Signal(signal)
	}
	return h.conditions[signal]
}

// wired keeps the signals that the site has and the rig senses. The cases' Needs answer for the others.
func (h *history) wired(signals ...harness.Signal) []harness.Signal {
	return slices.DeleteFunc(slices.Clone(signals), func(s harness.Signal) bool { return !h.Wired(s) || !slices.Contains(h.fitted, s) })
}

// notAtStop holds for a dark signal too.
func (h *history) notAtStop(signal site.LightSignal) harness.Condition {
	return h.is(signal.Hp1()).Or(h.is(signal.Hp0()).Not()).Called("anything but Hp 0 at %v", label(signal))
}

// tried is every time that two buttons were down together, from the first press to the last release.
func (h *history) tried(held, button harness.Signal) (all spells) {
	for _, press := range h.on(button) {
		if hold := h.on(held).next(press.from.Earliest - 1); hold.from.Earliest <= press.until.Latest {
			all = append(all, spell{
				earlier(hold.from, press.from).Called("%v was pressed with %v", held, button),
				harness.Instant{Earliest: max(hold.until.Earliest, press.until.Earliest), Latest: max(hold.until.Latest, press.until.Latest)}.
					Called("%v was released with %v", held, button)})
		}
	}
	return all.joined(0)
}

// operated keeps those tries that the interlocking must obey: in the right order, with no other button near, on a working panel.
func (h *history) operated(held, button harness.Signal) spells {
	return h.alone(h.tried(held, button), 2).where(func(deed spell) bool {
		press := h.on(button).next(deed.from.Earliest)
		return min(press.from.Latest-deed.from.Earliest, deed.until.Latest-press.until.Earliest) >= lead
	})
}

// alone keeps the deeds on a working panel that have just this many presses within their pause.
func (h *history) alone(deeds spells, presses int) spells {
	return deeds.where(func(deed spell) bool {
		near := 0
		for i := range h.buttons {
			if press := &h.buttons[i]; press.until.Earliest > deed.from.Latest-pause/2 && press.from.Latest < deed.until.Earliest+pause/2 {
				near++
			}
		}
		return near == presses && h.idle.next(deed.from.Earliest).from.Earliest > deed.until.Latest+h.settling
	})
}

// longestAxleGap is the longest time between two axles of one vehicle at the test speed.
const longestAxleGap = 2500 * time.Millisecond

// vehicles are the passages over a contact that count as an engine or more. An axle within the limit after another belongs to it.
func (h *history) vehicles(contact harness.Signal, limit time.Duration) spells {
	axles, left := h.on(contact), harness.Instant{}.Called("the last axle left %v", contact)
	return axles.joined(max(limit+h.tolerance(), longestAxleGap)).
		where(func(s spell) bool { return len(axles.rest(s.from.Earliest))-len(axles.rest(s.until.Latest)) >= 4 }).
		each(func(s spell) spell { return spell{s.from, left.MovedTo(s.until.Instant)} })
}

func (h *history) failedSignals() (failed spells) {
	for _, signal := range h.MainSignals {
		failed = anyOf(failed, h.on(signal.Dark()))
	}
	return failed
}
