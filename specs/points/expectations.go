package points

import (
	"slices"
	"strings"
	"time"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/types"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// duty makes a rule's duty of a function of the history.
func duty(judge func(*history)) func(*specs.Session) {
	return func(s *specs.Session) {
		h := specs.Derive(s, newHistory)
		h.said, h.unsaid = false, nil
		if judge(h); !h.said && h.unsaid != nil {
			h.unsaid()
		}
	}
}

// keepAt is specs.Keep for one of several EOW that were tested side by side.
func keepAt(p points, rule specs.Rule) types.GomegaMatcher {
	return specs.Keep(specs.Rule{Duty: func(s *specs.Session) {
		h := specs.Derive(s, newHistory)
		defer func(all []*pointsHistory) { h.eows = all }(h.eows)
		h.eows = []*pointsHistory{h.points[p.id]}
		rule.Duty(s)
	}})
}

// keepLevel matches a signal that has one level for as long as that is due.
type keepLevel struct {
	types.GomegaMatcher // words the finding, once there is one
	h                   *history
	on                  bool
	due                 spells
	flash               time.Duration
	reason              phrase.Phrase
}

func (h *history) beOn(due spells) *keepLevel  { return &keepLevel{h: h, on: true, due: due} }
func (h *history) beOff(due spells) *keepLevel { return &keepLevel{h: h, due: due} }

// notStart lets a motor that is running already go on.
func (h *history) notStart(motor harness.Signal, barred spells) *keepLevel {
	return h.beOff(barred.and(h.off(motor)).until(barred.not()))
}

func (h *history) expectAllOff(signals needs, due spells, reason phrase.Phrase) {
	for _, signal := range signals {
		Expect(signal).To(h.beOff(due).When(reason))
	}
}

// OrFlash permits the other level for no longer than the reaction time at a stretch.
func (k *keepLevel) OrFlash() *keepLevel {
	k.flash = k.h.reaction()
	return k
}

// When says why the level is due. It completes "while ...".
func (k *keepLevel) When(reason phrase.Phrase) *keepLevel {
	k.reason = reason
	return k
}

// Match finds nothing where nothing was due or wired. In a large yard it keeps quiet about what was rightly left alone.
func (k *keepLevel) Match(subject any) (bool, error) {
	signal, h := subject.(harness.Signal), k.h
	due := only(h.channels[signal] != nil, k.due).and(h.watched)
	if len(due) == 0 {
		return true, nil
	}
	verdict, window, at := k.judge(signal, due)
	if verdict == harness.Pass && len(h.stirred) > 0 && !h.stirred[elementOf(signal)] {
		h.unsaid = func() { _, _ = k.report(signal, verdict, window, at) }
		return true, nil
	}
	return k.report(signal, verdict, window, at)
}

func (k *keepLevel) report(signal harness.Signal, verdict harness.Verdict, window harness.Period, at *harness.Instant) (bool, error) {
	k.h.said = true
	f := k.finding(signal, verdict)
	f.Window, f.At = &window, at
	k.GomegaMatcher = match.New(func(harness.Condition) harness.Finding { return f })
	return k.GomegaMatcher.Match(harness.Condition{Signals: []harness.Signal{signal}})
}

func (k *keepLevel) FailureMessage(subject any) string {
	return k.GomegaMatcher.FailureMessage(harness.Condition{Signals: []harness.Signal{subject.(harness.Signal)}})
}

func (k *keepLevel) judge(signal harness.Signal, due spells) (harness.Verdict, harness.Period, *harness.Instant) {
	around := func(t time.Duration) harness.Period {
		return due[slices.IndexFunc(due, func(p harness.Period) bool { return p.To >= t })]
	}
	if wrong := due.and(k.h.surely(signal, !k.on)).after(k.flash); len(wrong) > 0 {
		return harness.Fail, around(wrong[0].From), &harness.Instant{Earliest: wrong[0].From - k.flash, Latest: wrong[0].From}
	}
	for _, p := range due.but(k.h.surely(signal, k.on)).after(k.flash) {
		// The edge that answers the end of a duty is known only to within a poll, and so may seem to reach into it.
		if p.To < due.lastsTill(p.From) || p.Length() > k.h.trace.LongestGap+k.h.lag() {
			return k.glimpse(signal, p), around(p.From), &harness.Instant{Earliest: p.From, Latest: p.To}
		}
	}
	return harness.Pass, due[0], nil
}

// glimpse judges a stretch in which the level is not known: one sample may have caught the wrong one.
func (k *keepLevel) glimpse(signal harness.Signal, unknown harness.Period) harness.Verdict {
	for _, p := range k.h.condition(signal, !k.on).Phases() {
		if k.flash == 0 && p.To >= unknown.From && p.To < p.From && p.From <= unknown.To {
			return harness.Fail
		}
	}
	return harness.Inconclusive
}

func (k *keepLevel) finding(signal harness.Signal, verdict harness.Verdict) harness.Finding {
	claim, expected := harness.Never, phrase.Of("%v to be off while %v", signal, k.reason)
	if k.on {
		claim, expected = harness.Stays, phrase.Of("%v to be on while %v", signal, k.reason)
	}
	seen := phrase.Of("it so throughout")
	switch {
	case verdict == harness.Inconclusive:
		seen = phrase.Of("time in which its level is not known: poll faster or shorten the rig's delays")
	case verdict == harness.Fail && k.flash > 0:
		seen = phrase.Of("%v for longer than %v", seenAs(!k.on), k.flash)
	case verdict == harness.Fail:
		seen = seenAs(!k.on)
	}
	f := harness.NewFinding(verdict, expected, seen)
	f.Claim = claim
	return f
}

func seenAs(on bool) phrase.Phrase {
	if on {
		return phrase.Of("that it was on")
	}
	return phrase.Of("that it was off")
}

// elementOf is the part of a signal's name that says what it belongs to, as "points.772".
func elementOf(signal harness.Signal) string {
	kind, rest, _ := strings.Cut(string(signal), ".")
	name, _, _ := strings.Cut(rest, ".")
	return string(signal)[:min(len(kind)+1+len(name), len(signal))]
}

// order is an actuation that the controller is bound to obey, unless something else comes before it has.
type order struct {
	actuation
	standsTill time.Duration
}

func orderAt(e harness.Event, standsTill time.Duration) []order {
	return []order{{actuation{Event: e}, standsTill}}
}

// expectInTime expects signals to be all on within a limit after each order. One that was overtaken, or that the trace cuts off, proves nothing.
func (h *history) expectInTime(orders []order, limit harness.Limit, measurement string, signals ...harness.Signal) {
	if signals = h.wired(signals); len(orders) == 0 || len(signals) == 0 {
		return
	}
	all := harness.Each(collect(signals, h.trace.Signal)).All()
	for _, o := range orders {
		end := min(o.standsTill, h.trace.End)
		if at, _ := all.Onset(o.Earliest); at.Latest <= end || o.Latest+limit.Highest() < end {
			Expect(all).To(match.Begin(limit).After(o.Event).As(measurement))
		}
	}
}

// expectToArrive expects the points, and their derailer, where each throw sends them.
func (p *pointsHistory) expectToArrive(all throws) {
	for _, to := range site.InOrder(all) {
		p.expectInTime(all[to], p.inTime(p.throwTime(p.id), 2), "", p.contactsOf(site.Lie{p.id: to})...)
	}
}

// expectSet expects the route to come in time after each of these requests, and to stay.
func (r *routeHistory) expectSet(grants []grant) {
	if len(grants) == 0 {
		return
	}
	r.expectInTime(collect(grants, func(g grant) order { return g.order }), r.limit(), "route", r.wholeOf(r.id)...)
	due := r.established.and(anyOf(grants, func(g grant) spells { return between(g.span.From, g.standsTill) }))
	for _, signal := range r.wholeOf(r.id) {
		Expect(signal).To(r.beOn(due).When(phrase.Of("the route stays set")))
	}
}

// expectShown expects one lamp of an indicator on, and its others off.
func (h *history) expectShown(c cell, due spells, reason phrase.Phrase) {
	Expect(c.shown).To(h.beOn(due).When(reason))
	h.expectAllOff(c.others, due, reason)
}

// expectOnlyWithRoute expects each lamp or aspect to be off unless a route that it proves may be clear.
func (h *history) expectOnlyWithRoute(proofs ...harness.Signal) {
	for _, proof := range proofs {
		Expect(proof).To(h.beOff(h.mayShow(proof).not()).When(phrase.Of("no route of its own is set, whole and clear")))
	}
}

// inTime is a limit for something that waits for machines. Where the rig plays them, its own
// slowness has lengthened each run, and that is not the controller's to answer for.
func (h *history) inTime(d time.Duration, machines int) harness.Limit {
	limit := h.common.AtMost(d)
	limit.Above += time.Duration(machines) * h.slowness
	return limit
}
