package points

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
)

// history is what the rig did to a yard that began at home, worked out from the trace.
//
// Instants are intervals and a controller has freedoms, so there are two kinds of knowledge here. A plain name, such
// as occupied, is what was surely so, and can make something due. A name with "may" is what cannot be ruled out, and excuses.
type history struct {
	*layout
	trace *harness.Trace
	// channels holds the signals that the rig has.
	channels map[harness.Signal]*channel
	// stirred holds the elements at which any signal changed.
	stirred map[string]bool
	// unsaid is a pass at another element, for a duty that finds nothing else to say.
	unsaid func()
	said   bool
	// slowness is what the rig itself may have added to a run of a machine that it plays.
	slowness time.Duration

	// watched is the time of the trace.
	watched spells
	// powered begins once the controller has had its time to boot.
	powered, booting spells
	// resets are the moments at which the reset was surely taken, mayReset is where it may be at work, and noReset the rest.
	resets, mayReset, noReset spells
	// mayHaveFailed lasts from any loss of power to the reset. A controller is working where it has no such excuse.
	mayHaveFailed, working spells

	sections map[site.SectionID]*sectionHistory
	points   map[site.PointsID]*pointsHistory
	eows     []*pointsHistory
	areas    map[site.AreaID]*areaHistory
	gates    map[site.GateID]*gateHistory
	// requested are those of the routes that were ever asked for.
	routes, requested []*routeHistory
}

func newHistory(s *specs.Session) *history {
	trace := s.Trace()
	h := &history{trace: trace, channels: make(map[harness.Signal]*channel, len(trace.Channels)), stirred: map[string]bool{}}
	if p, played := s.Plant().(*plant); played {
		h.layout = p.layout
	} else {
		h.layout = layoutOf(s.Site)
	}
	channels := make([]channel, len(trace.Channels))
	for i, c := range trace.Channels {
		if channels[i], h.channels[c.Signal] = readChannel(trace, &trace.Channels[i]), &channels[i]; len(c.Edges) > 0 && c.Signal != harness.Heartbeat {
			h.stirred[elementOf(c.Signal)] = true
		}
	}
	if h.Machines == site.Played {
		h.slowness = trace.LongestGap + trace.WorstLateness
	}
	h.watched = between(0, trace.End)
	h.powered = h.on(site.Mains).after(h.Limits.Boot + h.common.Tolerance)
	h.booting = h.mayBeOn(site.Mains).but(h.powered).lingering(h.reaction())
	h.resets, h.mayReset = h.taken(site.YardReset, h.powered), h.mayBeOn(site.YardReset).lingering(h.lag())
	h.noReset = h.mayReset.not()
	h.mayHaveFailed = h.untilReset(h.powered.not())
	h.working = always.but(h.mayHaveFailed, h.mayReset)

	h.followSections()
	h.followMachines()
	h.followAreas()
	h.followRoutes()
	h.confirmAreas()
	for _, p := range h.points {
		p.followCommands()
		p.followIndicator()
	}
	return h
}

// lag is how long a controller may take to notice an input at all: a slow scan, and a filter against bounce.
func (l *layout) lag() time.Duration { return 200*time.Millisecond + l.common.Tolerance }

// channel is a signal, with where it surely was on and off.
type channel struct {
	*harness.Channel
	on, off spells
}

func readChannel(trace *harness.Trace, c *harness.Channel) channel {
	atFirst := c.Initial != harness.Off
	if len(c.Edges)+len(c.Unwatched) == 0 {
		return channel{c, only(atFirst, always), only(!atFirst, always)}
	}
	read := func(level harness.Condition, fromTheStart bool) spells {
		return spells(level.Phases()).mapped(func(from, to time.Duration) (time.Duration, time.Duration) {
			if from <= 0 && fromTheStart {
				from = -forever
			}
			if to >= trace.End {
				to = forever
			}
			return from, to
		})
	}
	on := trace.Signal(c.Signal)
	return channel{c, read(on, atFirst), read(on.Not(), !atFirst)}
}

func (h *history) condition(signal harness.Signal, on bool) harness.Condition {
	if !on {
		return h.trace.Signal(signal).Not()
	}
	return h.trace.Signal(signal)
}

// surely is where a signal had a level. A control that the rig has no wire for is at rest; of anything else that it lacks, nothing is known.
func (h *history) surely(signal harness.Signal, on bool) spells {
	switch c := h.channels[signal]; {
	case c == nil:
		role := explore.RoleOf(signal)
		return only(role.Driven() && role != harness.Detector && (role.Rest() == harness.On) == on, always)
	case on:
		return c.on
	default:
		return c.off
	}
}

// on is where all the signals were on, and off is where all were off.
func (h *history) on(signals ...harness.Signal) spells {
	return allOf(signals, func(signal harness.Signal) spells { return h.surely(signal, true) })
}

func (h *history) off(signals ...harness.Signal) spells {
	return allOf(signals, func(signal harness.Signal) spells { return h.surely(signal, false) })
}

// mayBeOn is where any of the signals may have been on.
func (h *history) mayBeOn(signals ...harness.Signal) spells { return h.off(signals...).not() }

func allOf[T any](elements []T, of func(T) spells) spells {
	all := always
	for _, element := range elements {
		all = all.and(of(element))
	}
	return all
}

func anyOf[T any](elements []T, of func(T) spells) (all spells) {
	for _, element := range elements {
		all = append(all, of(element)...)
	}
	return all.or()
}

// untilReset lets a doubt last until the reset has surely removed it.
func (h *history) untilReset(doubt spells) spells {
	return doubt.lingering(h.lag()).until(h.resets).until(h.noReset)
}

// actuation is a press of a button, or a vehicle over a counting point that gives a command.
type actuation struct {
	// Event is what times count from, and span is when it may have been going on.
	harness.Event
	span harness.Period
	// proper says that no controller may overlook it.
	proper bool
}

func (h *history) presses(button harness.Signal) (all []actuation) {
	c := h.channels[button]
	if c == nil || c.off.isAlways() {
		return nil
	}
	held, before := c.on, -forever
	pressed := harness.Instant{}.Called("%v was pressed", button)
	for _, p := range c.off.not().and(between(0, forever)) {
		at := harness.Instant{Earliest: p.From, Latest: min(held.next(p.From), p.To)}
		length := held.lastsTill(at.Latest) - at.Latest
		proper := length >= harness.PressTime*4/5 && length <= harness.PressTime+h.lag() && p.From >= before+h.lag()
		all, before = append(all, actuation{pressed.MovedTo(at), p, proper}), p.To
	}
	return all
}

// taken lists the moments of those presses that were proper, and came while the controller had to take them.
func (h *history) taken(button harness.Signal, bound spells) (moments spells) {
	for _, press := range h.presses(button) {
		if press.proper && bound.covers(press.span) {
			moments = append(moments, moment(press.Earliest)...)
		}
	}
	return moments
}

func spansOf(actuations []actuation) spells {
	return spells(collect(actuations, func(a actuation) harness.Period { return a.span })).or()
}
