package modbus_test

import (
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/drivers/modbus/modbustest"
	"github.com/sbvhil/sbvhil/harness"
)

func init() { harness.Declare(harness.Definition{Pattern: "button.*", Role: harness.Button}) }

func TestEachTypeInEitherWordOrder(t *testing.T) {
	type point = modbus.Point
	for name, c := range map[string]struct {
		point point
		words []uint16
		want  harness.Sample
	}{
		"int16":                {point{Signal: "meter.a", Type: modbus.Int16}, []uint16{0xFFFE}, harness.Sample{Level: -2}},
		"uint32":               {point{Signal: "meter.a", Type: modbus.Uint32}, []uint16{0x8000, 1}, harness.Sample{Level: 1<<31 + 1}},
		"int32, low first":     {point{Signal: "meter.a", Type: modbus.Int32, WordOrder: modbus.LowFirst, Scale: 0.1}, []uint16{0xFFF9, 0xFFFF}, harness.Sample{Level: -0.7}},
		"float32":              {point{Signal: "meter.a", Type: modbus.Float32}, []uint16{0x4212, 0x6666}, harness.Sample{Level: 36.6}},
		"float32, low first":   {point{Signal: "meter.a", Type: modbus.Float32, WordOrder: modbus.LowFirst}, []uint16{0x6666, 0x4212}, harness.Sample{Level: 36.6}},
		"not a number":         {point{Signal: "meter.a", Type: modbus.Float32}, []uint16{0x7FC0, 0}, harness.Sample{Unknown: true}},
		"no number for a lamp": {point{Signal: "lamp", Type: modbus.Float32, OnBelow: new(1.0)}, []uint16{0xFF80, 0}, harness.Sample{Unknown: true}},
		"above, after scale":   {point{Signal: "lamp", Scale: 0.001, OnAbove: new(0.2)}, []uint16{201}, harness.Sample{Level: harness.On}},
		"on the threshold":     {point{Signal: "lamp", Type: modbus.Float32, OnAbove: new(0.2)}, []uint16{0x3E4C, 0xCCCD}, harness.Sample{}},
		"below, inverted":      {point{Signal: "lamp", OnBelow: new(5.0), Invert: true}, []uint16{4}, harness.Sample{}},
		"above the window":     {point{Signal: "lamp", OnAbove: new(1.0), OnBelow: new(3.0)}, []uint16{3}, harness.Sample{}},
		"the top bit":          {point{Signal: "lamp", Bit: new(uint8(15))}, []uint16{0x8000}, harness.Sample{Level: harness.On}},
		"another bit":          {point{Signal: "lamp", Bit: new(uint8(0))}, []uint16{0xFFFE}, harness.Sample{}},
	} {
		t.Run(name, func(t *testing.T) {
			overTCP(t, func(f *fixture) {
				c.point.Table, c.point.Address = modbus.Input, 1
				f.memory.Set(modbus.Input, 1, c.words...)
				f.config.Sensed = append(f.config.Sensed, c.point)
				samples := make([]harness.Sample, 2)
				f.Expect(f.open().Read(samples)).To(Succeed())
				f.Expect(samples[1]).To(Equal(c.want))
				f.Expect(f.memory.Requests()).To(HaveLen(1))
			})
		})
	}
}

func (f *fixture) commandWord(value uint16) harness.Device {
	f.memory.Set(modbus.Holding, 0, value)
	f.config.Driven = []modbus.Point{
		{Signal: "button.a", Table: modbus.Holding, Bit: new(uint8(0))}, {Signal: "button.b", Table: modbus.Holding, Bit: new(uint8(1))},
	}
	return f.open()
}

func TestAWriteKeepsTheOtherBitsAsThePLCHasThemNow(t *testing.T) {
	over(t, everyTransport, func(f *fixture) {
		d := f.commandWord(0x0100)
		f.Expect(set(d, "button.a", harness.On)).To(Succeed())
		f.Expect(f.memory.Get(modbus.Holding, 0)).To(BeEquivalentTo(0x0101))
		f.memory.Set(modbus.Holding, 0, 0x8001)
		f.Expect(set(d, "button.b", harness.On)).To(Succeed())
		f.Expect(f.memory.Get(modbus.Holding, 0)).To(BeEquivalentTo(0x8003))

		time.Sleep(time.Minute)
		f.memory.Set(modbus.Holding, 0, 0)
		f.Expect(set(d, "button.b", harness.Off)).To(Succeed())
		f.Expect(d.(harness.ReadBacker).ReadBack()).To(HaveEach(HaveField("Level", harness.Off)), "a write must not cover up a reboot")
	})
}

func TestAnOldAnswerDoesNotUndoABitJustWritten(t *testing.T) {
	overTCP(t, func(f *fixture) {
		f.options.Units[1] = func(r modbustest.Request) ([]uint16, modbustest.Exception) {
			if r.Values == nil {
				return []uint16{0x0100}, 0
			}
			return f.memory.Answer(r)
		}
		d := f.commandWord(0x0100)
		f.Expect([]error{set(d, "button.a", harness.On), set(d, "button.b", harness.On)}).To(HaveEach(Succeed()))
		f.Expect(f.memory.Get(modbus.Holding, 0)).To(BeEquivalentTo(0x0103))
	})
}

func TestCommandValuesReadBackAsThemselvesOrAsOneAndZero(t *testing.T) {
	overTCP(t, func(f *fixture) {
		f.memory.Set(modbus.Holding, 0, 0, 0, 0)
		f.config.Driven = []modbus.Point{
			{Signal: "button.a", Table: modbus.Holding, OnValue: new(int64(0x0100)), OffValue: new(int64(0x0200))},
			{Signal: "button.b", Table: modbus.Holding, Address: 1, Type: modbus.Float32, WordOrder: modbus.LowFirst, OnValue: new(int64(24))},
		}
		d := f.open()
		f.Expect([]error{set(d, "button.a", harness.Off), set(d, "button.b", harness.On)}).To(HaveEach(Succeed()))
		f.Expect([]uint16{f.memory.Get(modbus.Holding, 0), f.memory.Get(modbus.Holding, 2)}).To(Equal([]uint16{0x0200, 0x41C0}))
		for found, want := range map[uint16]harness.Level{0x0100: harness.On, 0x0200: harness.Off, 1: harness.On, 0: harness.Off} {
			f.memory.Set(modbus.Holding, 0, found)
			f.Expect(d.(harness.ReadBacker).ReadBack()).To(Equal([]harness.Setting{{Signal: "button.a", Level: want}, {Signal: "button.b", Level: harness.On}}))
		}
	})
}
