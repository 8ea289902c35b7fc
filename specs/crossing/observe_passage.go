package crossing

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// WasObserved tells the scenario of an observed trace of the first release from that of one which a spec played.
// Later traces state their origin.
func WasObserved(scenario string) bool {
	return strings.HasPrefix(scenario, "passage ") || strings.HasPrefix(scenario, "between passages, at ")
}

// observedRule is a rule that a passage can put to the test.
type observedRule struct {
	*specs.Rule
	// concerns tells which passages get a result of it.
	concerns func(*passage) bool
	// lamps is what must be on record, beyond the train's own contacts.
	lamps func(*crossing, direction) signals
}

func (c *crossing) observedRules() []observedRule {
	every := func(*passage) bool { return true }
	road := func(c *crossing, _ direction) signals { return c.roadLamps() }
	reds := func(c *crossing, _ direction) signals { return c.reds() }
	return slices.DeleteFunc([]observedRule{
		{&switchOn, every, road},
		{&yellowPhase, (*passage).showedAnything, road},
		{&redAspect, (*passage).crossed, reds},
		{&uesProceed, (*passage).crossed, (*crossing).ues},
		{&uesOnlyWhenRed, (*passage).showedAnything, func(c *crossing, _ direction) signals { return append(c.reds(), c.proceedLamps()...) }},
		{&holdUnderTrain, (*passage).outlastedReset, reds},
		{&switchOff, (*passage).crossed, reds},
		{&barriers, (*passage).crossed, func(c *crossing, _ direction) signals { return append(c.reds(), c.barrierEnds()...) }},
		{&lockout, func(*passage) bool { return false }, road}, // once the train has departed
		{&autoReset, (*passage).awaitedReset, func(c *crossing, _ direction) signals { return c.homeState() }},
		{&secondTrack, (*passage).usedSecondTrack, reds},
	}, func(rule observedRule) bool { return len(rule.Cases(c.Site)) == 0 })
}

// passage is a closure that a train caused, in a trace of its own.
type passage struct {
	*closure
	o *Observer
	// train is nil if nothing on record switched the plant on.
	train *call
	way   direction
	name  phrase.Phrase
}

func (o *Observer) passageUntil(end time.Duration) *passage {
	p := &passage{closure: o.replay(end, harness.Forever).closures[1], o: o, name: o.passage}
	if first := p.firstCall(); first != nil && first.train && first.fromHome {
		p.train = first
	}
	p.way = p.direction()
	if p.train != nil && p.Site.TrainWorked() && !o.Played {
		p.train.direction = p.way // one key may serve both directions, and only one ÜS is owed
	}
	return p
}

// direction is that of the train, or 0 if nothing tells.
func (p *passage) direction() direction {
	if p.train != nil && p.train.direction != 0 {
		return p.train.direction
	}
	var went, lit []direction
	for _, d := range harness.Directions() {
		if slices.ContainsFunc(p.wheelsAtK3(), func(w wheel) bool { return w.went == d }) {
			went = append(went, d)
		}
		if len(actuationsOf(p.trace, p.ues(d)...)) > 0 {
			lit = append(lit, d)
		}
	}
	for _, signs := range [][]direction{{p.o.Direction}, went, lit} {
		if len(signs) == 1 && signs[0] != 0 {
			return signs[0]
		}
	}
	return 0
}

func (p *passage) line() *crossing {
	if p.train == nil {
		return p.crossing
	}
	return p.onTrack(p.train.track)
}

func (p *passage) wheelsAtK3() []wheel {
	points := p.Site.SwitchOffPoints(cmp.Or(p.way, harness.Direction1))
	return p.wheelsAt(p.line().track.Signal(points[len(points)-1]))
}

func (p *passage) cutByStart() bool {
	return p.o.origin == 0 && !p.o.Played && p.train == nil && p.from < p.timeToShow() && !p.isPowerUp()
}

// isPowerUp tells a plant that has no power yet, or tests its lamps, from one that is on for an unseen train.
func (p *passage) isPowerUp() bool {
	if p.crossedUntil > longAgo || p.over > p.from+p.limits.BootTime+p.limits.HandOff {
		return p.crossedUntil == longAgo && p.lostPower()
	}
	flickers := slices.ContainsFunc(p.reds(), func(lamp harness.Signal) bool {
		return float64(len(actuationsOf(p.trace, lamp))-2) > p.limits.FlashRate.Max*(p.over-p.from).Minutes()
	})
	return p.lostPower() || flickers || p.from > p.redFlash()
}

func (p *passage) cutByEnd() bool {
	return p.over == harness.Forever && !p.unexplained && (!p.lit() || p.light.anyDuring(p.until-p.redFlash(), p.until))
}

// crossed tells whether a train came to K3, or may have unseen.
func (p *passage) crossed() bool {
	return p.crossedUntil > longAgo || p.train == nil || (p.cutByEnd() && p.lit()) || len(p.lamps(p.line().k3(harness.Direction1)...)) == 0
}

func (p *passage) showedAnything() bool { return p.lit() || p.crossed() }

func (p *passage) awaitedReset() bool {
	return p.crossedUntil == longAgo && p.train != nil && p.lit() && !p.cutByEnd()
}

func (p *passage) outlastedReset() bool {
	return p.train != nil && p.train.cleared() && p.train.left.Sub(p.train.at.Instant).Low >= p.limits.Reset.Max
}

func (p *passage) usedSecondTrack() bool {
	return slices.ContainsFunc(p.calls, func(c *call) bool { return c.binding && c.track == site.Track2 })
}

// judgeClosure reports the closure that begins at the origin, as far as it lasts.
func (o *Observer) judgeClosure(end time.Duration) error {
	p := o.passageUntil(end)
	o.judged, o.passage = true, phrase.Phrase{}
	switch first := p.firstCall(); {
	case first != nil && !first.train:
		return o.watch(0, end, "the plant was switched on by hand")
	case p.crossedUntil > longAgo || p.cutByStart() || (p.train != nil && (p.train.binding || p.lit())):
	case p.lit():
		return o.watch(0, end, "lamps came on, and no train was seen")
	default:
		return o.watch(0, end, "")
	}
	if o.passages++; p.way == 0 {
		p.name = phrase.Of("passage %v, direction unknown", o.passages)
	} else {
		p.name = phrase.Of("passage %v, %v", o.passages, p.way)
	}
	o.passage = p.name
	sighting := Sighting{What: p.name.String(), At: o.origin + p.from, Passage: true}
	for _, rule := range o.rules {
		if rule.concerns(p) {
			sighting.Results = append(sighting.Results, p.judge(rule))
		}
	}
	sighting.Results[0].RigSeconds = end.Seconds()
	return o.report(sighting)
}

// judgeDeparture reports the lockout, if the passage's train left over the far contact after the switch-off.
func (o *Observer) judgeDeparture(r *closure, end time.Duration) error {
	i := slices.IndexFunc(o.rules, func(rule observedRule) bool { return rule.Rule == &lockout })
	for v, left := range r.ignoring(departing) {
		if i >= 0 && v.from < v.until && v.from >= r.over && v.until <= r.until && !o.passage.IsZero() {
			result := o.passageUntil(end).judge(o.rules[i])
			return o.report(Sighting{What: "departure after " + o.passage.String(), At: o.origin + left.from.Earliest, Results: []record.Result{result}})
		}
	}
	return nil
}

// judge has a rule's duty judge the passage.
func (p *passage) judge(rule observedRule) record.Result {
	d, line := cmp.Or(p.way, harness.Direction1), p.line()
	doubts := slices.DeleteFunc(p.doubts(), func(x doubt) bool { return !x.covers(rule.Rule) })
	result := specs.Judge(p.Site, p.trace, func(s *specs.Session) {
		for _, wire := range line.passage(d) {
			if !p.o.Played || rule.Rule != &autoReset {
				s.Need(wire)
			}
		}
		s.Each(rule.lamps(line, d)...) // what is not on record withholds a pass
		// The duty gets the history that knows what came before this trace.
		specs.Derive(s, func(reader *specs.Session) *history {
			h := p.history
			h.crossing, h.doubts, h.reported = &crossing{reader, p.limits, p.flashing, site.Track1, p.heads}, doubts, false
			return h
		})
		rule.Duty(s)
		if i := slices.IndexFunc(doubts, func(x doubt) bool { return x.withholdsPass }); i >= 0 {
			s.GiveUp(doubts[i].why)
		} else if !p.reported {
			s.GiveUp(phrase.Of("another vehicle, a hand control or a fault left the plant free"))
		}
	})
	result.CaseID, result.Scenario = record.CaseID{Site: p.Site.ID, Rule: rule.ID, Case: p.name.String()}, p.name.String()
	result.Title, result.Direction = p.name, p.way
	return result
}

// watch looks between passages for a light of the ÜS without red. It reports that, or what happened if that has a name.
func (o *Observer) watch(from, to time.Duration, what string) error {
	if to <= from {
		return nil
	}
	trace := o.held.excerpt(o.origin+from, o.origin+to, !o.Played)
	lights := actuationsOf(trace, o.homeLamps()...)
	if len(lights) == 0 {
		return nil
	}
	sighting := Sighting{What: cmp.Or(what, "lamps came on, and no train was seen"), At: o.origin + from + max(lights[0].begin.Earliest, 0)}
	if result := specs.Judge(o.Site, trace, uesOnlyWhenRed.Duty); result.Verdict == harness.Fail {
		result.Title = phrase.Of("between passages, at %v", sighting.At)
		result.CaseID, result.Scenario = record.CaseID{Site: o.Site.ID, Rule: uesOnlyWhenRed.ID, Case: result.Title.String()}, result.Title.String()
		sighting.Results = append(sighting.Results, result)
	} else if what == "" {
		return nil
	}
	return o.report(sighting)
}
