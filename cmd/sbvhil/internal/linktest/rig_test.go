package linktest

import (
	"sync"
	"time"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/drivers/modbus/modbustest"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/rigs/sim"
)

// module is an I/O module wired to a controller: a coil for each driven signal, and an input register for each sensed one.
// Coils are inverted for supplies, so that a module without power leaves the plant at rest.
type module struct {
	mu             sync.Mutex
	controller     *sim.Controller
	driven, sensed []modbus.Point
	lockstep       bool
	start          time.Time
}

const (
	lockstepRegister = 1000
	// clockAtStart makes the controller's clock wrap during a run.
	clockAtStart = 1<<32 - 20_000
)

func newModule(c *sim.Controller, lockstep bool) *module {
	m := &module{controller: c, lockstep: lockstep, start: time.Now()}
	driven, sensed := c.Signals()
	for address, signal := range driven {
		definition, _ := signal.Definition()
		m.driven = append(m.driven, modbus.Point{Signal: signal, Table: modbus.Coil, Address: uint16(address), Invert: definition.Role == harness.Supply})
	}
	for address, signal := range sensed {
		point := modbus.Point{Signal: signal, Table: modbus.Input, Address: uint16(address), Scale: 1}
		if definition, _ := signal.Definition(); definition.Role == harness.Analogue {
			point.Scale = 0.01
		}
		m.sensed = append(m.sensed, point)
	}
	return m
}

// now brings the controller up to date, and locks it.
func (m *module) now() (unlock func()) {
	m.mu.Lock()
	if !m.lockstep {
		m.controller.AdvanceTo(time.Since(m.start))
	}
	return m.mu.Unlock
}

func (m *module) dropOutputs() {
	defer m.now()()
	for _, p := range m.driven {
		m.controller.Set(p.Signal, p.Invert)
	}
}

func (m *module) answer(r modbustest.Request) (values []uint16, _ modbustest.Exception) {
	defer m.now()()
	switch {
	case r.Address == lockstepRegister && r.Values != nil:
		// The controller's timers need not fall on whole milliseconds, but its steps must.
		m.controller.Advance(time.Duration(r.Values[0]) * time.Millisecond)
		m.controller.AdvanceTo((m.controller.Now() + time.Millisecond - 1).Truncate(time.Millisecond))
	case r.Address == lockstepRegister:
		clock := clockAtStart + uint32(m.controller.Now().Milliseconds())
		values = []uint16{uint16(clock >> 16), uint16(clock)}
	case r.Table == modbus.Coil && r.Values != nil:
		p := m.driven[r.Address]
		m.controller.Set(p.Signal, (r.Values[0] == 1) != p.Invert)
	case r.Table == modbus.Coil:
		for _, p := range m.driven[r.Address:][:r.Count] {
			values = append(values, uint16(harness.LevelOf(m.controller.Input(p.Signal) != p.Invert)))
		}
	case r.Table == modbus.Input:
		values = make([]uint16, r.Count)
		for i, p := range m.sensed[r.Address:][:r.Count] {
			values[i] = uint16(float64(m.controller.Output(p.Signal))/p.Scale + 0.5)
		}
	default:
		return nil, modbustest.IllegalFunction
	}
	return values, 0
}

// bench reaches the module through link.
func (m *module) bench(link *modbustest.Link, c conditions) (*harness.Bench, error) {
	config := modbus.Config{
		Name: "io", URL: urls[c.transport], Unit: 1, Timeout: c.timeout, NoReadBack: c.noReadBack,
		Driven: m.driven, Sensed: m.sensed, Dial: link.Dial,
	}
	rig := harness.Rig{Clock: harness.Real, MaxGap: c.maxGap}
	if m.lockstep {
		rig.Clock, config.Lockstep = harness.Lockstep, &modbus.Lockstep{Advance: lockstepRegister, Clock: lockstepRegister}
	}
	device, err := modbus.Open(config)
	if err != nil {
		return nil, err
	}
	rig.Ports = []harness.Port{{Name: config.Name, Device: device, Driven: wires(m.driven, 0), Sensed: wires(m.sensed, c.debounce), Poll: c.poll}}
	return harness.NewBench(rig)
}

// Nothing is opened at these, since the link is dialled directly.
var urls = map[modbus.Transport]string{
	modbus.TCP:        "tcp://127.0.0.1:5020",
	modbus.RTU:        "rtu:///no/such/port?baud=115200",
	modbus.RTUOverTCP: "rtu+tcp://127.0.0.1:5020",
}

func wires(points []modbus.Point, debounce time.Duration) (wires []harness.Wire) {
	for _, p := range points {
		wires = append(wires, harness.Wire{Signal: p.Signal, Debounce: debounce})
	}
	return wires
}
