package modbus

import (
	"context"
	"fmt"

	"github.com/sbvhil/sbvhil/harness"
)

// device is a unit as the bench sees it.
type device struct {
	unit   *unit
	sensed *batch
	// driven has two points for a signal on antivalent outputs.
	driven      map[harness.Signal][]Point
	lastWritten harness.Setting
}

func newDevice(config Config, l *link) *device {
	d := &device{unit: &unit{Config: config, link: l}, sensed: newBatch(config.Sensed, config), driven: map[harness.Signal][]Point{}}
	for _, p := range config.Driven {
		d.driven[p.Signal] = append(d.driven[p.Signal], p)
	}
	return d
}

func (d *device) Read(into []harness.Sample) error {
	if len(into) != len(d.sensed.samples) {
		return fmt.Errorf("asked for %d samples of %d signals", len(into), len(d.sensed.samples))
	}
	if err := d.unit.missedBreak(); err != nil {
		return err
	}
	if err := d.sensed.read(d.unit, ""); err != nil {
		return err
	}
	copy(into, d.sensed.samples)
	return nil
}

// Write makes one transaction a setting: a request for several coils does not say which of them moves first.
func (d *device) Write(ctx context.Context, settings []harness.Setting) error {
	for _, s := range settings {
		points := d.driven[s.Signal]
		if len(points) == 0 {
			return fmt.Errorf("%s is not driven by this device", s.Signal)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		d.lastWritten = s
		for _, p := range points {
			if err := d.set(p, (s.Level != harness.Off) != p.Invert); err != nil {
				return err
			}
		}
	}
	return nil
}

func (d *device) set(p Point, on bool) error {
	if p.Bit != nil {
		return d.unit.writeBit(p.Address, *p.Bit, on)
	}
	value, off := p.values()
	if !on {
		value = off
	}
	return d.unit.write(p.place(), registersOf(value, p.valueType(), p.WordOrder)...)
}

// FeedWatchdog repeats the last write. A watchdog starts to run only with the first.
func (d *device) FeedWatchdog() error {
	if d.lastWritten.Signal == "" {
		return nil
	}
	return d.Write(context.Background(), []harness.Setting{d.lastWritten})
}

func (d *device) Close() error { return d.unit.link.leave(d.unit) }
