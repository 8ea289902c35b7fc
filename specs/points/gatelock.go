package points

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/explore"
)

const lockTime = time.Second

// gateLock catches an open gate lockTime after it is worked, and lets go at once.
type gateLock struct {
	worked, open, locked harness.Signal
	fault                explore.Action // jamLock, weldLock or none
	catching             bool
	since                time.Duration
}

func newGateLock(id site.GateID) *gateLock {
	return &gateLock{worked: id.Lock(), open: id.Detection(site.Played, site.GateOpen), locked: id.Detection(site.Played, site.GateLocked)}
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
