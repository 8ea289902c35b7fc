package crossing

import (
	"cmp"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// This is the one place that says what a recording lacks. A duty judges as if the history were complete.

// doubt is something unknown that would make a good plant look faulty. A failure from then on is inconclusive.
type doubt struct {
	since time.Duration
	why   phrase.Phrase
	// rules are those that it concerns. None means all but ues-only-when-red, which holds whatever happens.
	rules []*specs.Rule
	// withholdsPass marks one that leaves too little known for a pass either.
	withholdsPass bool
	// only, if set, narrows it to failures of one kind.
	only harness.Claim
}

func (x doubt) covers(rule *specs.Rule) bool {
	return slices.Contains(x.rules, rule) || (x.rules == nil && rule != &uesOnlyWhenRed)
}

// Report enters a duty's finding. A failure that was not complete before a doubt arose is inconclusive.
func (h *history) Report(f harness.Finding) {
	seenBy := h.trace.End
	if f.At != nil {
		seenBy = f.At.Latest
	}
	i := slices.IndexFunc(h.doubts, func(x doubt) bool { return x.since <= seenBy+h.wholeFlash() && (x.only == "" || x.only == f.Claim) })
	if f.Verdict == harness.Fail && i >= 0 {
		f = f.Adding(phrase.Of("that need not be a fault: %v", h.doubts[i].why))
		f.Verdict, f.Measurement = harness.Inconclusive, nil
	}
	h.reported = true
	h.Session.Report(f)
}

func (p *passage) doubts() []doubt {
	everyRule := make([]*specs.Rule, len(p.o.rules))
	for i, rule := range p.o.rules {
		everyRule[i] = rule.Rule
	}
	if why := p.unknownCause(); !why.IsZero() {
		return []doubt{{why: why, withholdsPass: true}, {since: harness.Forever, why: why, withholdsPass: true, rules: everyRule}}
	}
	return slices.Concat(p.unfinished(), p.unseenControls(), p.unseenFilaments(), p.unseenAxles(), p.unseenHead())
}

func (p *passage) unknownCause() phrase.Phrase {
	switch {
	case p.cutByStart():
		return phrase.Of("the passage was cut off by the start of the recording or observation")
	case p.train == nil && !p.lit():
		return phrase.Of("a vehicle passed the crossing while the road was open, and nothing was seen that had to switch on for it")
	case p.train == nil:
		return phrase.Of("the plant was on, and nothing was seen to switch it on for this train: a hand control that is not on record, or a first axle between two samples")
	case !p.lit() && p.crossedUntil == longAgo && !p.o.Played:
		return phrase.Of("the plant did not switch on, but no train followed: a departing train, a stray pulse, or a fault")
	default:
		return phrase.Phrase{}
	}
}

// unfinished withholds a pass for what was not seen to its end.
func (p *passage) unfinished() (all []doubt) {
	toTheEnd := []*specs.Rule{&redAspect, &switchOff, &barriers, &secondTrack}
	switch {
	case p.cutByEnd() && (!p.o.Played || !p.train.cleared()):
		all = append(all, doubt{harness.Forever, phrase.Of("the passage was not over at the end of the recording or observation, or after %v", longestPassage), toTheEnd, true, ""})
	case p.crossed() && (len(p.endings) == 0 || p.endings[0].cause != behindTrain):
		all = append(all, doubt{harness.Forever, phrase.Of("another vehicle, a hand control or a fault left the plant free"), toTheEnd, true, ""})
	}
	if !p.o.Played && p.o.origin+p.from < p.axlePause() {
		all = append(all, doubt{why: phrase.Of("an earlier axle may have passed before the start"), rules: []*specs.Rule{&autoReset}})
	}
	if len(actuationsOf(p.trace, p.everyUeS()...)) == 0 && p.Site.TrainWorked() {
		all = append(all, doubt{harness.Forever, phrase.Of("no ÜS gave light"), []*specs.Rule{&uesOnlyWhenRed}, true, ""})
	}
	return all
}

// unseen words the first of these signals that the site has, that is not on record, and that nobody vouches for.
func (p *passage) unseen(wires ...harness.Signal) (advice phrase.Phrase, found bool) {
	for _, wire := range p.fitted(wires...) {
		if !p.o.Undisturbed && p.trace.Channel(wire) == nil {
			return phrase.Of("%v is not on record; record it, or state with --undisturbed that it played no part", string(wire)), true
		}
	}
	return advice, false
}

// unseenControls doubts red that began, ended or lasted far from its time. Near the limit, it is the timer that is wrong.
func (p *passage) unseenControls() (all []doubt) {
	light, due := p.light.next(p.from), p.from+p.pastReset()
	if p.crossedUntil > longAgo {
		due = p.crossedUntil + p.pastSwitchOff()
	}
	if advice, found := p.unseen(site.KeyUS); found && p.line().hasUS(p.way) && light.begin.Earliest > p.from+p.timeToShow()+graceAfterLimit {
		all = append(all, doubt{why: phrase.Of("US may have been turned: %v", advice)})
	}
	if advice, found := p.unseen(append(p.handSwitchOns(), site.KeyES)...); found && p.lit() && light.end.Latest > due {
		all = append(all, doubt{why: phrase.Of("a hand control may have kept the plant on: %v", advice), rules: []*specs.Rule{&switchOff, &barriers, &autoReset, &secondTrack}})
	}
	ended := light.end.Latest
	early := (p.train.reached == nil || ended < p.train.reached.Earliest) && (!p.Site.TrainWorked() || ended < p.from+p.limits.Reset.Min-graceAfterLimit)
	if advice, found := p.unseen(append(p.handSwitchOffs(), site.ButtonGT)...); found && early && ended < p.until {
		all = append(all, doubt{since: ended, why: phrase.Of("a hand control may have switched the plant off: %v", advice)})
	}
	return all
}

// unseenFilaments doubts a dark ÜS, which is how a plant reports a broken filament, and a road signal that it reported so.
func (p *passage) unseenFilaments() (all []doubt) {
	advice, found := p.unseen(p.mainFilaments()...)
	if !found {
		return nil
	}
	reports := append(p.proceedLamps(), site.Secured)
	proceeds := actuationsOf(p.trace, reports...).joined(0)
	if !proceeds.anyDuring(p.from+p.timeToRed()+flashesForRate*p.wholeFlash(), p.until) || len(actuationsOf(p.trace, p.line().ues(cmp.Or(p.way, 1))...)) == 0 {
		all = append(all, doubt{why: phrase.Of("a dark ÜS is right if a filament is broken, so check the lamps; %v", advice), rules: []*specs.Rule{&uesProceed}})
	}
	road := p.redLight.next(p.from)
	for _, lamp := range p.reds() {
		dark := road.begin.Earliest
		if lit := actuationsOf(p.trace, lamp); len(lit) > 0 {
			dark = lit[len(lit)-1].end.Latest
		}
		reported := dark + p.limits.FaultReaction + p.redFlash()
		if p.trace.Channel(lamp) != nil && len(p.lamps(reports...)) > 0 && reported < min(road.end.Earliest, p.until) && !proceeds.anyDuring(reported, p.until) {
			why := phrase.Of("the lamp %v has failed, and the plant rightly kept the ÜS dark; mend the lamp", string(lamp))
			all = append(all, doubt{since: dark, why: why}, doubt{since: dark, why: why, rules: []*specs.Rule{&uesOnlyWhenRed}})
		}
	}
	return all
}

// unseenAxles doubts pulses that may have fallen between samples. Any two of three signs that none did are enough.
func (p *passage) unseenAxles() []doubt {
	gap, shortest := p.trace.LongestGap, p.Site.Limits.ContactPulse
	if p.Site.Detection == site.AxleCounter {
		shortest = 2 * p.Site.Limits.CounterPhase
	}
	in, out := p.wheelsAt(p.train.track.Signal(p.train.control)), p.wheelsAtK3()
	if !p.Site.HasContact(p.way) || p.way == 0 {
		in = nil
	}
	long := !slices.ContainsFunc(slices.Concat(in, out), func(w wheel) bool { return w.end.Earliest <= w.begin.Latest })
	fine, complete := gap < shortest, len(in) > 0 && (len(in) == len(out) || (len(out) == 0 && long))
	switch why := phrase.Of("wheel pulses may have fallen between samples, which were up to %v apart: sample more often than every %v", gap, shortest/2); {
	case p.o.Played:
		return nil
	case gap > 0 && (!long || p.Site.Detection != site.Loop) && (!fine || !long) && (!complete || (!fine && !long)):
		return []doubt{{why: why}, {why: why, rules: []*specs.Rule{&switchOff, &autoReset}, withholdsPass: true}}
	case !fine:
		return []doubt{{why: why, rules: []*specs.Rule{&lockout}}}
	case slices.ContainsFunc(slices.Concat(in, out), func(w wheel) bool { return w.longest() < shortest }):
		return []doubt{{why: phrase.Of("a pulse was shorter than the site's shortest of %v, and the plant may have missed it", shortest)}}
	default:
		return nil
	}
}

// unseenHead doubts an ÜS that was late or went out early, since nothing records where a real train's head is.
func (p *passage) unseenHead() []doubt {
	only := []*specs.Rule{&uesProceed}
	if p.way == 0 {
		return []doubt{{why: phrase.Of("nothing tells the train's direction"), rules: only, withholdsPass: true}}
	}
	lit := actuationsOf(p.trace, p.line().ues(p.way)...)
	oneIsDark := slices.ContainsFunc(p.line().ues(p.way), func(lamp harness.Signal) bool { return len(actuationsOf(p.trace, lamp)) == 0 })
	if p.o.Played || len(lit) == 0 || oneIsDark || (p.train.reached != nil && lit[0].begin.Earliest > p.train.reached.Latest) {
		return nil
	}
	why := phrase.Of("where the train's head was is not recorded; its time at the ÜS is estimated from the site's speed")
	return []doubt{{why: why, rules: only, only: harness.Begins}, {why: why, rules: only, only: harness.Stays}}
}
