package machine

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// Machine is the drive and the detection of one set of points. Its blades stay where they are from case to case.
type Machine struct {
	ID site.PointsID
	// name is what findings call it.
	name phrase.Phrase
	mode site.Machines
	// These hold the left signal, then the right one. played is what detection would be if the rig played it.
	motor, detection, played [2]harness.Signal
	unpowered                bool

	// travel is how far the blades are from the left end position, in running time: from 0 to throw.
	travel, throw time.Duration
	// heading is -1 while they run left, +1 while they run right, and else 0. It has held since then.
	heading int
	since   time.Duration
	// least and most are how far the blades can go.
	least, most  time.Duration
	lost, welded [2]bool
}

// New is a machine that takes throw from end to end. If it is played, its blades start at lies.
func New(id site.PointsID, mode site.Machines, throw time.Duration, lies site.Position) *Machine {
	m := &Machine{ID: id, name: phrase.Of("points %v", id), mode: mode, throw: throw, most: throw}
	for i, p := range site.Positions() {
		m.motor[i], m.detection[i], m.played[i] = id.Motor(p), id.Detection(mode, p), id.Detection(site.Played, p)
	}
	m.travel = m.end(lies)
	return m
}

// Closed is the end at which a gate's machine has it closed.
const Closed = site.Left

// NewGate is the drive of a gate. If it is played, it starts closed.
func NewGate(id site.GateID, mode site.Machines, travel time.Duration) *Machine {
	ends := func(mode site.Machines) [2]harness.Signal {
		return [2]harness.Signal{id.Detection(mode, site.GateClosed), id.Detection(mode, site.GateOpen)}
	}
	return &Machine{name: phrase.Of("gate %v", id), mode: mode, throw: travel, most: travel,
		motor: [2]harness.Signal{id.Closer(), id.Opener()}, detection: ends(mode), played: ends(site.Played)}
}

// Phrase is what steps and findings call it.
func (m *Machine) Phrase() phrase.Phrase { return m.name }

// Unpowered takes the motor away, and leaves blades that only the rig moves.
func (m *Machine) Unpowered() *Machine {
	m.unpowered = true
	return m
}

func side(p site.Position) int {
	if p == site.Right {
		return 1
	}
	return 0
}

func (m *Machine) end(p site.Position) time.Duration { return time.Duration(side(p)) * m.throw }

// Signals lists what a case needs to throw the points and see where they lie.
func (m *Machine) Signals() []harness.Signal { return m.withMotor(m.detection) }

// FaultSignals lists what a case needs to inject a fault.
func (m *Machine) FaultSignals() []harness.Signal { return m.withMotor(m.played) }

func (m *Machine) withMotor(contacts [2]harness.Signal) []harness.Signal {
	if m.unpowered {
		return contacts[:]
	}
	return append(m.motor[:], contacts[:]...)
}

// Detection is the contact of one end position.
func (m *Machine) Detection(at site.Position) harness.Signal { return m.detection[side(at)] }

// Lies tells whether the blades are detected in a position now, to decide what to do next.
func (m *Machine) Lies(s *specs.Session, at site.Position) bool { return s.On(m.Detection(at)) }

// LastEnd is the end that the blades of a played machine lie at, or are drawing away from.
func (m *Machine) LastEnd(s *specs.Session) site.Position {
	if m.moveTo(s.Elapsed()); m.heading < 0 || (m.heading == 0 && m.travel > m.throw/2) {
		return site.Right
	}
	return site.Left
}

// Runs tells whether either motor output is on now, to decide what to do next.
func (m *Machine) Runs(s *specs.Session) bool { return s.On(m.motor[0]) || s.On(m.motor[1]) }

// Act moves the blades as the motor outputs say. With both on, the motor stalls.
func (m *Machine) Act(now time.Duration, level func(harness.Signal) harness.Level) ([]harness.Setting, time.Duration) {
	next := m.run(now, level)
	return m.contacts(), next
}

// run brings the blades up to now, and tells when a contact next changes.
func (m *Machine) run(now time.Duration, level func(harness.Signal) harness.Level) (next time.Duration) {
	m.moveTo(now)
	was := m.heading
	m.heading = int(level(m.motor[1]) - level(m.motor[0]))
	if m.heading != was && ((was > 0 && m.travel == 0) || (was < 0 && m.travel == m.throw)) {
		// The controller has answered the opening of a contact at once. The blades have moved by then, or the two would answer each other for ever.
		m.travel = min(max(m.travel+time.Duration(was)*time.Millisecond, m.least), m.most)
	}
	switch {
	case m.heading > 0 && m.travel < m.most && m.most == m.throw:
		return now + m.throw - m.travel
	case m.heading < 0 && m.travel > m.least && m.least == 0:
		return now + m.travel
	default:
		return harness.Forever
	}
}

func (m *Machine) moveTo(now time.Duration) {
	m.travel = min(max(m.travel+time.Duration(m.heading)*(now-m.since), m.least), m.most)
	m.since = now
}

// closed tells which contacts are made. One opens as soon as the motor draws the blades away from it.
func (m *Machine) closed() [2]bool {
	jammed := m.least == m.most
	return [2]bool{
		m.welded[0] || (m.travel == 0 && (m.heading <= 0 || jammed) && !m.lost[0]),
		m.welded[1] || (m.travel == m.throw && (m.heading >= 0 || jammed) && !m.lost[1]),
	}
}

// contacts lists the open contact first, so that both are never made at once.
func (m *Machine) contacts() []harness.Setting {
	closed := m.closed()
	left := harness.Setting{Signal: m.detection[0], Level: harness.LevelOf(closed[0])}
	right := harness.Setting{Signal: m.detection[1], Level: harness.LevelOf(closed[1])}
	if closed[0] {
		return []harness.Setting{right, left}
	}
	return []harness.Setting{left, right}
}
