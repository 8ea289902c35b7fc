package rigs

import (
	"cmp"
	"fmt"
	"math"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
)

// place is one coil, register or pin, however the file's device entries divide the equipment.
type place struct{ unit, spot string }

// claim is a signal's use of a place. Outside Modbus, its point has only the signal.
type claim = modbus.Point

// claims says who writes and who reads each place.
type claims struct {
	written map[place][]claim
	// echoed is where a read only gives back what the rig wrote. On a WAGO that is not where it was written.
	echoed map[place][]claim
	read   map[place][]claim
}

// lockstepUser stands for the lockstep registers among the signals.
const lockstepUser harness.Signal = "lockstep"

func modbusPlace(d Device, table modbus.Table, address uint16) place {
	endpoint, _ := modbus.ParseURL(d.URL) // checked already
	return place{fmt.Sprint(endpoint, " unit ", valueOr(d.Unit, defaultUnit)), fmt.Sprint(table, " ", address)}
}

func (c *checker) checkSharing() {
	taken := claims{map[place][]claim{}, map[place][]claim{}, map[place][]claim{}}
	for _, d := range c.Devices {
		if lockstep := []claim{{Signal: lockstepUser}}; d.Lockstep != nil {
			advance := modbusPlace(d, modbus.Holding, *d.Lockstep.Advance)
			taken.written[advance], taken.echoed[advance] = lockstep, lockstep
			taken.echoed[modbusPlace(d, modbus.Input, *d.Lockstep.Clock)] = lockstep
			taken.echoed[modbusPlace(d, modbus.Input, *d.Lockstep.Clock+1)] = lockstep
		}
	}
	for _, signal := range c.signalsInFileOrder() {
		for _, w := range c.Signals[signal].contacts() {
			c.claimContact(taken, signal, w)
		}
	}
}

func (c *checker) claimContact(taken claims, signal harness.Signal, w Wire) {
	switch d := c.Devices[w.Device]; d.Driver {
	case Modbus:
		p, before := w.point(signal), len(c.errors)
		for i := uint16(0); i < p.Registers() && len(c.errors) == before; i++ {
			c.claim(taken, p, modbusPlace(d, p.Table, p.Address+i), modbusPlace(d, p.Table, p.Address+i+d.ReadBackOffset))
		}
	case GPIO:
		// The kernel gives a line to one claimant, so even two sensed signals cannot share one.
		c.claimAlone(taken, claim{Signal: signal}, place{spot: w.line(signal).Place()})
	case Operator:
	default:
		channel := place{d.ownEquipment(), "channel " + w.Channel}
		c.claim(taken, claim{Signal: signal}, channel, channel)
	}
}

// overlapping finds one of the claims that takes any bit of ours.
func overlapping(others []claim, ours claim) (harness.Signal, bool) {
	for _, other := range others {
		if other.Mask()&ours.Mask() != 0 {
			return other.Signal, true
		}
	}
	return "", false
}

const ownAddress = "give each its own"

func (c *checker) claimAlone(taken claims, ours claim, at place) {
	if other, found := overlapping(taken.written[at], ours); found {
		c.clash(ours, other, at, "", ownAddress)
	}
	taken.written[at] = append(taken.written[at], ours)
}

func (c *checker) claim(taken claims, ours claim, at, echo place) {
	const ownOutput = ", so the rig would sense its own output"
	if c.Signals[ours.Signal].drives(ours.Signal) {
		c.claimAlone(taken, ours, at)
		if other, found := overlapping(taken.read[echo], ours); found {
			c.clash(ours, other, echo, ownOutput, ownAddress)
		}
		taken.echoed[echo] = append(taken.echoed[echo], ours)
		return
	}
	if other, found := overlapping(taken.echoed[at], ours); found {
		c.clash(ours, other, at, ownOutput, ownAddress)
	} else {
		c.checkToldApart(taken.read[at], ours, at)
	}
	taken.read[at] = append(taken.read[at], ours)
}

// checkToldApart lets sensed signals share an address only if each reads something else from it.
func (c *checker) checkToldApart(others []claim, ours claim, at place) {
	for _, other := range others {
		switch {
		case max(ours.Registers(), other.Registers()) > 1 && layoutOf(ours) != layoutOf(other):
			c.clash(ours, other.Signal, at, ", as parts of different values",
				"a 32-bit value takes its register and the next, so check both addresses, types and word orders")
		case readingOf(ours) != readingOf(other):
			continue
		case ours.Invert != other.Invert && ours.Signal != other.Signal:
			c.warn(signalKey(ours.Signal), fmt.Sprintf("%s and %s are both read from %s, so the rig can never see both on, or both off", other.Signal, ours.Signal, at.spot))
		case ours.Table.Registers():
			c.clash(ours, other.Signal, at, ", with nothing to tell them apart", "give each its own address, or its own bit or threshold")
		default:
			c.clash(ours, other.Signal, at, ", with nothing to tell them apart", ownAddress)
		}
		return
	}
}

func layoutOf(p claim) claim {
	return claim{Address: p.Address, Type: p.Type, WordOrder: cmp.Or(p.WordOrder, modbus.HighFirst)}
}

// reading is what a sensed signal makes of its address.
type reading struct {
	analogue            bool
	bits                uint16
	above, below, scale float64
}

func readingOf(p claim) reading {
	r := reading{roleOf(p.Signal) == harness.Analogue, p.Mask(), valueOr(p.OnAbove, math.Inf(-1)), valueOr(p.OnBelow, math.Inf(1)), 0}
	if !r.analogue {
		r.scale = cmp.Or(p.Scale, 1)
	}
	return r
}

func (c *checker) clash(ours claim, other harness.Signal, at place, consequence, remedy string) {
	signal := ours.Signal
	if ours.Bit != nil {
		at.spot += fmt.Sprint(" bit ", *ours.Bit)
	}
	switch theirs, device := c.Signals[other].Device, c.Signals[signal].Device; {
	case other == lockstepUser:
		c.fail(signalKey(signal), fmt.Sprintf("%s is on %s, which is a lockstep register", signal, at.spot), "give the signal another address")
		return
	case other == signal:
		c.fail(signalKey(signal), fmt.Sprintf("%s and its antivalent contact are both on %s", signal, at.spot), ownAddress)
		return
	case theirs != device:
		at.spot += fmt.Sprintf(" (the devices %q and %q are the same equipment)", theirs, device)
	}
	c.fail(signalKey(signal), fmt.Sprintf("%s and %s (line %d) are both on %s%s", signal, other, c.locate(signalKey(other)...).Line, at.spot, consequence), remedy)
}
