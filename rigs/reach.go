package rigs

import (
	"context"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
)

// Reached is how a device answered when the rig was opened.
type Reached struct {
	// Device is its name in the rig file, and Where its URL and unit, or its driver.
	Device, Where string
	// Inputs is the median time to read all sensed signals, and Outputs that to read all driven ones back.
	// Each is zero if there is nothing to read.
	Inputs, Outputs time.Duration
	// Active lists the driven signals that were found away from rest.
	Active []harness.Signal
	// Unreadable says that the device refused to read its outputs back.
	Unreadable bool
}

// reach reads a device, since a serial port opens with nothing on it. It closes one that does not answer.
func (b *Bench) reach(ctx context.Context, s station, device harness.Device) (err error) {
	reached := Reached{Device: s.name, Where: s.where()}
	if samples := make([]harness.Sample, len(s.sensed)); len(samples) > 0 {
		reached.Inputs, err = roundTrip(ctx, func() error { return device.Read(samples) })
	}
	if outputs, ok := device.(harness.ReadBacker); ok && err == nil && len(s.driven) > 0 {
		var found []harness.Setting
		reached.Outputs, err = roundTrip(ctx, func() (err error) {
			found, err = outputs.ReadBack()
			return err
		})
		if reached.Unreadable = len(found) == 0; reached.Unreadable {
			reached.Outputs = 0
		}
		for _, setting := range found {
			if setting.Level != roleOf(setting.Signal).Rest() && !setting.Signal.Housekeeping() && !slices.Contains(reached.Active, setting.Signal) {
				reached.Active = append(reached.Active, setting.Signal)
			}
		}
	}
	if err != nil {
		_ = device.Close() // the cause says more
		return err
	}
	b.reached = append(b.reached, reached)
	if inspector, ok := device.(modbus.Inspector); ok {
		b.inspectors[s.name] = inspector
		b.adviseOnQuirks(s, inspector.Quirks())
	}
	return nil
}

// roundTrip is the median time of a few reads, fewer on a slow link. One lost frame does not make a device unreachable.
func roundTrip(ctx context.Context, read func() error) (time.Duration, error) {
	const (
		mostReads, mostFailures = 5, 3
		enough, patience        = 50 * time.Millisecond, time.Second
	)
	var times []time.Duration
	for start, failures := time.Now(), 0; len(times) == 0 || len(times) < mostReads && time.Since(start) < enough; {
		request := time.Now()
		if err := read(); err == nil {
			times = append(times, max(time.Since(request), time.Nanosecond))
		} else if failures++; failures == mostFailures || time.Since(start) > patience || ctx.Err() != nil {
			return 0, err
		}
	}
	slices.Sort(times)
	return times[len(times)/2], nil
}
