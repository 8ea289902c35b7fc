package rigs

import (
	"fmt"
	"regexp"

	"github.com/sbvhil/sbvhil/harness"
)

// OwnDriver is a driver that a vendor's program adds to the built-in ones. In a rig file its devices take
// url and poll, and its wires channel, debounce and delay. What url and channel mean is the driver's business.
type OwnDriver struct {
	// Check, if set, finds fault with a device when the rig file is read. It must touch nothing.
	// It is called first with no channel, and then with one at a time.
	Check func(OwnDevice) error
	// Open reaches the device, and drives nothing.
	Open func(OwnDevice) (harness.Device, error)
}

// OwnDevice is what a rig file says of one device. [harness.Device.Read] fills its samples in the order of Sensed.
type OwnDevice struct {
	URL            string
	Driven, Sensed []Channel
}

// Channel is where one signal is on an [OwnDevice].
type Channel struct {
	Signal harness.Signal
	Name   string
}

var (
	ownDrivers = map[Driver]OwnDriver{}
	driverName = regexp.MustCompile(`^[a-z][a-z0-9-]*$`)
)

// RegisterDriver lets rig files name a driver. Call it before any is read.
func RegisterDriver(name Driver, driver OwnDriver) {
	if deviceKeys[name] != nil || !driverName.MatchString(string(name)) || driver.Open == nil {
		panic(fmt.Sprintf("rigs: driver %q needs Open and a name of its own, in lower case", name))
	}
	ownDrivers[name] = driver
	deviceKeys[name] = []string{"driver", "url", "poll"}
	wireKeys[name] = []string{"device", "channel", "debounce", "delay", "period"}
}

func (d Driver) isOwn() bool { return ownDrivers[d].Open != nil }

func (s station) ownDevice() OwnDevice {
	channel := func(w Wire, signal harness.Signal) Channel { return Channel{signal, w.Channel} }
	return OwnDevice{URL: s.URL, Driven: each(s.driven, channel), Sensed: each(s.sensed, channel)}
}

func (c *checker) checkOwn(at key, s station) {
	if check := ownDrivers[s.Driver].Check; check != nil {
		c.failWith(at, check(s.ownDevice()))
	}
}

func (c *checker) checkChannel(signal harness.Signal, w Wire, alone station) {
	if w.Channel == "" {
		c.fail(signalKey(signal), fmt.Sprintf("%s has no channel", signal), "add the key channel, which tells the driver where the signal is")
		return
	}
	c.checkOwn(signalKey(signal), alone)
}

// ownEquipment is the same for all devices that are one piece of equipment, in any rig file.
func (d Device) ownEquipment() string { return fmt.Sprint(d.Driver, " ", d.URL) }
