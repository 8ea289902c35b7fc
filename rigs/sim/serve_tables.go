package sim

import (
	"math"
	"sync"
	"time"

	"github.com/simonvetter/modbus"

	"github.com/sbvhil/sbvhil/harness"
)

// tables is a controller as the four tables of Modbus. Each request is answered as a whole, at one instant.
type tables struct {
	mu                       sync.Mutex
	controller               *Controller
	coils, discretes, inputs []harness.Signal
	lockstep                 bool
	// epoch is when the controller's time was zero, on the real clock.
	epoch time.Time
}

func newTables(c *Controller, lockstep bool) *tables {
	t := &tables{controller: c, coils: c.driven, lockstep: lockstep, epoch: time.Now().Add(-c.Now())}
	for _, signal := range c.sensed {
		if definition, _ := signal.Definition(); definition.Role == harness.Analogue {
			t.inputs = append(t.inputs, signal)
		} else {
			t.discretes = append(t.discretes, signal)
		}
	}
	return t
}

// answer gives the value at each address of a request, with the controller brought up to the present.
func answer[T any](t *tables, first, count uint16, exists func(address int) bool, value func(address int) T) ([]T, error) {
	values := make([]T, count)
	for i := range values {
		if !exists(int(first) + i) {
			return nil, modbus.ErrIllegalDataAddress
		}
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if !t.lockstep {
		t.controller.AdvanceTo(time.Since(t.epoch))
	}
	for i := range values {
		values[i] = value(int(first) + i)
	}
	return values, nil
}

func within(table []harness.Signal) func(int) bool {
	return func(address int) bool { return address < len(table) }
}

func (t *tables) HandleCoils(request *modbus.CoilsRequest) ([]bool, error) {
	return answer(t, request.Addr, request.Quantity, within(t.coils), func(address int) bool {
		signal := t.coils[address]
		definition, _ := signal.Definition()
		inverted := definition.Role.Rest() == harness.On
		if request.IsWrite {
			t.controller.Set(signal, request.Args[address-int(request.Addr)] != inverted)
		}
		return t.controller.Input(signal) != inverted
	})
}

func (t *tables) HandleDiscreteInputs(request *modbus.DiscreteInputsRequest) ([]bool, error) {
	return answer(t, request.Addr, request.Quantity, within(t.discretes), func(address int) bool {
		return t.controller.Output(t.discretes[address]) != harness.Off
	})
}

func (t *tables) HandleInputRegisters(request *modbus.InputRegistersRequest) ([]uint16, error) {
	const highWord, lowWord = int(ClockRegister), int(ClockRegister) + 1
	exists := func(address int) bool {
		return address < len(t.inputs) || t.lockstep && (address == highWord || address == lowWord)
	}
	return answer(t, request.Addr, request.Quantity, exists, func(address int) uint16 {
		switch clock := t.controller.clock(); address {
		case highWord:
			return uint16(clock >> 16)
		case lowWord:
			return uint16(clock)
		default:
			hundredths := math.Round(100 * float64(t.controller.Output(t.inputs[address])))
			return uint16(min(max(hundredths, 0), math.MaxUint16))
		}
	})
}

func (t *tables) HandleHoldingRegisters(request *modbus.HoldingRegistersRequest) ([]uint16, error) {
	const longestStep = 60000
	switch {
	case !t.lockstep || request.Addr != AdvanceRegister || request.Quantity != 1:
		return nil, modbus.ErrIllegalDataAddress
	case !request.IsWrite:
		return []uint16{0}, nil
	case request.Args[0] < 1 || request.Args[0] > longestStep:
		return nil, modbus.ErrIllegalDataValue
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	t.controller.Advance(time.Duration(request.Args[0]) * time.Millisecond)
	// The clock counts whole milliseconds, and must not say that an output changed before it did.
	t.controller.AdvanceTo((t.controller.Now() + time.Millisecond - 1).Truncate(time.Millisecond))
	return request.Args, nil
}
