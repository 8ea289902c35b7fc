package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// The makings of defects. Each wraps the reference controller and leaves its logic alone.

// The built-in sites that the defects are shown on.
const (
	lightsSite   = "rske/knauber-markt"
	flashingSite = "generic/flashing"
	counterSite  = "generic/axle-counter"
	loopSite     = "rske/el-332"
	junctionSite = "rske/im-zehntfeld"
	advanceSite  = "rske/am-schildchen"
	signalSite   = "hgk/werkstrasse-degussa"
)

const (
	tenth  = 100 * time.Millisecond
	second = time.Second
)

func defect(name, rule, siteID, fault string, b build) plc.Defect {
	return plc.Defect{Name: name, Rule: rule, Site: siteID, Fault: fault, Build: b}
}

func equipped(d plc.Defect, equip func(*site.Site)) plc.Defect {
	d.Equip = equip
	return d
}

func reference(s *site.Site) plc.Program { return tuned(func(*settings) {})(s) }

// alteration changes the inputs or the outputs of one scan.
type alteration func(s *plc.Scan, levels plc.Levels)

// inputs alters what the controller is told. newFault runs once for each controller, so a fault can keep state.
func inputs(newFault func() alteration) build {
	return func(s *site.Site) plc.Program { return plc.Inputs(reference(s), newFault()) }
}

// outputs alters what the controller shows.
func outputs(newFault func() alteration) build {
	return func(s *site.Site) plc.Program {
		fault := newFault()
		return plc.Outputs(reference(s), func(s *plc.Scan) { fault(s, s.Out) })
	}
}

func always(fault alteration) func() alteration { return func() alteration { return fault } }

// isolated signals are always off.
func isolated(signals ...harness.Signal) func() alteration {
	return always(func(_ *plc.Scan, l plc.Levels) {
		for _, signal := range signals {
			l.Set(signal, false)
		}
	})
}

// bridged signals are always on.
func bridged(signal harness.Signal) func() alteration {
	return always(func(_ *plc.Scan, l plc.Levels) { l.Set(signal, true) })
}

func crossed(a, b harness.Signal) func() alteration {
	return always(func(_ *plc.Scan, l plc.Levels) { l.Swap(a, b) })
}

// feeds makes one wire work another as well.
func feeds(from, to harness.Signal) func() alteration {
	return always(func(_ *plc.Scan, l plc.Levels) { l.Set(to, l.Any(from, to)) })
}

// cutWhile turns signals off while an input is as given.
func cutWhile(input harness.Signal, on bool, signals ...harness.Signal) func() alteration {
	return always(func(s *plc.Scan, l plc.Levels) {
		for _, signal := range signals {
			l.Set(signal, l.On(signal) && s.In.On(input) != on)
		}
	})
}

// moment tells in each scan whether something has just happened.
type moment func(s *plc.Scan) bool

func rising(signal harness.Signal) func() moment { return edgeOf(signal, true) }

func falling(signal harness.Signal) func() moment { return edgeOf(signal, false) }

// edgeOf watches an input, or from behind the controller an output.
func edgeOf(signal harness.Signal, to bool) func() moment {
	return func() moment {
		var edge plc.Edge
		return func(s *plc.Scan) bool {
			rose, fell := edge.Step(s.In.On(signal) || s.Out.On(signal))
			return s.Now > 0 && ((rose && to) || (fell && !to))
		}
	}
}

// forced holds signals at a level for a while, starting some time after the latest of some moments. GT ends it.
func forced(on bool, after func() moment, delay, length time.Duration, signals ...harness.Signal) func() alteration {
	return func() alteration {
		happened, start := after(), -harness.Forever
		return func(s *plc.Scan, l plc.Levels) {
			if s.In.On(site.ButtonGT) {
				start = -harness.Forever
			}
			if happened(s) {
				start = s.Now + delay
			}
			for _, signal := range signals {
				if s.During(start, length) {
					l.Set(signal, on)
				}
			}
		}
	}
}

// firstAxleAt is the start of a train at a contact, not each of its axles.
func firstAxleAt(contact harness.Signal) func() moment {
	return func() moment {
		axle, last := rising(contact)(), -harness.Forever
		return func(s *plc.Scan) bool {
			if s.In.On(site.ButtonGT) {
				last = -harness.Forever
			}
			if !axle(s) {
				return false
			}
			first := s.Now-last > 3*second
			last = s.Now
			return first
		}
	}
}

// sinceNth holds from the nth of some moments until GT, which starts the count anew.
func sinceNth(n int, newMoment func() moment) func() moment {
	return func() moment {
		happened, count := newMoment(), 0
		return func(s *plc.Scan) bool {
			if happened(s) {
				count++
			}
			if s.In.On(site.ButtonGT) {
				count = 0
			}
			return count >= n
		}
	}
}

// delayed lets a signal come on only once it has been on for d.
func delayed(signal harness.Signal, d time.Duration) func() alteration {
	return func() alteration {
		var delay plc.Delay
		return func(s *plc.Scan, l plc.Levels) { l.Set(signal, delay.Held(s, l.On(signal), d)) }
	}
}

// lingering keeps signals on for d after they went off.
func lingering(d time.Duration, signals ...harness.Signal) func() alteration {
	return func() alteration {
		until := make([]time.Duration, len(signals))
		edges := make([]plc.Edge, len(signals))
		return func(s *plc.Scan, l plc.Levels) {
			for i, signal := range signals {
				if _, fell := edges[i].Step(l.On(signal)); fell {
					until[i] = s.Now + d
				}
				l.Set(signal, l.On(signal) || !s.Reached(until[i]))
			}
		}
	}
}

// stuckUntilGT holds signals at a level from some moment on, until GT is pressed.
func stuckUntilGT(on bool, from func() moment, signals ...harness.Signal) func() alteration {
	return func() alteration {
		happened, stuck := from(), false
		return func(s *plc.Scan, l plc.Levels) {
			stuck = (happened(s) || stuck) && !s.In.On(site.ButtonGT)
			for _, signal := range signals {
				if stuck {
					l.Set(signal, on)
				}
			}
		}
	}
}

// either shows the outputs of one of two controllers, which both see every input.
func either(sound, faulty build, newChoice func() func(s *plc.Scan) (useFaulty bool)) build {
	return func(at *site.Site) plc.Program {
		a, b, useFaulty, spare := sound(at), faulty(at), newChoice(), plc.Levels{}
		return plc.Func(func(s *plc.Scan) {
			shown, hidden := a, b
			if useFaulty(s) {
				shown, hidden = b, a
			}
			out := s.Out
			clear(spare)
			s.Out = spare
			hidden.Scan(s)
			s.Out = out
			shown.Scan(s)
		})
	}
}

// inDirection2 has the fault only for a train that came in over K2.
func inDirection2(faulty build) build {
	return either(reference, faulty, func() func(*plc.Scan) bool {
		var entered harness.Signal
		return func(s *plc.Scan) bool {
			for _, contact := range []harness.Signal{site.K1, site.K2} {
				if entered == "" && s.In.On(contact) {
					entered = contact
				}
			}
			if s.In.On(site.ButtonGT) {
				entered = ""
			}
			return entered == site.K2
		}
	})
}

// fromNth has the fault from the nth of some moments on, counted since GT.
func fromNth(n int, newMoment func() moment, faulty build) build {
	return either(reference, faulty, func() func(*plc.Scan) bool { return sinceNth(n, newMoment)() })
}

// onBattery has the fault only while the mains is off.
func onBattery(faulty build) build {
	return either(reference, faulty, func() func(*plc.Scan) bool {
		return func(s *plc.Scan) bool { return !s.In.On(site.Mains) }
	})
}

func red(n int) harness.Signal    { return site.RoadSignal(n).Red }
func yellow(n int) harness.Signal { return site.RoadSignal(n).Yellow }

func everyRed() []harness.Signal { return []harness.Signal{red(1), red(2), red(3), red(4)} }

var (
	ues1 = site.UeS(harness.Direction1)
	ues2 = site.UeS(harness.Direction2)
)
