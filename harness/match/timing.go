package match

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Timing judges when an edge came, counted from an event.
type Timing struct {
	judging
	change change
	limit  harness.Limit
	after  harness.Event
	name   string
	// find locates the edge, or says what was seen instead of one.
	find func(c harness.Condition, after harness.Event) (edge harness.Instant, instead phrase.Phrase)
}

func newTiming(change change, limit harness.Limit, find func(harness.Condition, harness.Event) (harness.Instant, phrase.Phrase)) *Timing {
	t := &Timing{change: change, limit: limit, find: find, after: traceStart}
	t.judging = overDistinct(t.judge)
	return t
}

// After names the event that the time counts from. Without it, that is the start of the trace.
func (t *Timing) After(event harness.Event) *Timing {
	t.after = event
	return t
}

// As records the time as a measurement with this name.
func (t *Timing) As(name string) *Timing {
	t.name = name
	return t
}

func (t *Timing) judge(c harness.Condition) harness.Finding {
	f := harness.Finding{Claim: t.change.claim, Window: permitted(t.after.Instant, t.limit, c.End)}
	f.Expected = c.Name + " to " + t.change.verb + " " + t.limit.String() + " after " + t.after.What
	allowed := phrase.Of("the limit is %v", t.limit)
	if !t.limit.HasMin() && t.limit.Max == 0 {
		f.Expected, allowed = c.Name+" to "+t.change.verb+" before "+t.after.What, phrase.Of("it is due before that")
	}
	edge, instead := t.find(c, t.after)
	if !instead.IsZero() {
		f.Verdict, f.Seen = harness.Inconclusive, instead.String()
		f.Words = phrase.Of("the time of %v after %v cannot be judged: the rig saw %v", c, t.after, instead)
		return f
	}
	value := edge.Sub(t.after.Instant)
	f.Verdict = t.limit.Judge(value)
	if edge.Latest == harness.Forever {
		f.Seen, f.Words = t.change.outstanding(c, value.Low, t.after)
		f.Words = phrase.Join("; ", f.Words, allowed)
		if f.Verdict == harness.Pass {
			f.Verdict = harness.Inconclusive
		}
		return f
	}
	f.At = &edge
	f.Seen, f.Words = t.change.happened(c, value, t.after)
	f.Words = phrase.Join("; ", f.Words, allowed)
	measure(&f, c, t.name, value, t.limit)
	return f
}

// permitted is where an edge may lie, cut to the trace.
func permitted(from harness.Instant, limit harness.Limit, end time.Duration) *harness.Period {
	window := harness.Period{From: max(from.Earliest+limit.Min, 0), To: from.Latest + limit.Max}
	if !limit.HasMax() {
		window.To = end
	}
	return &window
}

// measure completes a finding whose verdict came from a value and its limit.
func measure(f *harness.Finding, c harness.Condition, name string, value harness.Interval, limit harness.Limit) {
	if name != "" {
		f.Measurement = new(harness.Measure(name, value, limit))
	}
	switch {
	case f.Verdict != harness.Inconclusive:
	case c.DarkPhase() > value.Width()/2:
		*f = f.Adding(phrase.Of("that interval is %v wide and lies across the limit, because no rig can see a flashing lamp switch in its dark phase:"+
			" set the controller's timer at least %v inside its limits", value.Width(), c.DarkPhase()))
	default:
		*f = f.Adding(phrase.Of("that interval is %v wide and lies across the limit: poll faster or shorten the rig's delays", value.Width()))
	}
}
