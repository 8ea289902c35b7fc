package rigs

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/drivers/gpio"
	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
)

// Format is the version of the rig file that this release writes, and the newest that it reads.
const Format = 1

// Layout is the content of a rig file. What is zero takes its default.
type Layout struct {
	Version   int                     `yaml:"version" help:"The format of this file."`
	Name      string                  `yaml:"name" help:"What reports call the rig. The default is the file's name."`
	Field     bool                    `yaml:"field" help:"The rig acts on a real road, so nothing is driven until line and road are confirmed as secured."`
	Simulated bool                    `yaml:"simulated" help:"The controller is a simulation, so no run on this rig is a sign-off."`
	MaxGap    time.Duration           `yaml:"max_gap" help:"The longest unwatched time, or late stimulus, that still gives a verdict. The default is 250ms."`
	Devices   map[string]Device       `yaml:"devices" help:"The rig's equipment, each under a name of your choice."`
	Signals   map[harness.Signal]Wire `yaml:"signals" help:"Where each signal is wired."`
}

// Driver is a kind of device.
type Driver string

// The drivers.
const (
	Modbus   Driver = "modbus"
	GPIO     Driver = "gpio"
	Operator Driver = "operator"
)

// Choices lists the drivers for a rig file.
func (Driver) Choices() []string {
	names := []string{string(Modbus), string(GPIO), string(Operator)}
	for _, own := range slices.Sorted(maps.Keys(ownDrivers)) {
		names = append(names, string(own))
	}
	return names
}

// Device is one piece of equipment, or a person.
type Device struct {
	Driver         Driver        `yaml:"driver" help:"How the device is reached."`
	URL            string        `yaml:"url" help:"tcp://HOST:502, rtu:///dev/ttyUSB0?baud=19200&parity=E or rtu+tcp://HOST:PORT."`
	Unit           *uint8        `yaml:"unit" help:"The Modbus unit. The default is 1."`
	Poll           time.Duration `yaml:"poll" help:"The time from one sample to the next. The default is 10ms."`
	Timeout        time.Duration `yaml:"timeout" help:"The longest wait for a connection or a reply. The default is 500ms."`
	WriteMultiple  bool          `yaml:"write_multiple" help:"Write with functions 15 and 16, for a unit that refuses 5 and 6."`
	ConnectPause   time.Duration `yaml:"connect_pause" help:"Silence after connecting."`
	RequestPause   time.Duration `yaml:"request_pause" help:"Silence before each request."`
	ReadGap        uint16        `yaml:"read_gap" help:"How many unwired addresses in a row one read may span. The default is none."`
	MaxRead        uint16        `yaml:"max_read" help:"The most addresses in one read, for a unit that takes only a few."`
	LooseHeader    bool          `yaml:"loose_header" help:"Take a reply over TCP whatever its header says."`
	Staleness      time.Duration `yaml:"staleness" help:"How old the device's answers may be, where the harness cannot measure it."`
	ReadBackOffset uint16        `yaml:"read_back_offset" help:"Added to an output's address to read it back: 512 on a WAGO 750."`
	NoReadBack     bool          `yaml:"no_read_back" help:"The unit's outputs cannot be read."`
	Lockstep       *Lockstep     `yaml:"lockstep" help:"The registers through which host-built firmware runs on the harness's clock."`
}

// Lockstep names the registers through which firmware runs on the bench's clock.
type Lockstep struct {
	Advance *uint16 `yaml:"advance" help:"The holding register that takes the milliseconds to run."`
	Clock   *uint16 `yaml:"clock" help:"The first of two input registers with the controller's time."`
}

// Wire is where one signal is.
type Wire struct {
	Device     string           `yaml:"device,id" help:"A name under devices."`
	Coil       *uint16          `yaml:"coil" help:"The address of a coil, counted from 0."`
	Discrete   *uint16          `yaml:"discrete" help:"The address of a discrete input, counted from 0."`
	Input      *uint16          `yaml:"input" help:"The address of an input register, counted from 0."`
	Holding    *uint16          `yaml:"holding" help:"The address of a holding register, counted from 0."`
	Bit        *uint8           `yaml:"bit" help:"One bit of an input or holding register, from 0, the least significant, to 15."`
	Type       modbus.ValueType `yaml:"type" help:"How the number lies in the register, or in it and the next. The default is uint16."`
	WordOrder  modbus.WordOrder `yaml:"word_order" help:"Which half of a 32-bit value comes first. The default is high-first."`
	Pin        string           `yaml:"pin" help:"The name of a GPIO line, such as GPIO17."`
	Chip       string           `yaml:"chip" help:"The label of a GPIO chip, for a line without a name."`
	Offset     *uint16          `yaml:"offset" help:"The line's number on that chip, counted from 0."`
	Pull       gpio.Pull        `yaml:"pull,id" help:"The resistor on a GPIO input: up or down."`
	Channel    string           `yaml:"channel" help:"Where the signal is, for a driver that a vendor's own build adds."`
	Invert     bool             `yaml:"invert" help:"The signal is on when the bit is 0 or the line is low."`
	Scale      float64          `yaml:"scale" help:"What one count of an analogue signal is worth, in volts or amperes."`
	Signed     bool             `yaml:"signed" help:"The analogue register holds a signed number."`
	OnAbove    *float64         `yaml:"on_above" help:"The signal is on while the register's value, after scale, is above this."`
	OnBelow    *float64         `yaml:"on_below" help:"The signal is on while the register's value, after scale, is below this."`
	OnValue    *int64           `yaml:"on_value" help:"What is written to the register for on. The default is 1."`
	OffValue   *int64           `yaml:"off_value" help:"What is written to the register for off. The default is 0."`
	Antivalent *Contact         `yaml:"antivalent" help:"A second address on the same device that has the opposite level."`
	Debounce   *time.Duration   `yaml:"debounce" help:"Changes this soon after an edge belong to that edge. The default is 10ms, and none for track sensors."`
	Delay      time.Duration    `yaml:"delay" help:"The most that a relay or filter between device and controller adds."`
	Period     time.Duration    `yaml:"period" help:"For the signal heartbeat: the time from one change to the next. The default is 250ms."`
	PromptOn   string           `yaml:"prompt_on" help:"What an operator must do to turn the signal on."`
	PromptOff  string           `yaml:"prompt_off" help:"What an operator must do to turn the signal off."`
	// Comment is written beside the wire, in place of the signal's meaning.
	Comment string `yaml:"-"`
	// Observed senses a signal that a run would drive. See [LoadPassive].
	Observed bool `yaml:"-"`
}

// defaultDebounce leaves track sensors alone, whose pulses are as brief as a bounce.
func defaultDebounce(s harness.Signal) time.Duration {
	if role := roleOf(s); role == harness.Detector || role == harness.Analogue {
		return 0
	}
	return harness.DefaultDebounce
}

func (w Wire) drives(s harness.Signal) bool { return roleOf(s).Driven() && !w.Observed }

var tables = []modbus.Table{modbus.Coil, modbus.Discrete, modbus.Input, modbus.Holding}

func (w *Wire) slot(table modbus.Table) **uint16 {
	return []**uint16{&w.Coil, &w.Discrete, &w.Input, &w.Holding}[slices.Index(tables, table)]
}

// At is the wire at an address of one of the four Modbus tables.
func (w Wire) At(table modbus.Table, address uint16) Wire {
	*w.slot(table) = &address
	return w
}

// tables lists those in which the wire has an address. A sound Modbus wire has one.
func (w Wire) tables() []modbus.Table {
	return slices.DeleteFunc(slices.Clone(tables), func(t modbus.Table) bool { return *w.slot(t) == nil })
}

func roleOf(s harness.Signal) harness.Role {
	definition, _ := s.Definition()
	return definition.Role
}

// orderedSignals goes by role, device and address, so that the order in a file changes nothing.
func (l Layout) orderedSignals() []harness.Signal {
	var driven, sensed []harness.Signal
	for _, s := range slices.SortedFunc(maps.Keys(l.Signals), func(a, b harness.Signal) int {
		p, q := l.Signals[a].point(a), l.Signals[b].point(b)
		return cmp.Or(cmp.Compare(l.Signals[a].Device, l.Signals[b].Device),
			cmp.Compare(p.Table, q.Table), cmp.Compare(p.Address, q.Address), cmp.Compare(p.Mask(), q.Mask()), cmp.Compare(a, b))
	}) {
		if roleOf(s).Driven() {
			driven = append(driven, s)
		} else {
			sensed = append(sensed, s)
		}
	}
	return append(driven, sensed...)
}

func (l Layout) deviceNames() []string { return slices.Sorted(maps.Keys(l.Devices)) }
