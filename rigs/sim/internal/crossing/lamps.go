package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// lamps is the road signals, and their supervision.
type lamps struct {
	heads  []site.Head
	faulty plc.Delay
	// proven says that red is supervised and sound, so that it may be reported.
	proven, faultStored bool
}

func (c *controller) flash(s *plc.Scan, lead time.Duration) bool {
	start := c.closure.since + c.redAfter()
	if c.flasherRunsFree {
		start = 0
	}
	return s.Flash(start-c.flashLead-lead, c.flashPeriod, c.flashLit)
}

func (c *controller) atRed(s *plc.Scan) bool {
	return c.closure.on && s.Reached(c.closure.since+c.redAfter())
}

// show works the road signals, and the junction beside them.
func (c *controller) show(s *plc.Scan) {
	red := c.atRed(s)
	yellow := c.closure.on && !red && s.Reached(c.closure.since+c.onDelay)
	for i, head := range c.lamps.heads {
		lead := time.Duration(0)
		if c.headsAlternate && i%2 == 1 {
			lead = c.flashPeriod / 2
		}
		switch {
		case yellow:
			s.Out.Set(head.Yellow, true)
		case red && c.givesLight(s.In, head):
			s.Out.Set(head.Red, c.Aspect != site.Flashing || c.flash(s, lead))
		}
	}
	if c.AdvanceSignals {
		s.Out.Set(site.AdvanceRed, c.closure.on)
	}
	if c.Junction == site.Buestra {
		c.runRoadProgramme(s)
	}
	if _, fitted := c.USDirection(); fitted && s.In.On(site.KeyUS) {
		s.Out.Set(site.USLamp, c.US.Lamp)
		s.Out.Set(site.USBell, c.US.Bell)
	}
}

func (c *controller) givesLight(in plc.Levels, head site.Head) bool {
	if c.Changeover == site.ChangeoverByFU && in.On(site.KeyFU) {
		return !in.On(head.ReserveFault)
	}
	return !in.On(head.MainFault) || (c.Changeover == site.AutomaticChangeover && !in.On(head.ReserveFault))
}

// runRoadProgramme gives green for half of each cycle, from the mains alone.
func (c *controller) runRoadProgramme(s *plc.Scan) {
	const allRed = 3 * time.Second
	cycle := c.Limits.RoadCycle / 3
	if !s.In.On(site.Mains) {
		c.roadSince = harness.Forever
	} else if c.roadSince == harness.Forever {
		c.roadSince = s.Now
	}
	s.Out.Set(site.JunctionGreen, !c.closure.on && s.Reached(c.roadSince+allRed) && s.Flash(c.roadSince+allRed, cycle, cycle/2))
}
