package crossing

import (
	"iter"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// The history says what the rig did, and what a good plant owes for it. It is a row of closures of the road.
// A closure begins with a call, such as a train at K1 or HET, and is over once the road signals are dark.
// From then until the next one, the plant is at rest.
//
// The history comes from the driven signals. The plant's own signals only tell which way it took a choice
// that was its to make: when within its limits it went home, or whether it heeded a train during the lockout.

// duty makes a rule's duty of a function that judges a history.
func duty(judge func(*history)) func(*specs.Session) {
	return func(s *specs.Session) { judge(specs.Derive(s, newHistory)) }
}

// closure is one closing of the road, and the rest that follows it.
type closure struct {
	// The view shows the plant's signals from this closure's beginning to the next one's.
	*view
	calls []*call
	// endings says how red had to end. There is none where the plant was free, and more than one only if it failed to obey.
	endings []*ending
	// over is from when on the plant is at rest, or Forever. The rest is judged up to restUntil, just before the next call.
	over, restUntil time.Duration
	// ignorable lists what happened meanwhile and must not switch on, or need not.
	ignorable []*ignorable
	// soundHeads are the road signals whose filaments were whole throughout. The filament rules judge the others.
	soundHeads []site.Head
	// before is the closure before this one. The first stands for the start of the trace, and has no calls.
	before *closure

	progress
}

// call is something that may switch the plant on, or keep it on.
type call struct {
	// in is the closure that it began or joined.
	in *closure
	// control is the contact, button, key, loop or request, as the first track names it.
	control harness.Signal
	// train marks a call by a vehicle, on track in direction. That is 0 where one key or request serves both.
	train     bool
	track     site.CrossingTrack
	direction direction
	// at is when it came, and released when the key was let go or the last axle had left the contact.
	at       harness.Event
	released harness.Instant

	// binding says that the plant has to obey, or was free and obeyed byChoice. Nothing below is owed for any other call.
	binding, byChoice bool
	// fromHome says that it found the road signals dark.
	fromHome bool
	// patience is the most that may pass until the road aspect starts.
	patience time.Duration
	// late is the part of that in which the plant was still finishing the closure before.
	late time.Duration
	// redBy is when red is due, and until how long it is owed: to the last axle at K3, to just before
	// the least reset time, or to whatever may end it sooner.
	redBy time.Duration
	until harness.Event
	// lampsUntil is how long Bü 1 or the ÜL may be owed. A fault or another hand on the plant ends that.
	lampsUntil time.Duration

	// reached is when the first axle came to the crossing, and left when the last one so far left K3. Either may be nil.
	reached, left *harness.Event
	// leftFirstLoop is the same for the first of two crossings.
	leftFirstLoop time.Duration
	// counted says that axle counters follow the train. They have axles between them, and rocked if a wheel rolled back.
	counted, rocked bool
	axles           int

	// inOrder says that nothing has happened which lets the plant wait for its reset behind this call.
	inOrder bool
	// safeUntil is how long the next axle may take to come to K3. After final, none prolongs red.
	safeUntil time.Duration
	final     bool
}

// ending is a demand that red end.
type ending struct {
	cause endCause
	// control is the button, key or loop of an ending by hand.
	control harness.Signal
	after   harness.Event
	limit   harness.Limit
	// call is the last train, or the one that never came to K3.
	call *call
}

type endCause int

const (
	behindTrain endCause = iota // the last axle has left K3
	byReset                     // one vehicle switched on, and nothing came to K3
	atTheLatest                 // after any other moves, the reset time has passed since the last, or a request was withdrawn
	byHand                      // HAT, AT, RS or GT, where nothing stands against it
	byPowerUp                   // a plant without GT has booted
)

// ignorable is an actuation that the plant must not, or need not, switch on for.
type ignorable struct {
	why         ignoredBecause
	from, until harness.Event
}

type ignoredBecause int

const (
	departing ignoredBecause = iota // the lockout holds for the train that is leaving
	inhibited                       // US is turned
	unarmed                         // the neighbour's contact has not been passed
	unstated                        // HE or ES alone, of which the SbV says nothing
)

// bindingCalls lists all that the plant had to obey.
func (h *history) bindingCalls() []*call { return h.callsThat(func(*call) bool { return true }) }

// trains lists the binding calls by vehicles.
func (h *history) trains() []*call { return h.callsThat(func(c *call) bool { return c.train }) }

// trainsAtK3 lists those of them that came to the crossing.
func (h *history) trainsAtK3() []*call {
	return h.callsThat(func(c *call) bool { return c.train && c.reached != nil })
}

// callsBy lists the binding calls by one control.
func (h *history) callsBy(control harness.Signal) []*call {
	return h.callsThat(func(c *call) bool { return c.control == control })
}

func (h *history) callsThat(match func(*call) bool) (calls []*call) {
	for _, r := range h.closures {
		for _, c := range r.calls {
			if c.binding && match(c) {
				calls = append(calls, c)
			}
		}
	}
	return calls
}

// endingsBy lists the demands that red end for one cause, each with its closure.
func (h *history) endingsBy(cause endCause) iter.Seq2[*closure, *ending] {
	return func(yield func(*closure, *ending) bool) {
		for _, r := range h.closures {
			for _, e := range r.endings {
				if e.cause == cause && !yield(r, e) {
					return
				}
			}
		}
	}
}

// follows tells whether the call is the first after a closure that had to end for this cause, or by this control.
func (c *call) follows(cause endCause, control harness.Signal) bool {
	before := c.in.before
	for before != nil && len(before.endings) == 0 && !before.lit() {
		before = before.before
	}
	if !c.fromHome || before == nil || len(before.endings) == 0 {
		return false
	}
	last := before.endings[len(before.endings)-1]
	return last.cause == cause && last.control == control
}

// successions lists each train with the one before it on its track, where GT was not pressed in between.
func (h *history) successions() iter.Seq2[*call, *call] {
	return func(yield func(before, next *call) bool) {
		var last [3]*call
		for _, c := range h.trains() {
			if before := last[c.track]; before != nil && before.cleared() && c.in.lastGT <= before.at.Latest && !yield(before, c) {
				return
			}
			last[c.track] = c
		}
	}
}

// atFirst is the call, with red owed only until it has stood for a while. Other rules say how long it lasts.
func (c *call) atFirst() *call {
	first := *c
	first.until = earlier(c.until, harness.Exactly(c.redBy+graceAfterLimit).Called("red had stood for a while"))
	return &first
}

// cleared tells whether, for all that the sensors say, the last axle has left K3.
func (c *call) cleared() bool { return c.left != nil && c.axles == 0 }

// ways lists the directions in which the train may run.
func (c *call) ways() []direction {
	if c.direction == 0 {
		return harness.Directions()
	}
	return []direction{c.direction}
}

// owed is the view of the time for which red is owed for the call. What would fall due later is not judged in it.
func (c *call) owed() *view { return c.in.between(c.at.Earliest-c.in.redFlash(), c.until.Earliest) }

// lampsOwed is the part of it in which Bü 1 or the ÜL is owed too. That ends at the crossing.
func (c *call) lampsOwed() *view {
	if c.reached != nil {
		return c.owed().between(0, min(c.lampsUntil, c.reached.Earliest))
	}
	return c.owed().between(0, c.lampsUntil)
}

// watched is the view for which red is owed, and as much beyond it as tells a dark phase from a dropout.
func (c *call) watched() *view {
	return c.in.between(c.at.Earliest-c.in.redFlash(), c.until.Latest+c.in.redFlash())
}

// soundReds are the red lamps of the sound road signals.
func (r *closure) soundReds() (lamps signals) {
	for _, head := range r.soundHeads {
		lamps = append(lamps, head.Red)
	}
	return lamps
}

// atRest is the view from the end of the closure to just before the next one.
func (r *closure) atRest() *view { return r.between(r.over, r.restUntil) }

// ignoring lists the actuations of one kind that must not switch on, each with the view of the rest in which it would show.
func (h *history) ignoring(why ignoredBecause) iter.Seq2[*view, *ignorable] {
	return func(yield func(*view, *ignorable) bool) {
		for _, r := range h.closures {
			for _, i := range r.ignorable {
				if i.why == why && !yield(r.atRest().between(i.from.Earliest, i.until.Latest), i) {
					return
				}
			}
		}
	}
}

// whileWorking lists a view for each time in which a driven condition held, and the plant had its power and had been started.
func (h *history) whileWorking(condition harness.Condition) (views []*view) {
	for _, r := range h.closures {
		if r.lostPower() {
			condition = condition.Except(harness.Period{From: r.from, To: r.over})
		}
	}
	for _, p := range condition.Phases() {
		views = append(views, h.whole.between(p.From, p.To-rigSlack))
	}
	return views
}
