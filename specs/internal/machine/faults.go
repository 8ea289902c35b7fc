package machine

import (
	"github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
)

// Fault is something that the rig does to a machine that it plays. Its value is the word for it in a scenario.
type Fault = explore.Action

// The faults, and their end. docs/points.md says what each means.
const (
	Obstruct      Fault = "obstruct"
	Jam           Fault = "jam"
	Trail         Fault = "trail"
	ForceOver     Fault = "force-over"
	LoseDetection Fault = "lose-detection"
	Weld          Fault = "weld-contact"
	Mend          Fault = "mend"
)

// Faults lists them all.
func Faults() []Fault { return []Fault{ForceOver, Jam, LoseDetection, Mend, Obstruct, Trail, Weld} }

// Inject brings a fault about, and tells that as a step. at is the end position that the blades count as lying in.
func (m *Machine) Inject(s *specs.Session, fault Fault, at site.Position) {
	m.change(s, func() {
		switch fault {
		case Obstruct:
			ginkgo.By(specs.Text("%v: an obstacle is put before the other end position", m))
			m.obstruct(at.Opposite())
		case Jam:
			ginkgo.By(specs.Text("%v: the machine is jammed", m))
			m.least, m.most = m.travel, m.travel
		case Trail:
			ginkgo.By(specs.Text("%v: the blades are trailed, and left halfway", m))
			m.travel = m.throw / 2
		case ForceOver:
			ginkgo.By(specs.Text("%v: the blades are forced into the other end position", m))
			m.travel = m.end(at.Opposite())
		case LoseDetection:
			ginkgo.By(specs.Text("%v: the contact of the end position stays open", m))
			m.lost[side(at)] = true
		case Weld:
			ginkgo.By(specs.Text("%v: the contact of the other end position closes too", m))
			m.welded[side(at.Opposite())] = true
		case Mend:
			ginkgo.By(specs.Text("%v: the fault is mended", m))
			m.mend()
		}
	})
}

// Place puts the blades into a position without the motor, as a hand crank does.
func (m *Machine) Place(s *specs.Session, at site.Position) {
	m.change(s, func() { m.travel = m.end(at) })
}

// Restore mends the machine between two checks, which is no step of either.
func (m *Machine) Restore(s *specs.Session) { m.change(s, m.mend) }

// obstruct puts a stone between blade and stock rail. Blades that are nearer already stop where they are.
func (m *Machine) obstruct(short site.Position) {
	if stone := m.throw / 10; short == site.Left {
		m.least = min(stone, m.travel)
	} else {
		m.most = max(m.throw-stone, m.travel)
	}
}

func (m *Machine) mend() { m.least, m.most, m.lost, m.welded = 0, m.throw, [2]bool{}, [2]bool{} }

// change alters the machine, and drives its contacts at once.
func (m *Machine) change(s *specs.Session, alter func()) {
	if m.mode == site.Watched {
		s.Need(m.played[0])
		s.GiveUp(phrase.Of("the machine of %v is real, and the rig can inject no fault into it", m))
	}
	for _, wire := range m.Signals() {
		s.Need(wire) // or it is not being played
	}
	m.moveTo(s.Elapsed())
	alter()
	for _, contact := range m.contacts() {
		if s.Level(contact.Signal) != contact.Level {
			s.Set(contact.Signal, contact.Level == harness.On)
		}
	}
}
