package sim

import (
	"context"
	"maps"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// Controller is a simulated controller whose time passes only in Advance. It is not safe for concurrent use.
type Controller struct {
	program        plc.Program
	scan           plc.Scan
	previous       plc.Levels
	driven, sensed []harness.Signal
	clockStart     time.Duration
	// changes counts the scans that changed an output.
	changes int
}

func newController(s *site.Site, program plc.Program) *Controller {
	c := &Controller{program: program, scan: plc.Scan{In: plc.Levels{}, Out: plc.Levels{}}, previous: plc.Levels{}}
	for _, signal := range s.Signals() {
		definition, _ := signal.Definition()
		if definition.Role.Driven() {
			c.driven = append(c.driven, signal)
		} else {
			c.sensed = append(c.sensed, signal)
		}
	}
	// A supply that the rig has no wire for is connected all the same.
	for _, definition := range harness.Definitions() {
		c.scan.In.Set(harness.Signal(definition.Pattern), definition.Role == harness.Supply)
	}
	for _, signal := range c.driven {
		definition, _ := signal.Definition()
		c.scan.In.Set(signal, definition.Role.Rest() == harness.On)
	}
	c.run()
	return c
}

// Signals lists what a rig drives and senses at this controller.
func (c *Controller) Signals() (driven, sensed []harness.Signal) { return c.driven, c.sensed }

// run scans the program once, and tells whether an output changed.
func (c *Controller) run() (changed bool) {
	c.previous, c.scan.Out = c.scan.Out, c.previous
	clear(c.scan.Out)
	c.scan.Wake = harness.Forever
	c.program.Scan(&c.scan)
	if changed = !maps.Equal(c.scan.Out, c.previous); changed {
		c.changes++
	}
	return changed
}

// Set changes an input, and the controller answers at once.
func (c *Controller) Set(signal harness.Signal, on bool) {
	c.scan.In.Set(signal, on)
	c.run()
}

// Input tells whether an input is on.
func (c *Controller) Input(signal harness.Signal) bool { return c.scan.In.On(signal) }

// Output is an output's level.
func (c *Controller) Output(signal harness.Signal) harness.Level { return c.scan.Out[signal] }

// Now is the controller's time.
func (c *Controller) Now() time.Duration { return c.scan.Now }

// clock is what the controller's own counter shows: 32 bits of milliseconds.
func (c *Controller) clock() uint32 { return uint32((c.clockStart + c.scan.Now).Milliseconds()) }

// Advance runs the controller for up to limit, and stops as soon as an output changes. It returns the time that passed.
func (c *Controller) Advance(limit time.Duration) time.Duration {
	start := c.scan.Now
	for c.scan.Wake <= start+limit {
		c.scan.Now = c.scan.Wake
		if c.run() {
			return c.scan.Now - start
		}
	}
	c.scan.Now = start + limit
	return limit
}

// AdvanceTo runs the controller up to the time t, through every change of output.
func (c *Controller) AdvanceTo(t time.Duration) {
	for c.scan.Now < t {
		c.Advance(t - c.scan.Now)
	}
}

// Bench puts the controller on a bench with the virtual clock and the signals that wired tells of (nil means all).
func (c *Controller) Bench(wired func(harness.Signal) bool) (*harness.Bench, error) {
	wires := func(signals []harness.Signal) (wires []harness.Wire) {
		for _, signal := range signals {
			if wired == nil || wired(signal) {
				wires = append(wires, harness.Wire{Signal: signal})
			}
		}
		return wires
	}
	port := harness.Port{Name: "sim", Driven: wires(c.driven), Sensed: wires(c.sensed)}
	port.Device = &device{controller: c, sensed: port.Sensed, samples: make([]harness.Sample, len(port.Sensed))}
	return harness.NewBench(harness.Rig{Clock: harness.Virtual, Ports: []harness.Port{port}})
}

// device is a controller wired straight to the bench.
type device struct {
	controller *Controller
	sensed     []harness.Wire
	// samples are the outputs after this many changes. Most reads find nothing new.
	samples []harness.Sample
	changes int
}

func (d *device) Read(into []harness.Sample) error {
	if d.changes != d.controller.changes {
		for i, wire := range d.sensed {
			d.samples[i].Level = d.controller.Output(wire.Signal)
		}
		d.changes = d.controller.changes
	}
	copy(into, d.samples)
	return nil
}

func (d *device) Write(_ context.Context, settings []harness.Setting) error {
	for _, setting := range settings {
		d.controller.Set(setting.Signal, setting.Level != harness.Off)
	}
	return nil
}

func (d *device) Advance(limit time.Duration) (harness.Step, error) {
	return harness.Step{Elapsed: d.controller.Advance(limit)}, nil
}

func (d *device) ControllerTime() (time.Duration, error) {
	return time.Duration(d.controller.clock()) * time.Millisecond, nil
}

func (*device) Close() error { return nil }
