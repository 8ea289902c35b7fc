package harness

import "time"

// Health is what a bench has found out about one device so far.
type Health struct {
	// Staleness is the most that its answers were taken to be old, and Measured the part of that which is no statement of the rig's.
	Staleness, Measured time.Duration
	// ByReadBack and ByLoopBack say how it was measured. With neither it was not.
	ByReadBack, ByLoopBack bool
	// Proved lists the outputs that were read back away from rest, and Unproved those that were driven there and never were.
	Proved, Unproved []Signal
}

// Health tells of the port with this name. It may be asked after Close too.
func (b *Bench) Health(name string) (health Health) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, p := range b.ports {
		if p.Name != name {
			continue
		}
		s := p.staleness
		health.Measured = withMargin(max(s.readBack.worst, s.loopBack.worst))
		health.Staleness, health.ByReadBack, health.ByLoopBack = max(s.stated, health.Measured), s.readBack.used, s.loopBack.used
		for _, l := range p.driven {
			if l.everProved {
				health.Proved = append(health.Proved, l.Signal)
			} else if l.everAway {
				health.Unproved = append(health.Unproved, l.Signal)
			}
		}
	}
	return health
}
