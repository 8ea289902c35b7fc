package points

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

// gateDrive is a gate as the rig plays it: it runs for half of limits.gate, and has a lock.
type gateDrive struct {
	*machine.Machine
	lock *gateLock
}

func (l layout) newGateDrive(id site.GateID) *gateDrive {
	return &gateDrive{machine.NewGate(id, l.Machines, l.gateTime()),
		&gateLock{worked: id.Lock(), open: id.Detection(site.Played, site.GateOpen), locked: id.Detection(site.Played, site.GateLocked)}}
}

const lockTime = time.Second

// gateLock catches an open gate lockTime after it is worked, and lets go at once.
type gateLock struct {
	worked, open, locked harness.Signal
	fault                explore.Action // jamLock, weldLock or none
	catching             bool
	since                time.Duration
}

func (l *gateLock) Act(now time.Duration, level func(harness.Signal) harness.Level) ([]harness.Setting, time.Duration) {
	if !l.catching {
		l.since = now
	}
	l.catching = level(l.worked) == harness.On && level(l.open) == harness.On && l.fault != jamLock
	caught, next := l.catching && now >= l.since+lockTime, harness.Forever
	if l.catching && !caught {
		next = l.since + lockTime
	}
	return []harness.Setting{{Signal: l.locked, Level: harness.LevelOf(caught || l.fault == weldLock)}}, next
}
