package harness

import (
	"cmp"
	"context"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

const defaultHeartbeatPeriod = 250 * time.Millisecond

// heartbeat toggles a line for a hardware watchdog, the only thing that outlives kill -9.
type heartbeat struct {
	line   *line
	period time.Duration
}

// startHousekeeping sets the heartbeat and the loop-back going, for as long as the bench lives.
func (b *Bench) startHousekeeping() {
	b.housekeeping.Do(func() {
		if b.clock == Real && b.heartbeat.line != nil {
			b.background.Go(b.keepBeating)
		}
		if b.clock == Real && b.loopBack.out != nil {
			b.background.Go(b.keepLoopingBack)
		}
	})
}

func (b *Bench) keepBeating() {
	defer b.abortOnPanic()
	ticker := time.NewTicker(cmp.Or(b.heartbeat.period, defaultHeartbeatPeriod))
	defer ticker.Stop()
	for level := On; ; level = On - level {
		b.beat(level)
		select {
		case <-ticker.C:
		case <-b.ctx.Done():
			b.beat(Off)
			return
		}
	}
}

// beat upsets the trace if it fails, since the watchdog may then have cut the rig off.
func (b *Bench) beat(level Level) {
	p := b.heartbeat.line.port
	due := b.time.now()
	p.turn.take()
	defer p.turn.release()
	err := p.Device.Write(context.Background(), []Setting{{Heartbeat, level}})

	b.mu.Lock()
	defer b.mu.Unlock()
	if err != nil {
		p.trouble = err
		b.upset(due, phrase.Of("the heartbeat was missed: %v", Why(p.blame(err))))
	}
}
