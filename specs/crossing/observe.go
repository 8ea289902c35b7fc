package crossing

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// Circumstances are what is known of the signals beyond the signals themselves.
type Circumstances struct {
	// Played says that a spec drove them: from home, at the site's speed, and with every pulse on record.
	Played bool
	// Direction is that of the trains, for a plant whose signals do not tell. Zero means unknown.
	Direction harness.Direction
	// Undisturbed vouches that no hand control was worked, and no filament broken, other than those on record.
	Undisturbed bool
}

// Sighting is one thing that an observer saw, and what it made of it.
type Sighting struct {
	// What names it, as in "passage 3, direction 1".
	What string
	// At is when it began, on the time of the pieces.
	At time.Duration
	// Passage tells a train's passage from its departure, and from whatever happens between trains.
	Passage bool
	Results []record.Result
}

// Observer cuts signals that come piece by piece into passages, and has the rules' duties judge each once it is over.
// It holds only the last few minutes, however long it watches.
type Observer struct {
	Circumstances
	*crossing // for its times and signals; it has no trace
	report    func(Sighting) error
	rules     []observedRule

	// held is the signals from origin on, and memory what the plant may have remembered then.
	held   recent
	origin time.Duration
	memory memory
	// judged says that only the departure is still to come of the closure at origin, and passage names it if it was one.
	judged   bool
	passage  phrase.Phrase
	passages int
}

const (
	// leadIn is how much of the rest before a passage its trace shows.
	leadIn = 6 * time.Second
	// These end a closure that does not end by itself, so that neither a lamp that stays on nor a chattering wire fills the memory.
	longestPassage = 15 * time.Minute
	mostRetained   = 200_000
)

// NewObserver watches a level crossing. An error from report is handed back by Add or End.
func NewObserver(s *site.Site, known Circumstances, report func(Sighting) error) (*Observer, error) {
	if err := CanObserve(s); err != nil {
		return nil, err
	}
	known.Undisturbed = known.Undisturbed || known.Played
	o := &Observer{Circumstances: known, crossing: on(&specs.Session{Site: s}), report: report}
	if o.rules = o.observedRules(); !known.Played {
		// A real wheel may be briefer than a rig's. The plant is taken to have seen it, and a failure is doubted.
		limits := s.Limits
		limits.ContactPulse, limits.CounterPhase = 0, 0
		o.limits, o.memory.unseenLockoutUntil = &limits, s.Limits.Lockout.Max
	}
	return o, nil
}

// CanObserve says why the passages at a site cannot be judged, if so.
func CanObserve(s *site.Site) error {
	if s.Kind != site.KindCrossing || s.Control == site.ByTrafficSignal {
		return fmt.Errorf("%s is no level crossing with technical protection, and only there can passages be judged; `sbvhil run` tests it", s.ID)
	}
	return nil
}

// ObservedRules lists the rules by which passages at the site are judged.
func ObservedRules(s *site.Site) (rules []record.Rule) {
	for _, observed := range on(&specs.Session{Site: s}).observedRules() {
		rules = append(rules, observed.Record())
	}
	return rules
}

// ObservedSignals lists what it takes to judge all of them.
func ObservedSignals(s *site.Site) []harness.Signal {
	c := on(&specs.Session{Site: s})
	var all signals
	for _, wire := range slices.Concat(c.trackSignals(), c.roadLamps(), c.proceedLamps(), c.barrierEnds()) {
		if !slices.Contains(all, wire) {
			all = append(all, wire)
		}
	}
	return all
}

// Add takes the edges, unwatched time and upsets since the last piece. All pieces count time from
// the start of the first, and have the same channels. Only the first one's initial levels count.
func (o *Observer) Add(piece *harness.Trace) error {
	if o.held.add(piece) || o.held.End > o.origin+2*leadIn {
		return o.settle(false)
	}
	return nil
}

// End judges what is left. A passage that is still under way is inconclusive.
func (o *Observer) End() error { return o.settle(true) }

// Retained counts the edges and other facts that the observer holds.
func (o *Observer) Retained() int { return o.held.size() }

// settle reports all that is over, and forgets it.
func (o *Observer) settle(final bool) error {
	for o.origin < o.held.End {
		length := max(longestPassage, 2*o.pastReset())
		full := o.held.End-o.origin >= length || o.held.size() > mostRetained
		h := o.replay(min(o.held.End-o.origin, length), harness.Forever)
		done, err := o.nextCut(h, final || full)
		if err != nil || done <= 0 {
			return err
		}
		if done == h.trace.End && o.origin+done < o.held.End {
			done = max(done-leadIn, done/2) // it takes some flashes to know a dark phase
		}
		o.memory = o.replay(h.trace.End, done).earlierBy(done)
		o.origin, o.judged = o.origin+done, false
		o.held.forget(o.origin)
	}
	return nil
}

func (o *Observer) replay(length, until time.Duration) *history {
	return replayUntil(o.crossing, o.held.excerpt(o.origin, o.origin+length, !o.Played), o.memory, until)
}

// nextCut reports the rest or the closure that the history begins with, and says how much of it is done with.
func (o *Observer) nextCut(h *history, lastChance bool) (done time.Duration, err error) {
	end := h.trace.End
	if len(h.closures) == 1 || h.closures[1].from > leadIn {
		if done = h.closures[0].until - leadIn; len(h.closures) == 1 && lastChance {
			done = end
		} else if len(h.closures) == 1 && (done < leadIn || o.held.busySince(o.origin+done-leadIn)) {
			return 0, nil
		}
		return done, o.watch(0, done, "")
	}
	r := h.closures[1]
	over, followed := min(r.settled(), r.until), len(h.closures) > 2
	if over == end && !followed && !lastChance {
		return 0, nil
	}
	if !o.judged {
		if err := o.judgeClosure(over); err != nil {
			return 0, err
		}
	}
	departed := r.departed()
	if departed > end && !followed && !lastChance {
		return 0, nil
	}
	if done = min(max(over, departed), end); followed {
		done = min(done, max(r.over, r.until-leadIn))
	}
	return done, cmp.Or(o.judgeDeparture(r, min(departed, r.until)), o.watch(over, done, ""))
}

// settled is when the plant is home, or has had its time. A train that did not switch on may yet come to K3.
func (r *closure) settled() time.Duration {
	risen := min(max(r.risen.next(r.over).begin.Latest, r.over), r.over+r.limits.BarriersUp+graceAfterLimit) + settling + rigSlack
	if !r.lit() && r.from < r.unseenLockoutUntil {
		return max(risen, r.from+r.limits.Reset.Min)
	}
	return risen
}

// departed is when the closure's train has left over the far contact, or has had its time to.
func (r *closure) departed() time.Duration {
	if len(r.endings) == 0 || r.endings[0].cause != behindTrain || !r.Site.TrainWorked() {
		return 0
	}
	for _, i := range r.ignorable {
		if i.why == departing && i.until.Latest > r.endings[0].after.Latest {
			return i.until.Latest + r.axlePause() + rigSlack
		}
	}
	return r.endings[0].after.Latest + r.limits.Lockout.Min
}

// earlierBy is the memory on a time that begins d later.
func (m memory) earlierBy(d time.Duration) memory {
	times := []*time.Duration{&m.lastGT, &m.offControlUntil, &m.esUntil, &m.unseenLockoutUntil}
	for i := range m.tracks {
		t := &m.tracks[i]
		times = append(times, &t.leaveFrom, &t.leaveBy, &t.lastLeaving, &t.lockedUntil[1], &t.lockedUntil[2], &t.armedAt[1], &t.armedAt[2])
	}
	for _, t := range times {
		if *t > harness.Forever/2 {
			*t = 0 // what is still held shows again at the start of the next excerpt
		} else if *t != 0 {
			*t -= d
		}
	}
	return m
}
