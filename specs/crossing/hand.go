package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// Working hand controls, filaments and supplies.

// isLoop tells whether a hand control is a loop that a vehicle stands on until the plant obeys.
func (c *crossing) isLoop(control harness.Signal) bool {
	on, off := c.Site.AuxiliaryLoops()
	return control == on || control == off
}

// handSwitchOns lists the hand controls that switch on.
func (c *crossing) handSwitchOns() signals {
	loop, _ := c.Site.AuxiliaryLoops()
	return c.fitted(site.ButtonHET, loop, site.ButtonET, site.KeyRS)
}

// handSwitchOffs lists those that switch off, other than GT and RS.
func (c *crossing) handSwitchOffs() signals {
	_, loop := c.Site.AuxiliaryLoops()
	return c.fitted(site.ButtonHAT, loop, site.ButtonAT)
}

// work presses a button, or has a vehicle stand on a loop until the road signals answer or have had their time.
func (c *crossing) work(control harness.Signal) {
	on, _ := c.Site.AuxiliaryLoops()
	switch {
	case !c.isLoop(control):
		if control == site.ButtonHET && !c.hasGT() {
			c.Need(site.ButtonHAT) // or nothing could switch it off again
		}
		c.Press(control)
		return
	case control == on:
		c.Set(control, true)
		c.Wait(harness.PressTime)
		wasOn := c.anyOn(c.roadLamps())()
		c.WaitUntil(c.limits.AuxiliaryLoop+c.wholeFlash(), func() bool { return !wasOn && c.anyOn(c.roadLamps())() })
	default:
		c.Set(control, true)
		c.awaitDark(c.limits.AuxiliaryLoop+c.wholeFlash(), c.roadLamps())
	}
	c.Set(control, false)
}

// switchOnBy works a control that switches on, and waits for red.
func (c *crossing) switchOnBy(control harness.Signal) {
	c.work(control)
	c.awaitRed()
}

// switchOffBy works controls that switch off, and waits for the plant to come home.
func (c *crossing) switchOffBy(controls ...harness.Signal) (home bool) {
	if len(controls) == 1 {
		c.work(controls[0])
	} else {
		c.Press(controls...)
	}
	dark := c.awaitDark(c.limits.HandOff+c.wholeFlash(), c.roadLamps())
	return dark && c.awaitHome(c.limits.BarriersUp+c.redFlash())
}

// inject breaks filaments of a plant at home, and gives it its reaction time before the ÜS could light.
func (c *crossing) inject(faults ...harness.Signal) {
	for _, fault := range faults {
		c.Set(fault, true)
	}
	reaction := c.limits.FaultReaction + c.limits.Tolerance
	if c.Site.Aspect == site.Lights {
		reaction -= c.limits.Yellow.Min
	}
	c.Wait(max(reaction, scanTime))
}

// supplyStep is the time between working one supply and the next.
const supplyStep = time.Second

// cutPower cuts the mains and then the battery, as RSKE DA II 1.1.2 has it.
func (c *crossing) cutPower() {
	c.Set(site.Mains, false)
	if c.Site.Battery {
		c.Wait(supplyStep)
		c.WaitUntil(c.wholeFlash(), c.anyOn(c.everyUeS())) // a lamp that freezes must be caught lit
		c.Set(site.Battery, false)
	}
}

// restorePower connects the battery and then the mains.
func (c *crossing) restorePower() {
	if c.Site.Battery {
		c.Set(site.Battery, true)
		c.Wait(supplyStep)
	}
	c.Set(site.Mains, true)
}
