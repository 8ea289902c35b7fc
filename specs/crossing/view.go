package crossing

import (
	"slices"
	"sort"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
)

// view is what the plant showed in one stretch of the trace. Before that stretch, every signal seems to
// stand as it did at its beginning. Signals that are not on record are left out.
type view struct {
	*history
	from, until time.Duration
}

// between narrows the view.
func (v *view) between(from, until time.Duration) *view {
	return &view{v.history, max(from, v.from), min(until, v.until)}
}

func (v *view) begins() harness.Event { return harness.Exactly(v.from).Called("the watch began") }

func (v *view) ends() harness.Event { return harness.Exactly(v.until).Called("the watch ended") }

// endsLess is the end of the watch, brought forward by the time that it takes to tell a dark phase from an end.
func (v *view) endsLess(d time.Duration) harness.Event {
	return v.ends().MovedTo(harness.Exactly(v.until - d))
}

// lamps is the light of each lamp, flash by flash, or the state of any other signal.
func (v *view) lamps(wires ...harness.Signal) harness.Each {
	each := make(harness.Each, 0, len(wires))
	for _, wire := range wires {
		whole := v.trace.Channel(wire)
		if whole == nil {
			continue
		}
		part := *whole
		first := sort.Search(len(part.Edges), func(i int) bool { return part.Edges[i].At.Latest >= v.from })
		last := sort.Search(len(part.Edges), func(i int) bool { return part.Edges[i].At.Earliest > v.until })
		if part.Edges = part.Edges[first:max(first, last)]; first > 0 {
			part.Initial = whole.Edges[first-1].Level
		}
		part.Unwatched = slices.DeleteFunc(slices.Clone(part.Unwatched), func(p harness.Period) bool { return p.To < v.from })
		only := harness.Trace{End: v.until, Channels: []harness.Channel{part}}
		each = append(each, only.Signal(wire))
	}
	return each
}

// shown is each of these flashing lamps as an unbroken aspect.
func (v *view) shown(lamps ...harness.Signal) harness.Each {
	return mapped(v.lamps(lamps...), v.flashing.Shown)
}

// red is the red aspect of these lamps: steady light, or flashing where the site flashes.
func (v *view) red(lamps ...harness.Signal) harness.Each {
	if v.Site.Aspect == site.Flashing {
		return v.shown(lamps...)
	}
	return v.lamps(lamps...)
}

// allRed holds while all these lamps show red, where any dark phase counts as red.
func (v *view) allRed(lamps ...harness.Signal) harness.Condition {
	each := v.lamps(lamps...)
	if v.Site.Aspect == site.Flashing {
		each = mapped(each, v.flashing.ShownOrDark)
	}
	return each.All().Called("red at every road signal")
}

// anyRed holds while any road signal shows red.
func (v *view) anyRed() harness.Each { return anyOf(v.red(v.reds()...), phrase.Of("red")) }

// roadAspect holds while any road signal shows yellow or red.
func (v *view) roadAspect() harness.Each {
	return anyOf(append(v.red(v.reds()...), v.lamps(v.yellows()...)...), phrase.Of("the road aspect"))
}

// firstLight is the road aspect without the dark phases, which nobody sees start.
func (v *view) firstLight() harness.Each {
	return anyOf(v.lamps(v.roadLamps()...), phrase.Of("the road aspect"))
}

// anyOf is the one condition that at least one holds, or none if there is none to judge.
func anyOf(each harness.Each, name phrase.Phrase) harness.Each {
	if len(each) == 0 {
		return nil
	}
	return harness.Each{each.Any().Called("%v", name)}
}

func mapped(each harness.Each, change func(harness.Condition) harness.Condition) harness.Each {
	changed := make(harness.Each, len(each))
	for i, condition := range each {
		changed[i] = change(condition)
	}
	return changed
}

// expectation is an assertion about a view.
type expectation struct {
	view    *view
	subject harness.Each
}

// Expect is Gomega's, for an obligation that the end of the view may cut off. Then it finds nothing,
// unless the obligation is broken already. Nor does it find anything of signals that are not on record.
func (v *view) Expect(subject harness.Each) expectation { return expectation{v, subject} }

// To tells whether the obligation was seen to be kept.
func (e expectation) To(matcher match.Matcher) (kept bool) {
	if len(e.subject) == 0 || e.view.until <= e.view.from {
		return false
	}
	f := matcher.Judge(e.subject)
	_, timed := matcher.(*match.Timing)
	switch undecided := f.Verdict == harness.Inconclusive; {
	case f.Window != nil && !timed && f.Window.To <= f.Window.From && f.Verdict != harness.Fail:
		return false // the window is empty
	case undecided && timed && f.At == nil && f.Window.To+e.view.wholeFlash() >= e.view.until:
		return false // the edge may yet come in time
	case undecided && f.Claim == harness.Flashes && f.At == nil && f.Measurement == nil:
		return false // there were too few flashes for a rate
	}
	e.view.Report(f)
	return f.Verdict == harness.Pass
}

// flash is the matcher for the site's rate of flashing.
func (c *crossing) flash() *match.Span {
	return match.Flash(c.limits.FlashRate.Min, c.limits.FlashRate.Max, c.limits.Tolerance)
}

// justBefore is the last moment at which a stimulus cannot yet have had any effect that the rig would see.
func (c *crossing) justBefore(event harness.Event) harness.Event {
	return event.MovedTo(harness.Exactly(event.Earliest - max(rigSlack, c.redFlash())))
}

func earlier(a, b harness.Event) harness.Event {
	if b.Earliest < a.Earliest {
		return b
	}
	return a
}
