package crossing

import (
	. "github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs"
)

// Each scenario is played once for a site, and serves every rule that can be judged from it.
// Most go on, with no GT in between, to a further train. That finds state that sticks.

// chain marks where the first part of a scenario ends, and whether the plant came home for the rest to be played.
type chain struct {
	firstPartEnds harness.Event
	goesOn        bool
}

func (c *crossing) endFirstPart(home bool) chain {
	return chain{c.Now("the first part had ended"), home}
}

func (c *crossing) judgeFirstPart(played chain) { c.JudgeUntil(played.firstPartEnds) }

func (c *crossing) judgeAll(played chain) {
	if !played.goesOn {
		c.cannotTest(phrase.Of("the crossing did not come home for the next train"))
	}
}

// nextEngine is a whole passage that takes as little time as lets every rule be judged.
func (c *crossing) nextEngine(d direction) {
	By("a light engine passes")
	c.sendPromptly(c.engine(d), c.pastUeS(d)).untilHome()
}

func (c *crossing) shortTrain(d direction) { c.judgeFirstPart(c.trainsInARow(d)) }

func (c *crossing) followingTrains(d direction) { c.judgeAll(c.trainsInARow(d)) }

func (c *crossing) trainsInARow(d direction) chain {
	return specs.Share(c.Session, specs.Text("a short train, %v", d), func() chain {
		// Only an advance signal that was dark can be seen to lead.
		c.WaitUntil(max(c.limits.RoadCycle, c.limits.BarriersUp), c.allOff(c.fitted(site.AdvanceRed)))
		By("a short train passes at the site's speed")
		first := c.send(c.departing(c.journeyOf(train.Short(), d)))
		played := c.endFirstPart(first.untilHome())
		if !played.goesOn || !c.Wants(followingTrain.ID) {
			return played
		}
		By("an engine follows as soon as the crossing is home, and is slow enough for the first train's reset time to run out")
		second := c.engine(d)
		if c.Site.TrainWorked() {
			second.approach = max(second.approach, min(c.longestApproach(second.speed), 2*second.approach))
		}
		// It must not reach K3 before the first train is over the far contact: it would be its lockout that ends.
		c.WaitTill(first.lastAxleLeft.Plus(first.departure + 2*graceAfterLimit - second.approach))
		if c.send(second).untilHome() {
			By("a third train stops with a wheel on K3, and its last axles follow at long gaps")
			c.sendPromptly(c.halting(d), c.pastUeS(d)).untilHome()
		}
		return played
	})
}

func (c *crossing) longestTrain(d direction) { c.judgeFirstPart(c.longestTrainDeparting(d)) }

func (c *crossing) longestTrainDeparting(d direction) chain {
	return specs.Share(c.Session, specs.Text("the longest train, %v", d), func() chain {
		By("the longest train passes so slowly that the reset time runs out before its last axle has left K3")
		run := c.send(c.departing(c.outlastingTheReset(d)))
		played := c.endFirstPart(run.untilHome())
		if run.departure > 0 && c.Wants(lockout.ID) {
			By("it leaves over the far contact")
			run.overFarContact()
		}
		return played
	})
}

func (c *crossing) dawdlingEngine(d direction) chain {
	return specs.Share(c.Session, specs.Text("a dawdling engine, %v", d), func() chain {
		j := c.engine(d)
		j.departure = c.limits.Lockout.Min - graceAfterLimit
		By(specs.Text("a light engine passes, and leaves the far contact %v after K3", j.departure))
		run := c.sendPromptly(j, 0).overCrossing().overFarContact()
		played := c.endFirstPart(c.allOff(c.roadLamps())())
		if c.Wants(lockoutRelease.ID) {
			By(specs.Text("%v after it left K3, an engine comes from the other side", c.pastLockout()))
			opposite := c.engine(d.Opposite()).stopping()
			_, _, lead := c.switchingOn(opposite)
			c.WaitTill(run.lastAxleLeft.Plus(c.pastLockout() - lead))
			c.send(opposite)
			c.awaitRed()
		}
		return played
	})
}

func (c *crossing) strayWheel(d direction) { c.judgeFirstPart(c.resetAndNextTrain(d)) }

func (c *crossing) resetAndNextTrain(d direction) chain {
	return specs.Share(c.Session, specs.Text("one wheel and no train, %v", d), func() chain {
		By("one wheel passes the switch-on contact, and nothing comes to K3")
		c.wheelComes(d)
		c.awaitRed()
		c.awaitRedEnd(c.limits.Reset.Max)
		played := c.endFirstPart(c.awaitHome(c.limits.BarriersUp + c.redFlash()))
		if played.goesOn && c.Wants(autoReset.ID) && c.Wired(c.k3(d)...) {
			c.nextEngine(d)
		}
		return played
	})
}

// onAndOff switches on with one control and, once the road has been closed for a while, off with another.
func (c *crossing) onAndOff(on, off harness.Signal) chain {
	return specs.Share(c.Session, specs.Text("%v, then %v", label(on), label(off)), func() chain {
		By(specs.Text("%v switches on", label(on)))
		c.switchOnBy(on)
		c.Wait(graceAfterLimit)
		c.awaitBarriers()
		By(specs.Text("%v switches off", label(off)))
		worked := c.Now("")
		home := c.switchOffBy(off)
		c.WaitTill(worked.Plus(c.timeToRed())) // a plant that comes on again has shown it by then
		played := c.endFirstPart(home)
		if home && off == site.ButtonHAT && c.Wants(hatOff.ID) && c.Wired(c.passage(harness.Direction1)...) {
			c.nextEngine(harness.Direction1)
		}
		return played
	})
}

// enginesAfterHET has one engine pass K3 alone and one come over the switch-on contact, and ends with HAT.
func (c *crossing) enginesAfterHET(d direction) chain {
	return specs.Share(c.Session, specs.Text("HET, then two engines, %v", d), func() chain {
		c.outwaitEarlierLockout(d)
		By("HET switches on")
		c.switchOnBy(site.ButtonHET)
		By("an engine that has stood before the crossing passes K3")
		engine := c.engine(d)
		c.WaitTill(c.sendOverK3(engine).overCrossing().lastAxleLeft.Plus(c.pastSwitchOff()))
		By("another comes over the switch-on contact, and passes K3")
		engine.approach = min(engine.approach, graceAfterLimit) // its run from the contact adds nothing
		c.watchTill(c.send(engine).overCrossing().lastAxleLeft.Plus(c.pastSwitchOff()))
		played := c.endFirstPart(true)
		if c.Wants(hatOff.ID) && c.Wired(site.ButtonHAT) {
			By("HAT switches off")
			c.switchOffBy(site.ButtonHAT)
		}
		return played
	})
}

// engineWithBrokenLamp sends an engine as far as the ÜS, with these filaments broken or FU turned beforehand.
func (c *crossing) engineWithBrokenLamp(d direction, faults ...harness.Signal) {
	specs.Share(c.Session, specs.Text("an engine with %v, %v", namesOf(faults), d), func() bool {
		if !c.hasGT() {
			By("an engine shows that the ÜS lights, as no GT has cleared an earlier fault")
			proof := c.engineComes(d)
			c.awaitBue1(proof)
			c.awaitBarriers()
			c.judgeAll(c.endFirstPart(c.sendOverK3(proof.journey).untilHome()))
		}
		By(specs.Text("the rig sets %v", phrase.List(", ", faults)))
		c.inject(faults...)
		By("an engine runs until its head has passed the ÜS")
		run := c.engineComes(d)
		c.watchTill(run.switchedOn.Plus(max(c.timeToUeS(d), c.timeToRed()+2*c.limits.FaultReaction+2*c.redFlash())))
		if len(faults) == 1 && c.Wired(c.lowerEnds()...) { // the road signal still shows red, so the barriers are due as ever
			c.WaitUntil(run.switchedOn.Latest+c.approachTime(d)+graceAfterLimit-c.Now("").Latest, func() bool { return c.allOn(c.lowerEnds()) && c.allOff(c.upperEnds())() })
		}
		return true
	})
}

// namesOf lists signals as a rig file names them.
func namesOf(wires signals) phrase.Phrase {
	names := make([]phrase.Phrase, len(wires))
	for i, wire := range wires {
		names[i] = phrase.Verbatim(string(wire))
	}
	return phrase.Join(" and ", names...)
}
