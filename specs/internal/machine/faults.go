package machine

import (
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

// Obstruct puts a stone between blade and stock rail: the blades stop just short of this position.
// Blades that are nearer already stop where they are.
func (m *Machine) Obstruct(s *specs.Session, short site.Position) harness.Event {
	return m.inject(s, phrase.Of("an obstacle was put into %v", m), func() {
		if stone := m.throw / 10; short == site.Left {
			m.least = min(stone, m.travel)
		} else {
			m.most = max(m.throw-stone, m.travel)
		}
	})
}

// Jam holds the blades where they lie, and detected there, whatever the motor does.
func (m *Machine) Jam(s *specs.Session) harness.Event {
	return m.inject(s, phrase.Of("the jamming of %v", m), func() { m.least, m.most = m.travel, m.travel })
}

// Trail forces the blades out of their end position, and leaves them halfway. The motor can still move them.
func (m *Machine) Trail(s *specs.Session) harness.Event {
	return m.inject(s, phrase.Of("the trailing of %v", m), func() { m.travel = m.throw / 2 })
}

// Place puts the blades into a position without the motor, as a hand crank or a spring does.
func (m *Machine) Place(s *specs.Session, at site.Position) harness.Event {
	return m.inject(s, phrase.Of("the laying by hand of %v", m), func() { m.travel = m.end(at) })
}

// LoseDetection keeps the contact of one end open, wherever the blades lie.
func (m *Machine) LoseDetection(s *specs.Session, at site.Position) harness.Event {
	return m.inject(s, phrase.Of("a contact stuck open at %v", m), func() { m.lost[side(at)] = true })
}

// Weld keeps the contact of one end closed, wherever the blades lie.
func (m *Machine) Weld(s *specs.Session, at site.Position) harness.Event {
	return m.inject(s, phrase.Of("a contact stuck closed at %v", m), func() { m.welded[side(at)] = true })
}

// Mend takes the obstruction away and restores the detection. The blades stay where they are.
func (m *Machine) Mend(s *specs.Session) harness.Event {
	return m.inject(s, phrase.Of("the mending of %v", m), m.mend)
}

func (m *Machine) mend() { m.least, m.most, m.lost, m.welded = 0, m.throw, [2]bool{}, [2]bool{} }

// inject changes the machine and drives its contacts at once. The event is the last contact's change, or else now.
func (m *Machine) inject(s *specs.Session, deed phrase.Phrase, change func()) harness.Event {
	if m.mode == site.Watched {
		s.Need(m.played[0])
		s.GiveUp(phrase.Of("the machine of %v is real, and the rig can inject no fault into it", m))
	}
	event := s.Now("")
	m.moveTo(s.Elapsed())
	change()
	for _, contact := range m.contacts() {
		if s.Level(contact.Signal) != contact.Level {
			event = s.Set(contact.Signal, contact.Level == harness.On)
		}
	}
	return event.Called("%v", deed)
}
