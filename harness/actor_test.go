package harness_test

import (
	"context"
	"strings"
	"testing"
	"time"

	. "github.com/sbvhil/sbvhil/harness"
)

// contrary is a controller whose lamp is at once the opposite of its contact.
type contrary struct{ closed Level }

func (c *contrary) Read(into []Sample) error {
	into[0].Level = On - c.closed
	return nil
}

func (c *contrary) Write(_ context.Context, settings []Setting) error {
	c.closed = settings[0].Level
	return nil
}

func (*contrary) Advance(limit time.Duration) (Step, error) { return Step{Elapsed: limit}, nil }
func (*contrary) Close() error                              { return nil }

// follower closes the contact while the lamp is lit.
type follower struct{}

func (follower) Act(_ time.Duration, level func(Signal) Level) ([]Setting, time.Duration) {
	return []Setting{{contact, level(lamp)}}, Forever
}

func TestAnActorAndAControllerCannotStopTheClockForGood(t *testing.T) {
	b, err := NewBench(Rig{Clock: Virtual, Ports: []Port{{Name: "plc", Device: &contrary{}, Driven: []Wire{{Signal: contact}}, Sensed: []Wire{{Signal: lamp}}}}})
	must(t, err)
	b.Employ(follower{})
	if err := b.Wait(time.Second); err == nil || !strings.Contains(err.Error(), "each change of k3 at once") {
		t.Errorf("the wait ended with %v", err)
	}
}
