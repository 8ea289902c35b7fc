package modbus

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"net"
	"slices"
	"time"
)

// DefaultTimeout is the deadline of one transaction, unless Config says otherwise.
const DefaultTimeout = 500 * time.Millisecond

// Config describes one unit and what is wired to it.
type Config struct {
	// Name is what an error of Open calls the device. In later errors the bench names it.
	Name string
	// URL is read by ParseURL.
	URL string
	// Unit is the address on the bus: 1 to 255 for RTU, anything for TCP.
	Unit uint8
	// Timeout bounds one transaction, and connecting. Zero means DefaultTimeout.
	Timeout time.Duration

	// WriteMultiple writes with function 15 or 16, for a unit that refuses 5 and 6.
	WriteMultiple bool
	// ConnectPause is the silence after connecting, and RequestPause that before each request.
	ConnectPause, RequestPause time.Duration
	// ReadGap is how many unwired addresses in a row one read may span. Some units refuse any, hence zero.
	ReadGap uint16
	// MaxRead is the most addresses in one read. Zero means as many as Modbus allows, halved for as long as the unit refuses.
	MaxRead uint16
	// LooseHeader takes a reply over TCP whatever its header says.
	LooseHeader bool
	// ReadBackOffset is added to an output's address to read it back: 512 on a WAGO 750.
	ReadBackOffset uint16
	// NoReadBack is for a unit whose outputs cannot be read. The device is then no harness.ReadBacker.
	NoReadBack bool

	// Lockstep makes the device a harness.Stepper.
	Lockstep *Lockstep
	// Sensed is in the order of the samples that Read gives.
	Driven, Sensed []Point

	// Dial, if set, takes the place of the network or the serial port.
	Dial func(ctx context.Context) (net.Conn, error)
}

// Lockstep names the registers through which firmware runs on the bench's clock.
type Lockstep struct {
	// Advance is the holding register that takes a number of milliseconds.
	Advance uint16
	// Clock is the first of two input registers with the controller's time.
	Clock uint16
}

func (c Config) timeout() time.Duration { return cmp.Or(c.Timeout, DefaultTimeout) }

// Check finds what is wrong with the configuration, and touches nothing.
func (c Config) Check() error {
	endpoint, err := ParseURL(c.URL)
	switch {
	case err != nil:
		return err
	case endpoint.Transport != TCP && c.Unit == 0:
		return errors.New("unit 0 cannot answer on an RTU bus, where it means all units: use its address from 1 to 255")
	case endpoint.Transport != TCP && c.LooseHeader:
		return errors.New("an RTU frame has no header, so loose_header is only for tcp://: remove it")
	case c.Timeout < 0 || c.ConnectPause < 0 || c.RequestPause < 0:
		return errors.New("a timeout or pause cannot be negative")
	case c.Lockstep != nil && c.Lockstep.Clock == math.MaxUint16:
		return errors.New("the lockstep clock takes two registers, so it cannot start at 65535")
	}
	for _, p := range c.Sensed {
		if err := p.check(); err != nil {
			return err
		}
	}
	return c.checkDriven()
}

func (c Config) checkDriven() error {
	type user struct {
		name string
		bits uint16
	}
	users := map[place][]user{}
	if c.Lockstep != nil {
		users[place{Holding, c.Lockstep.Advance}] = []user{{"lockstep", math.MaxUint16}}
	}
	for _, p := range c.Driven {
		switch err := p.check(); {
		case err != nil:
			return err
		case !p.Table.writable():
			return fmt.Errorf("%s is driven, but %s is read-only: use a coil or a holding register", p.Signal, p.place())
		case p.hasThreshold():
			return fmt.Errorf("%s is driven, and on_above and on_below are for what is sensed: use on_value and off_value", p.Signal)
		case !c.NoReadBack && int(p.Address)+int(p.Registers())-1+int(c.ReadBackOffset) > math.MaxUint16:
			return fmt.Errorf("%s would be read back beyond address 65535: lower the read-back offset", p.Signal)
		}
		for i := range p.Registers() {
			at := place{p.Table, p.Address + i}
			if taken := slices.IndexFunc(users[at], func(other user) bool { return other.bits&p.Mask() != 0 }); taken >= 0 {
				return fmt.Errorf("%s and %s are both on %s: give each its own", users[at][taken].name, p.Signal, at)
			}
			users[at] = append(users[at], user{string(p.Signal), p.Mask()})
		}
	}
	return nil
}

// Cautions lists what is allowed but often a mistake, and touches nothing.
func (c Config) Cautions() []string {
	const allRelays = 0x00FF
	var cautions []string
	for _, p := range c.Driven {
		if p.place() == (place{Coil, allRelays}) {
			cautions = append(cautions, fmt.Sprintf("%s is on coil 255, which switches every relay of a Waveshare board", p.Signal))
		}
		if p.Bit != nil && c.NoReadBack {
			cautions = append(cautions, fmt.Sprintf("%s is a bit of %s, which no_read_back keeps from being read: a write clears every bit of it that no signal uses", p.Signal, p.place()))
		}
	}
	for _, points := range [][]Point{c.Driven, c.Sensed} {
		for _, p := range points {
			if first := tables[p.Table].firstInManuals; first > 1 && p.Address >= first && p.Address < first+1000 {
				cautions = append(cautions, fmt.Sprintf("%s is on %s, which looks like a number from a manual: on the wire that is %d",
					p.Signal, p.place(), p.Address-first))
			}
		}
	}
	return cautions
}
