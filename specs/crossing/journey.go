package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
)

const (
	// armingLead is how long before the switch-on contact a train meets the neighbouring plant's.
	armingLead       = 15 * time.Second
	shortestApproach = time.Second / 2
	// keyTime is the least that a key is held to switch on.
	keyTime = time.Second
	// contactSpacing lies between the switch-off contacts of a road traffic signal, which the SbV does not place.
	contactSpacing harness.Length = 60
)

// journey is the plan of one train's run. Its times count from the first axle at the switch-on contact.
type journey struct {
	direction direction
	train     train.Train
	speed     harness.Speed
	// approach is the time to the first switch-off point.
	approach time.Duration
	// stops leaves the train standing in the approach.
	stops bool
	// unarmed leaves out the neighbouring plant's contact.
	unarmed bool
	// atK3, if set, stands in for the train at the point that switches off.
	atK3 func(train.Sensor) harness.Script
	// departure, if set, is the time from the last axle leaving K3 to its leaving the far contact.
	departure time.Duration
}

// journeyOf plans a run at the site's speed that ends behind K3.
func (c *crossing) journeyOf(t train.Train, d direction) journey {
	way := c.Site.Approach(d)
	return journey{direction: d, train: t.Fit(way.Speed, c.limits.AxleGap()), speed: way.Speed, approach: c.approachTime(d)}
}

// approachTime is how long a test train takes from the switch-on to the crossing. It is cut short where
// it would let a good controller reset in front of the train.
func (c *crossing) approachTime(d direction) time.Duration {
	if c.Site.TrainWorked() {
		return min(c.Site.TimeToCrossing(d), c.longestApproach(c.Site.Approach(d).Speed))
	}
	return c.Site.TimeToCrossing(d)
}

// rushed tells whether that leaves the plant too little time to close its barriers and light the ÜS.
func (c *crossing) rushed(d direction) bool {
	return c.approachTime(d) < min(c.Site.TimeToCrossing(d), c.timeToRed()+c.limits.ReportDelay)
}

func (c *crossing) longestApproach(speed harness.Speed) time.Duration {
	return max(c.limits.Reset.Min-min(graceAfterLimit, c.limits.Reset.Min/4)-speed.Time(c.Site.TwinSpacing), shortestApproach)
}

func (c *crossing) engine(d direction) journey { return c.journeyOf(train.LightEngine(), d) }

// stopping ends the journey behind the switch-on contact.
func (j journey) stopping() journey {
	j.stops = true
	return j
}

// departing carries the journey on over the far contact, after the switch-off and within the lockout.
func (c *crossing) departing(j journey) journey {
	if far := c.farContact(j.direction); len(far) > 0 && c.Wired(far...) {
		running := j.speed.Time(c.Site.Approach(j.direction.Opposite()).Contact)
		j.departure = min(max(running, c.pastSwitchOff()), c.limits.Lockout.Min-graceAfterLimit)
	}
	return j
}

// timeToUeS is when the head reaches the ÜS, or the signal that protects the crossing.
func (c *crossing) timeToUeS(d direction) time.Duration {
	way := c.Site.Approach(d)
	return min(way.Speed.Time(way.Contact-way.UeS), c.approachTime(d)-c.wholeFlash())
}

func (c *crossing) sensor(point harness.Signal) train.Sensor {
	return train.SensorAt(c.track.Signal(point), c.Site.Detection, *c.limits)
}

func (c *crossing) over(point harness.Signal, j journey) harness.Script {
	return c.sensor(point).Passing(j.train, j.speed, j.direction)
}

// switchingOn is whatever switches this site on, with the source that does it and the time that this starts.
func (c *crossing) switchingOn(j journey) (script harness.Script, source harness.Signal, start time.Duration) {
	way, contact := c.Site.Approach(j.direction), site.SwitchOnPoint(j.direction)
	switch {
	case c.Site.Control == site.ByTrafficSignal:
		return c.over(way.On, j), way.On, 0
	case !c.Site.TrainWorked():
		request := c.track.Signal(site.Request)
		return harness.Pulse(request, max(min(c.timeToUeS(j.direction), j.approach), keyTime)), request, 0
	case way.SwitchOn == site.OnByKey:
		return harness.Pulse(site.KeyOn, keyTime), site.KeyOn, 0
	case way.SwitchOn == site.OnByContactAndHE:
		wheels := c.over(contact, j)
		return harness.Together(harness.Pulse(site.KeyHE, wheels.Length()+2*keyTime), wheels.After(keyTime)), c.track.Signal(contact), keyTime
	case way.SwitchOn == site.OnByArmedContact && !j.unarmed:
		script = harness.Together(c.over(site.ArmingPoint(j.direction), j), c.over(contact, j).After(armingLead))
		return script, c.track.Signal(contact), armingLead
	default:
		return c.over(contact, j), c.track.Signal(contact), 0
	}
}

// overTheCrossing is the train at the switch-off points and beyond, from its arrival at the first.
func (c *crossing) overTheCrossing(j journey) harness.Script {
	spacing := c.Site.TwinSpacing
	if c.Site.Control == site.ByTrafficSignal {
		spacing = contactSpacing
	}
	var script harness.Script
	points := c.Site.SwitchOffPoints(j.direction)
	for i, point := range points {
		wheels := c.over(point, j)
		if j.atK3 != nil && i == len(points)-1 {
			wheels = j.atK3(c.sensor(point))
		}
		script = harness.Together(script, wheels.After(j.speed.Time(spacing*harness.Length(i))))
	}
	if j.departure == 0 {
		return script
	}
	far := c.over(site.SwitchOnPoint(j.direction.Opposite()), j)
	return harness.Together(script, far.After(script.Length()+j.departure-far.Length()))
}

// outlastingTheReset is the longest train. It lengthens the approach as far as that may go, and then slows the train.
func (c *crossing) outlastingTheReset(d direction) journey {
	j := c.journeyOf(train.Longest(), d)
	length := train.Longest().Length() + c.Site.TwinSpacing
	j.approach = max(j.approach, min(c.pastReset()-j.speed.Time(length), c.longestApproach(j.speed)))
	for left := c.pastReset() - j.approach; j.speed.Time(length) < left; left = c.pastReset() - j.approach {
		j.speed = harness.SpeedOf(length, left+time.Second/10)
		j.approach = min(j.approach, c.longestApproach(j.speed))
		if j.approach <= shortestApproach {
			break
		}
	}
	j.train = train.Longest().Fit(j.speed, c.limits.AxleGap())
	return j
}

// halting is an engine whose second axle stands on K3 for longer than the switch-off delay.
// The other two follow at nearly the longest gaps that a train may have.
func (c *crossing) halting(d direction) journey {
	j := c.engine(d)
	j.atK3 = func(k3 train.Sensor) harness.Script {
		if k3.Detection == site.Loop {
			return k3.Standing(j.speed, d, c.pastSwitchOff())
		}
		wheel := k3.Passing(train.OneWheel(), j.speed, d)
		script := harness.Together(wheel, k3.Standing(j.speed, d, c.pastSwitchOff()).After(wheel.Length()+c.limits.AxleGap()/4))
		for _, gap := range []time.Duration{c.limits.AxleGap() * 96 / 100, c.limits.AxleGap() * 88 / 100} {
			script = harness.Together(script, wheel.After(script.Length()+gap))
		}
		return script
	}
	return j
}
