package points

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// homeSign is something that is seen of a yard at home. What a rule judges anyway, such as a white picture, is left to that rule.
type homeSign struct {
	// One of the signals is on, or else the only one is off.
	signals needs
	on      bool
	// rules are those that a controller breaks if the reset does not bring this about.
	rules []string
}

func (l *layout) homeSigns() (signs []homeSign) {
	off := func(signals needs, rules ...string) {
		for _, signal := range signals {
			signs = append(signs, homeSign{needs{signal}, false, rules})
		}
	}
	for _, id := range l.inOrder {
		p := l.Points[id]
		rules := map[site.Operation][]string{site.EOW: {"eow-throw"}, site.SpringPoints: {"spring-points"}}[p.Operation]
		rules = append(rules, "route-panel", "eow-preferred", "local-operation", "local-area")
		off(l.motorsOf(l.machinesOf(id)...), rules...)
		off(needs{}.andIf(p.Operation == site.EOW && !p.ReleaseKey, id.Blue()), "eow-throw", "eow-disturbed", "eow-occupied")
		away := l.contactsOf(site.Lie{id: l.HomeOf(id).Opposite()})
		for i, contact := range l.contactsOf(site.Lie{id: l.HomeOf(id)}) {
			// Real points that prefer no position stay where they are.
			signs = append(signs, homeSign{needs{contact}.andIf(l.Machines == site.Watched && p.Preferred == "", away[i]), true, rules})
		}
	}
	for _, id := range site.InOrder(l.Gates) {
		off(needs{id.Opener(), id.Closer()}, "gate")
		signs = append(signs, homeSign{needs{id.Detection(l.Machines, site.GateClosed)}, true, []string{"gate"}})
	}
	for _, id := range l.routeOrder {
		off(l.ProofOf(id), "route-panel", "local-area", "pzb-magnet")
	}
	return signs
}

// signsFor lists the signs to wait for. One that has failed to come counts only where the case works on its element,
// so that one faulty set of points does not keep a whole yard from being tested.
func (p *plant) signsFor(s *specs.Session) []homeSign {
	return slices.DeleteFunc(slices.Clone(p.signs), func(sign homeSign) bool {
		return !s.Wired(sign.signals...) || p.unplayed[sign.signals[0]] || (p.astray[sign.signals[0]] && !sign.concerns(s))
	})
}

func (sign homeSign) concerns(s *specs.Session) bool {
	return len(s.Needs()) <= 1 || slices.ContainsFunc(s.Needs(), func(signal harness.Signal) bool { return elementOf(signal) == elementOf(sign.signals[0]) })
}

func (sign homeSign) missing(s *specs.Session) bool {
	return slices.ContainsFunc(sign.signals, s.On) != sign.on
}

// notHome puts a sign that the reset did not bring about down to the first of its rules that the run has.
func (sign homeSign) notHome(s *specs.Session) specs.NotHome {
	claim, expected := harness.Never, phrase.Of("%v to be off after %v", sign.signals[0], site.YardReset)
	if sign.on {
		claim, expected = harness.Stays, phrase.Of("%v to be on after %v", sign.signals[0], site.YardReset)
	}
	f := harness.NewFinding(harness.Fail, expected, seenAs(!sign.on), sign.signals...)
	f.Claim, f.At = claim, new(harness.Exactly(s.Trace().End))
	return specs.NotHome{Rule: sign.rules[max(slices.IndexFunc(sign.rules, s.Wants), 0)], Finding: f}
}
