package crossing

import (
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// The groups of signals that cases need and duties look at.

type signals = []harness.Signal

func (c *crossing) approach(d direction) signals {
	return c.track.Signals(c.Site.SwitchOnSignals(d)...)
}

func (c *crossing) k3(d direction) signals {
	return c.track.Signals(c.Site.Detection.Signals(c.Site.SwitchOffPoints(d)...)...)
}

func (c *crossing) passage(d direction) signals { return append(c.approach(d), c.k3(d)...) }

func (c *crossing) oppositePassage(d direction) signals { return c.passage(d.Opposite()) }

// trackSignals is all that trains drive, on any track.
func (c *crossing) trackSignals() (all signals) {
	for _, track := range c.Site.EachTrack() {
		all = slices.Concat(all, c.onTrack(track).passage(harness.Direction1), c.onTrack(track).passage(harness.Direction2))
	}
	return all
}

func (c *crossing) farContact(d direction) signals {
	if !c.hasFarContact(d) {
		return nil
	}
	return c.track.Signals(c.Site.Detection.Signals(site.SwitchOnPoint(d.Opposite()))...)
}

func (c *crossing) ofEachHead(lamp func(site.Head) harness.Signal) signals {
	lamps := make(signals, len(c.heads))
	for i, head := range c.heads {
		lamps[i] = lamp(head)
	}
	return lamps
}

func (c *crossing) reds() signals {
	return c.ofEachHead(func(head site.Head) harness.Signal { return head.Red })
}

func (c *crossing) yellows() signals {
	if !c.showsYellow() {
		return nil
	}
	return c.ofEachHead(func(head site.Head) harness.Signal { return head.Yellow })
}

func (c *crossing) mainFilaments() signals {
	return c.ofEachHead(func(head site.Head) harness.Signal { return head.MainFault })
}

func (c *crossing) roadLamps() signals { return append(c.reds(), c.yellows()...) }

// ues is the ÜS that a train in direction d sees, and its repeater.
func (c *crossing) ues(d direction) signals { return c.track.Signals(c.Site.UeSLamps(d)...) }

// bothUeS are those of the two directions on the crossing's track.
func (c *crossing) bothUeS() signals {
	return append(c.ues(harness.Direction1), c.ues(harness.Direction2)...)
}

func (c *crossing) everyUeS() (lamps signals) {
	for _, track := range c.Site.EachTrack() {
		lamps = append(lamps, c.onTrack(track).bothUeS()...)
	}
	return lamps
}

// proceedLamps are all the white lamps that tell a driver that the road is closed.
func (c *crossing) proceedLamps() signals {
	if c.Site.HasUeL() {
		return append(c.everyUeS(), site.UeL)
	}
	return c.everyUeS()
}

// homeLamps are dark at home. A road traffic signal runs its programme then, so only its G signals count.
func (c *crossing) homeLamps() signals {
	switch c.Site.Control {
	case site.ByTrafficSignal:
		return signals{site.SignalComing(harness.Direction1), site.SignalComing(harness.Direction2)}
	case site.BySignal:
		return slices.Concat(c.roadLamps(), c.proceedLamps(), signals{site.Secured})
	default:
		return append(c.roadLamps(), c.proceedLamps()...)
	}
}

func (c *crossing) lowerEnds() signals {
	down, _ := c.Site.BarrierEnds()
	return down
}

func (c *crossing) upperEnds() signals {
	_, up := c.Site.BarrierEnds()
	return up
}

func (c *crossing) barrierEnds() signals { return append(c.lowerEnds(), c.upperEnds()...) }

func (c *crossing) homeState() signals { return append(c.homeLamps(), c.barrierEnds()...) }

// protectedPassage is what it takes to see that a train is protected.
func (c *crossing) protectedPassage(d direction) signals {
	return slices.Concat(c.passage(d), c.roadLamps(), c.ues(d), c.barrierEnds())
}

// supplies lists them in the order in which the rule book has them cut.
func (c *crossing) supplies() signals {
	if c.Site.Battery {
		return signals{site.Mains, site.Battery}
	}
	return signals{site.Mains}
}

// fitted lists those of the controls that the site has.
func (c *crossing) fitted(controls ...harness.Signal) signals {
	has := c.Site.Signals()
	return slices.DeleteFunc(slices.Compact(slices.Clone(controls)), func(s harness.Signal) bool { return !slices.Contains(has, s) })
}

func (c *crossing) wiredOf(all signals) signals {
	return slices.DeleteFunc(slices.Clone(all), func(s harness.Signal) bool { return !c.Wired(s) })
}

// label is a contact or control as the trade writes it, in either language: K3a, HET, T2.K1.
func label(s harness.Signal) string { return tradeSpelling.Replace(strings.ToUpper(string(s))) }

var tradeSpelling = strings.NewReplacer("K3A", "K3a", "K3B", "K3b", "HET.LOOP", "Auto-HET", "HAT.LOOP", "Auto-HAT")

// needs is the decorator for the signals without which a case gives no pass.
func needs(groups ...signals) Labels { return specs.Needs(slices.Concat(groups...)...) }

// eachDirection is a table's entries for both directions, each with the signals that its train needs.
func eachDirection(needed ...func(direction) signals) []TableEntry {
	return directionsWhere(func(direction) bool { return true }, needed...)
}

func directionsWhere(applies func(direction) bool, needed ...func(direction) signals) (entries []TableEntry) {
	for _, d := range harness.Directions() {
		if applies(d) {
			entries = append(entries, Entry(specs.Text("%v", d), specs.Toward(d), needs(neededFor(d, needed)), d))
		}
	}
	return entries
}

// eachHeadAndDirection keeps the cases of one direction together, so that a rig without GT outwaits few lockouts.
func (c *crossing) eachHeadAndDirection(faults func(site.Head) signals, needed ...func(direction) signals) (entries []TableEntry) {
	for _, d := range harness.Directions() {
		for _, head := range c.heads {
			entries = append(entries, Entry(specs.Text("%v, %v", headName(head), d), specs.Toward(d), needs(faults(head), neededFor(d, needed)), head, d))
		}
	}
	return entries
}

// otherWayFirst turns a table round where no GT clears the lockout, to begin in the direction in which the one before ended.
func (c *crossing) otherWayFirst(entries []TableEntry) []TableEntry {
	if c.Site.GT == 0 || !c.Site.GTClearsLockout {
		slices.Reverse(entries)
	}
	return entries
}

func (c *crossing) eachHead(faults func(site.Head) signals) (entries []TableEntry) {
	for _, head := range c.heads {
		entries = append(entries, Entry(specs.Text("%v", headName(head)), needs(faults(head)), head))
	}
	return entries
}

func neededFor(d direction, groups []func(direction) signals) (all signals) {
	for _, group := range groups {
		all = append(all, group(d)...)
	}
	return all
}

func headName(head site.Head) phrase.Phrase {
	return phrase.Both(head.Name, strings.ToUpper(head.Name))
}

func mainFilament(head site.Head) signals { return signals{head.MainFault} }

func reserveFilament(head site.Head) signals { return signals{head.ReserveFault} }

func bothFilaments(head site.Head) signals { return signals{head.MainFault, head.ReserveFault} }
