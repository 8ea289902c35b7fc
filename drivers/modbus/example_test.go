package modbus_test

import (
	"context"
	"fmt"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/drivers/modbus/modbustest"
	"github.com/sbvhil/sbvhil/harness"
)

// Two lamps are bits of a PLC's status word, and a button is a bit of its command word.
func ExampleOpen() {
	var plc modbustest.Memory
	plc.Set(modbus.Input, 0, 0b10)
	plc.Set(modbus.Holding, 0, 0x8000)
	link := modbustest.NewLink(modbustest.Options{Transport: modbus.TCP, Units: map[uint8]modbustest.Unit{1: plc.Answer}})
	defer link.Close()

	device, err := modbus.Open(modbus.Config{
		URL: "tcp://127.0.0.1:5020", Unit: 1, Timeout: patience,
		Dial:   link.Dial, // leave this out for a real PLC
		Driven: []modbus.Point{{Signal: "het", Table: modbus.Holding, Bit: new(uint8(2))}},
		Sensed: []modbus.Point{
			{Signal: "s1.yellow", Table: modbus.Input, Bit: new(uint8(0))},
			{Signal: "s1.red", Table: modbus.Input, Bit: new(uint8(1))},
		},
	})
	if err != nil {
		panic(err)
	}
	defer device.Close()

	lamps := make([]harness.Sample, 2)
	_ = device.Read(lamps)
	_ = device.Write(context.Background(), []harness.Setting{{Signal: "het", Level: harness.On}})
	fmt.Printf("yellow %v, red %v, command word %#x\n", lamps[0].Level, lamps[1].Level, plc.Get(modbus.Holding, 0))
	// Output: yellow 0, red 1, command word 0x8004
}
