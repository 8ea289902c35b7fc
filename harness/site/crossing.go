package site

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
)

// Crossing is a level crossing's equipment. Which rules apply follows from it alone.
type Crossing struct {
	// Km is the place on the line, as the SbV writes it.
	Km        string    `yaml:"km"`
	Control   Control   `yaml:"control"`
	Aspect    Aspect    `yaml:"aspect"`
	Barriers  Barriers  `yaml:"barriers"`
	Detection Detection `yaml:"detection"`
	// Tracks is 1 or 2. Zero means 1.
	Tracks int `yaml:"tracks"`
	// RoadSignals is the number of the crossing's own heads, from 1 to MaxRoadSignals.
	RoadSignals        int        `yaml:"road_signals"`
	Changeover         Changeover `yaml:"changeover"`
	PedestrianBarriers bool       `yaml:"pedestrian_barriers"`
	// Repeaters says that each ÜS has a repeater (ÜSW).
	Repeaters bool `yaml:"repeaters"`
	// UeSMagnet says that each ÜS has a 1000 Hz magnet.
	UeSMagnet      bool     `yaml:"ues_magnet"`
	AdvanceSignals bool     `yaml:"advance_signals"`
	Junction       Junction `yaml:"junction"`
	// TwinSpacing, if set, makes this two crossings with one plant: it is the distance between K3a and K3b.
	TwinSpacing harness.Length `yaml:"twin_spacing"`

	// Speed holds for a direction that gives none of its own.
	Speed      harness.Speed `yaml:"speed"`
	Direction1 Approach      `yaml:"direction1"`
	Direction2 Approach      `yaml:"direction2"`
	// BrakingDistance is the least distance of an ÜS. Zero means what LeastUeSDistance assumes.
	BrakingDistance harness.Length `yaml:"braking_distance"`

	HET HET `yaml:"het"`
	// HETLoops says that HET and HAT are loops that a vehicle stands on, not buttons.
	HETLoops bool `yaml:"het_loops"`
	AutoHET  bool `yaml:"auto_het"`
	AutoHAT  bool `yaml:"auto_hat"`
	ET       bool `yaml:"et"`
	AT       bool `yaml:"at"`
	RS       bool `yaml:"rs"`
	ES       bool `yaml:"es"`
	// KeyRequest says that a signal-controlled plant can also be requested by key, with an ÜL.
	KeyRequest bool `yaml:"key_request"`
	US         US   `yaml:"us"`
	// GT is the number of reset buttons: 0, 1 or 2.
	GT              int  `yaml:"gt"`
	GTClearsLockout bool `yaml:"gt_clears_lockout"`

	Battery           bool `yaml:"battery"`
	Charger           bool `yaml:"charger"`
	ChargerTestButton bool `yaml:"charger_test_button"`

	Limits Limits `yaml:"limits"`
}

// MaxRoadSignals is the most heads that a crossing may have.
const MaxRoadSignals = 8

// Approach is one direction's way to the crossing.
type Approach struct {
	Speed    harness.Speed `yaml:"speed"`
	SwitchOn SwitchOn      `yaml:"switch_on"`
	// Contact is how far before the crossing the plant is switched on. Zero means 60 s of running.
	Contact harness.Length `yaml:"contact"`
	// UeS is how far before the crossing the ÜS stands. Zero means 30 s of running, or half-way if the contact is nearer than 60 s.
	UeS harness.Length `yaml:"ues"`
	// On and Off name the contacts of a road traffic signal, the latter in the order met.
	On  harness.Signal   `yaml:"on_contact"`
	Off []harness.Signal `yaml:"off_contacts"`

	// ContactAssumed and UeSAssumed mark a distance that no document states. The rules about the layout leave it alone.
	ContactAssumed bool `yaml:"-"`
	UeSAssumed     bool `yaml:"-"`
}

// US is the key switch that makes one switch-on contact ineffective.
type US struct {
	Contact USContact `yaml:"contact"`
	Lamp    bool      `yaml:"lamp"`
	Bell    bool      `yaml:"bell"`
}

// The running times that stand in for distances which the SbV does not give.
const (
	assumedApproach = 60 * time.Second
	assumedSighting = 30 * time.Second
)

// Approach is the way in direction d, with speed and distances filled in.
func (c *Crossing) Approach(d harness.Direction) Approach {
	a := c.Direction1
	if d == harness.Direction2 {
		a = c.Direction2
	}
	if a.Speed == 0 {
		a.Speed = c.Speed
	}
	if a.Contact == 0 {
		a.Contact, a.ContactAssumed = a.Speed.Distance(assumedApproach), true
	}
	if a.UeS == 0 {
		a.UeS, a.UeSAssumed = min(a.Speed.Distance(assumedSighting), a.Contact/2), true
	}
	return a
}

// TrainWorked tells whether trains switch the plant on. Only then has it ÜS, lockout and timed reset.
func (c *Crossing) TrainWorked() bool { return c.Control == ByTrain }

// HasContact tells whether a train in direction d meets a working switch-on contact.
func (c *Crossing) HasContact(d harness.Direction) bool {
	return c.TrainWorked() && c.Approach(d).SwitchOn != OnByKey
}

// HasUeL tells whether a hand control has a monitoring lamp.
func (c *Crossing) HasUeL() bool { return c.ET || c.RS || c.ES || c.KeyRequest }

// USDirection is the direction whose switch-on contact the US key makes ineffective.
func (c *Crossing) USDirection() (d harness.Direction, fitted bool) {
	d = harness.Direction1
	if c.US.Contact == USOnK2 {
		d = harness.Direction2
	}
	return d, c.US.Contact != NoUS && c.HasContact(d)
}
