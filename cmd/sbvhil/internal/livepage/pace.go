package livepage

import (
	"context"
	"net/http"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/sbvhil/sbvhil/harness"
)

const (
	// usualSpeed has a train pass in about a quarter of a minute. A speed of 0 is as fast as the simulator goes.
	usualSpeed = 10
	// patience is how long the simulator plays slowly for nobody.
	patience = time.Minute
	// tick is the longest sleep, so that a train glides and Stop is quick.
	tick = 25 * time.Millisecond
)

// pace slows the simulator down to where a person can follow it.
type pace struct {
	slowed atomic.Bool
	speed  atomic.Int64
	// shown is the rig time that has been played out. The bench's own time jumps only at the end of a step.
	shown atomic.Int64
}

func (p *Page) slowDown(ctx context.Context, bench *harness.Bench) {
	p.pace.shown.Store(0)
	p.pace.slowed.Store(bench.Clock() == harness.Virtual)
	due := time.Now()
	bench.Pace(func(from, length time.Duration) {
		for played := time.Duration(0); played < length && ctx.Err() == nil; {
			speed := p.speed()
			if speed == 0 {
				break
			}
			part := min(length-played, tick*time.Duration(speed))
			// Counting from when the last sleep was due to end keeps many short steps from each adding a timer's delay.
			if due = due.Add(part / time.Duration(speed)); time.Since(due) > tick {
				due = time.Now()
			}
			time.Sleep(time.Until(due))
			played += part
			p.pace.shown.Store(int64(from + played))
		}
	})
}

// speed is how many seconds of rig time the simulator plays in one, or 0 if it is not slowed down.
func (p *Page) speed() int64 {
	if time.Since(p.opened) > patience && !p.watchedWithin(patience) {
		return 0
	}
	return p.pace.speed.Load()
}

func (p *Page) setSpeed(w http.ResponseWriter, r *http.Request) {
	const fastest = 1000
	speed, err := strconv.ParseInt(r.FormValue("speed"), 10, 64)
	if err != nil || speed < 0 || speed > fastest {
		http.Error(w, "speed is a whole number from 0 to 1000", http.StatusBadRequest)
		return
	}
	p.pace.speed.Store(speed)
}
