package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

const (
	// graceAfterLimit is how far outside a timer's limit a case probes it.
	graceAfterLimit = 5 * time.Second
	// settling is how long a state is watched once it has come, so that the trace holds it and not just its edge.
	settling = 200 * time.Millisecond
	// scanTime is how far apart two inputs must be for a slow controller that debounces to see them in their order.
	scanTime = 250 * time.Millisecond
	// rigSlack is how much a stimulus may miss its planned time on the real clock and still count as on time.
	rigSlack = 500 * time.Millisecond
	// flashesForRate is how many of the slowest flashes it takes to judge a lamp's rate.
	flashesForRate = 4
)

type direction = harness.Direction

// crossing is a session at a level crossing. Its trains run on one of the tracks.
type crossing struct {
	*specs.Session
	limits   *site.Limits
	flashing harness.Flashing
	track    site.CrossingTrack
	heads    []site.Head
}

func on(s *specs.Session) *crossing {
	limits := &s.Site.Limits
	slowest := time.Duration(float64(time.Minute) / limits.FlashRate.Min).Round(time.Millisecond)
	return &crossing{s, limits, harness.Flashing{Slowest: slowest, Tolerance: limits.Tolerance}, site.Track1, s.Site.Heads()}
}

// where declares a rule's cases at each crossing to which it applies.
func where(applies func(*crossing) bool, declare func(*crossing)) func(*specs.Session) {
	return func(s *specs.Session) {
		if c := on(s); applies(c) {
			declare(c)
		}
	}
}

func anywhere(*crossing) bool      { return true }
func protected(c *crossing) bool   { return c.protects() }
func trainWorked(c *crossing) bool { return c.Site.TrainWorked() }

// onTrack is the same crossing, for the trains and signals of one track.
func (c *crossing) onTrack(track site.CrossingTrack) *crossing {
	other := *c
	other.track = track
	return &other
}

// protects tells a crossing's own plant from a road traffic signal, to which only its own instruction applies.
func (c *crossing) protects() bool { return c.Site.Control != site.ByTrafficSignal }

func (c *crossing) hasHET() bool { return c.protects() && c.Site.HET != site.NoHET }

func (c *crossing) showsYellow() bool { return c.protects() && c.Site.Aspect == site.Lights }

func (c *crossing) countsAxles(d direction) bool {
	return c.Site.Detection == site.AxleCounter && c.Site.HasContact(d)
}

// hasUS tells whether US acts on the contact of direction d.
func (c *crossing) hasUS(d direction) bool {
	side, fitted := c.Site.USDirection()
	return fitted && side == d && c.track == site.Track1
}

// needsEntry tells whether the plant can switch off only behind a train that it has seen come.
func (c *crossing) needsEntry() bool {
	return c.Site.Detection == site.AxleCounter || c.Site.TwinSpacing > 0 || c.Site.DoubleTrack()
}

func (c *crossing) hasFarContact(d direction) bool { return c.Site.HasContact(d.Opposite()) }

// wholeFlash is longer than any dark phase.
func (c *crossing) wholeFlash() time.Duration { return c.flashing.Slowest + c.limits.Tolerance }

// redFlash is how long the road signals must be watched beyond an instant to know that they showed red then.
func (c *crossing) redFlash() time.Duration {
	if c.Site.Aspect == site.Flashing {
		return c.wholeFlash()
	}
	return settling
}

// longestYellow is the most that may pass from the first road aspect to red.
func (c *crossing) longestYellow() time.Duration {
	if c.Site.Aspect == site.Lights {
		return c.limits.Yellow.Max + c.limits.Tolerance
	}
	return 0
}

// timeToRed is the most that may pass from the switch-on to red at every road signal.
func (c *crossing) timeToRed() time.Duration { return c.Site.SwitchOnTime() + c.longestYellow() }

// timeToShow is how long it takes to be sure that the road aspect did, or did not, start.
func (c *crossing) timeToShow() time.Duration { return c.Site.SwitchOnTime() + c.wholeFlash() }

// pastSwitchOff is how long it takes to be sure that a switch-off did not come.
func (c *crossing) pastSwitchOff() time.Duration { return c.limits.SwitchOff.Max + graceAfterLimit }

// pastReset is how long it takes to be sure that the reset did not come.
func (c *crossing) pastReset() time.Duration { return c.limits.Reset.Max + graceAfterLimit }

// pastLockout is how long after the last axle at K3 a train from the other side must switch on.
func (c *crossing) pastLockout() time.Duration { return c.limits.Lockout.Max + graceAfterLimit }

// axlePause is the time between two axles from which on a good plant may take the train for gone.
func (c *crossing) axlePause() time.Duration {
	return max(c.limits.AxleGap(), c.limits.SwitchOff.Min-2*c.limits.Tolerance)
}
