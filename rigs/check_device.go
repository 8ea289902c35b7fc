package rigs

import (
	"cmp"
	"fmt"
	"time"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
)

var deviceKeys = map[Driver][]string{
	Modbus: {
		"driver", "url", "unit", "poll", "timeout", "write_multiple", "connect_pause", "request_pause",
		"read_gap", "max_read", "loose_header", "staleness", "read_back_offset", "no_read_back", "lockstep",
	},
	GPIO:     {"driver", "poll"},
	Operator: {"driver"},
}

func (c *checker) checkDevices() {
	firstOn := map[string]string{}
	for _, name := range c.doc.Keys("devices") {
		d, at := c.Devices[name], deviceKey(name)
		if d.Driver == "" {
			c.fail(at, fmt.Sprintf("the device %q has no driver", name), "add driver: modbus, gpio or operator")
			continue
		}
		c.checkKeys(at, d.Driver, deviceKeys[d.Driver])
		if d.Driver != Operator {
			c.checkPoll(name, d)
		}
		if d.Driver.isOwn() {
			c.checkOwn(at, station{Device: d})
		}
		if d.Driver == Modbus {
			c.checkModbus(name, d)
			c.checkLink(name, d, firstOn)
		}
	}
	c.checkClocks()
}

func (c *checker) checkPoll(name string, d Device) {
	at := deviceKey(name).sub("poll")
	c.checkTime(at, d.Poll, 100*time.Microsecond, time.Minute)
	if poll, maxGap := cmp.Or(d.Poll, harness.DefaultPoll), cmp.Or(c.MaxGap, harness.DefaultMaxGap); poll >= maxGap {
		c.fail(at, fmt.Sprintf("%s: poll (%s) is not below max_gap (%s), so no case could get a verdict", name, timeText(poll), timeText(maxGap)),
			"lower poll, or raise max_gap")
	}
}

func (c *checker) checkModbus(name string, d Device) {
	at := deviceKey(name)
	c.checkTime(at.sub("timeout"), d.Timeout, time.Millisecond, time.Minute)
	c.checkTime(at.sub("connect_pause"), d.ConnectPause, 0, 30*time.Second)
	c.checkTime(at.sub("request_pause"), d.RequestPause, 0, 10*time.Second)
	c.checkTime(at.sub("staleness"), d.Staleness, 0, time.Minute)
	if maxGap := cmp.Or(c.MaxGap, harness.DefaultMaxGap); d.Staleness > maxGap {
		c.fail(at.sub("staleness"), fmt.Sprintf("%s: staleness (%s) is above max_gap (%s), so no case could get a verdict", name, timeText(d.Staleness), timeText(maxGap)),
			"switch off the gateway's storage mode, or raise max_gap to "+timeText(d.Staleness))
	}
	if d.MaxRead == 0 && c.doc.Has(at.sub("max_read")...) {
		c.fail(at.sub("max_read"), name+": max_read is 0, so nothing could be read", "write 1 or more, or remove it")
	}
	_, badURL := modbus.ParseURL(d.URL)
	switch {
	case d.URL == "":
		c.fail(at, fmt.Sprintf("the device %q has no url", name), "add one, like url: tcp://HOST:502")
	case badURL != nil:
		c.failWith(at.sub("url"), badURL)
	case d.Lockstep != nil && (d.Lockstep.Advance == nil || d.Lockstep.Clock == nil):
		c.fail(at.sub("lockstep"), "lockstep needs both of its registers", "write it like {advance: 100, clock: 100}")
	case d.NoReadBack && d.ReadBackOffset != 0:
		c.fail(at.sub("read_back_offset"), name+": no_read_back and read_back_offset contradict each other", "remove one")
	default:
		// One key at a time, so that the driver's complaint lands on that key's line.
		c.failWith(at.sub("unit"), station{Device: Device{URL: d.URL, Unit: d.Unit}}.modbusConfig().Check())
		c.failWith(at.sub("loose_header"), station{Device: Device{URL: d.URL, LooseHeader: d.LooseHeader}}.modbusConfig().Check())
		c.failWith(at.sub("lockstep"), station{Device: Device{URL: d.URL, Lockstep: d.Lockstep}}.modbusConfig().Check())
	}
}

// checkLink makes sure that the devices on one port agree on its settings.
func (c *checker) checkLink(name string, d Device, firstOn map[string]string) {
	endpoint, err := modbus.ParseURL(d.URL)
	if err != nil {
		return // reported already
	}
	first := cmp.Or(firstOn[endpoint.String()], name)
	firstOn[endpoint.String()] = first
	if other, _ := modbus.ParseURL(c.Devices[first].URL); other != endpoint {
		c.fail(deviceKey(name).sub("url"), fmt.Sprintf("%q and %q share %s, but with different settings", first, name, endpoint), "give both the same url")
	}
}

// checkClocks keeps the real clock out of a rig in lockstep.
func (c *checker) checkClocks() {
	stepper := ""
	for _, name := range c.doc.Keys("devices") {
		if c.Devices[name].Lockstep == nil || c.Devices[name].Driver != Modbus {
			continue
		}
		if stepper != "" {
			c.fail(deviceKey(name).sub("lockstep"), fmt.Sprintf("%q and %q both have lockstep, but a rig has one clock", stepper, name), "keep it on one device")
		}
		stepper = cmp.Or(stepper, name)
	}
	for _, name := range c.doc.Keys("devices") {
		if driver := c.Devices[name].Driver; stepper != "" && (driver == GPIO || driver == Operator || driver.isOwn()) {
			c.fail(deviceKey(name), fmt.Sprintf("%q (%s) lives in real time, but %q runs in lockstep", name, driver, stepper), "remove this device, or lockstep")
		}
	}
}
