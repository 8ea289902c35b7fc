package points

import (
	"cmp"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

const (
	// longestCover is how long a wheel may stay on a system before a controller may take the sensor for lost.
	longestCover = 400 * time.Millisecond
	// surelyCounted is how many axles every section must count in and out again. With more, it may stay blue.
	surelyCounted = 64
	// longestDip is how long a loss of mains may be for a power supply to ride it through.
	longestDip = time.Second
)

// sectionHistory is what a section had in it.
type sectionHistory struct {
	// disturbed is after a miscount or a loss of power. sensorLost begins once that must have been noticed.
	occupied, disturbed, sensorLost spells
	clear, mayBeDisturbed           spells
}

// blocked is where the section is surely not clear, and has not been for d.
func (s *sectionHistory) blocked(d time.Duration) spells {
	return s.occupied.or(s.disturbed).after(d).or(s.sensorLost)
}

// wheel is one visit to a counting point.
type wheel struct {
	span harness.Period
	gone harness.Instant
	// step is +1 for a wheel that passed in direction 1, -1 for the other, and 0 for one that rolled back.
	step int
	// garbled says that its phases were too short for a counter to follow.
	garbled bool
}

func (h *history) wheelsAt(counter site.CounterID) (wheels []wheel) {
	type edge struct {
		harness.Instant
		system int
	}
	var edges []edge
	var covered, first int
	for i, system := range counter.Systems() {
		if c := h.channels[system]; c != nil {
			covered |= int(c.Initial) << i
			for _, e := range c.Edges {
				edges = append(edges, edge{e.At, 1 << i})
			}
		}
	}
	slices.SortStableFunc(edges, func(a, b edge) int { return cmp.Compare(a.Earliest, b.Earliest) })
	w := wheel{garbled: true}
	for i, e := range edges {
		if covered == 0 {
			w, first = wheel{span: harness.Period{From: e.Earliest}}, e.system
		}
		w.garbled = w.garbled || (i > 0 && e.Latest-edges[i-1].Earliest < h.common.CounterPhase)
		if covered ^= e.system; covered == 0 {
			w.span.To, w.gone, w.step = e.Latest, e.Instant, e.system-first
			wheels = append(wheels, w)
		}
	}
	if covered != 0 {
		w.span.To, w.gone = forever, harness.Exactly(forever)
		wheels = append(wheels, w)
	}
	return wheels
}

// passes groups the wheels at a counting point that gives a command into vehicles. A controller may wait for the last axle.
func (h *history) passes(counter site.CounterID) (all []actuation) {
	for _, w := range h.wheelsAt(counter) {
		if n := len(all); n == 0 || w.span.From > all[n-1].span.To+h.quiet() {
			all = append(all, actuation{span: w.span, proper: true})
		}
		a := &all[len(all)-1]
		a.Event, a.span.To = w.gone.Called("a vehicle passed counting point %v", counter), w.span.To
		a.proper = a.proper && w.step > 0 && !w.garbled && w.span.Length() < longestCover
	}
	return all
}

func (h *history) followSections() {
	h.sections = map[site.SectionID]*sectionHistory{"": {clear: always}}
	untouched := h.countedSection(site.YardSection{}) // most sections of a large yard
	for id, described := range h.track.Sections {
		switch {
		case described.TrackCircuit:
			h.sections[id] = &sectionHistory{occupied: h.on(id.Occupied()), clear: h.off(id.Occupied()).but(h.mayHaveFailed), mayBeDisturbed: h.mayHaveFailed}
		case slices.ContainsFunc(described.In, h.mayHaveCounted) || slices.ContainsFunc(described.Out, h.mayHaveCounted):
			h.sections[id] = h.countedSection(described)
		default:
			h.sections[id] = untouched
		}
	}
}

func (h *history) mayHaveCounted(counter site.CounterID) bool {
	return slices.ContainsFunc(counter.Systems(), func(system harness.Signal) bool {
		c := h.channels[system]
		return c != nil && (len(c.Edges) > 0 || !c.off.isAlways())
	})
}

func (h *history) countedSection(described site.YardSection) *sectionHistory {
	s := &sectionHistory{}
	var wheels []wheel
	var doubts, garbled spells
	for i, counter := range slices.Concat(described.In, described.Out) {
		for _, w := range h.wheelsAt(counter) {
			if i >= len(described.In) {
				w.step = -w.step
			}
			if wheels = append(wheels, w); w.garbled {
				garbled = append(garbled, w.span)
			}
		}
		for _, system := range counter.Systems() {
			if h.channels[system] != nil {
				s.sensorLost, doubts = s.sensorLost.or(h.on(system).after(h.reaction())), doubts.or(h.mayBeOn(system).after(longestCover))
			}
		}
	}
	slices.SortStableFunc(wheels, func(a, b wheel) int { return cmp.Or(cmp.Compare(a.span.To, b.span.To), b.step-a.step) })
	covered := anyOf(wheels, func(w wheel) spells { return spells{w.span} })

	// Nobody knows the count after a reset that may not have been taken, or that a wheel came into.
	clearing := h.mayReset.or(h.mayReset.starts().lingering(h.reaction()))
	garbled = garbled.or(covered.and(clearing), h.mayReset.but(h.resets.until(h.noReset)))
	busy := covered
	for _, counting := range clearing.or(garbled.until(h.resets)).not() {
		counted, overflow := s.count(wheels, counting, h.lag())
		busy, doubts = busy.or(counted), doubts.or(overflow)
	}
	s.mayBeDisturbed = h.untilReset(doubts.or(garbled, s.disturbed.starts())).or(h.mayHaveFailed)
	s.disturbed = s.disturbed.or(h.off(site.Mains).after(longestDip).until(h.mayReset))
	s.clear = always.but(busy, s.mayBeDisturbed)
	return s
}

// count follows the axles from one reset to the next. It tells where some may have been in, and where the count is in doubt.
func (s *sectionHistory) count(wheels []wheel, during harness.Period, lag time.Duration) (busy, doubts spells) {
	var axles int
	var since time.Duration
	for i, w := range wheels {
		if w.span.From < during.From || w.span.To > during.To || w.step == 0 {
			continue
		}
		switch axles += w.step; {
		case axles < 0:
			// If another wheel comes in at that very time, a controller may have seen it first.
			if i+1 == len(wheels) || wheels[i+1].step <= 0 || wheels[i+1].span.From > w.span.To+lag {
				s.disturbed = append(s.disturbed, between(w.span.To, during.To)...)
			}
			return busy, moment(w.span.To)
		case axles == 0:
			s.occupied, busy = append(s.occupied, between(since, w.span.From)...), append(busy, between(since, w.span.To)...)
		case axles == 1 && w.step > 0:
			since = w.span.To
		case axles == surelyCounted+1:
			doubts = append(doubts, moment(w.span.To)...)
		}
	}
	if axles > 0 {
		s.occupied, busy = append(s.occupied, between(since, during.To)...), append(busy, between(since, during.To)...)
	}
	return busy, doubts
}

func (h *history) allClear(ids ...site.SectionID) spells {
	return allOf(ids, func(id site.SectionID) spells { return h.sections[id].clear })
}
