package gpio

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
)

type device struct {
	outputs []wired
	inputs  []*input
	changed chan struct{}
}

// wired is a Line with the pin that it means.
type wired struct {
	Line
	pin pin
}

// Open claims the lines, each output at its rest level. Nothing is claimed unless all are found.
// The device is a harness.ReadBacker and a harness.Notifier.
func Open(config Config) (harness.Device, error) {
	d, err := open(config, reserve)
	if err != nil {
		return nil, fmt.Errorf("gpio: device %q: %w", config.Name, err)
	}
	return d, nil
}

func open(config Config, reserve func(Line) (pin, error)) (*device, error) {
	if err := config.Check(); err != nil {
		return nil, err
	}
	d := &device{changed: make(chan struct{}, 1)}
	if err := d.claim(config, reserve); err != nil {
		return nil, errors.Join(err, d.Close())
	}
	return d, nil
}

func (d *device) claim(config Config, reserve func(Line) (pin, error)) error {
	for i, l := range slices.Concat(config.Driven, config.Sensed) {
		switch p, err := reserve(l); {
		case err != nil:
			return l.failed(err)
		case i < len(config.Driven):
			d.outputs = append(d.outputs, wired{l, p})
		default:
			d.inputs = append(d.inputs, &input{wired: wired{l, p}})
		}
	}
	for _, in := range d.inputs {
		if err := in.claim(d.changed); err != nil {
			return in.failed(err)
		}
	}
	for _, out := range d.outputs {
		if err := out.pin.Out(out.restVoltage()); err != nil {
			return out.failed(err)
		}
	}
	return nil
}

func (d *device) Read(into []harness.Sample) (err error) {
	if len(into) != len(d.inputs) {
		return fmt.Errorf("asked for %d samples of %d signals", len(into), len(d.inputs))
	}
	for i, in := range d.inputs {
		if into[i], err = in.sample(); err != nil {
			return in.failed(err)
		}
	}
	return nil
}

func (d *device) Write(ctx context.Context, settings []harness.Setting) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	for _, s := range settings {
		driven := false
		for _, out := range d.outputs { // a signal on antivalent lines has two
			if out.Signal != s.Signal {
				continue
			}
			if err := out.pin.Out(out.voltage(s.Level)); err != nil {
				return out.failed(err)
			}
			driven = true
		}
		if !driven {
			return fmt.Errorf("%s is not driven by this device", s.Signal)
		}
	}
	return nil
}

func (d *device) ReadBack() ([]harness.Setting, error) {
	settings := make([]harness.Setting, len(d.outputs))
	for i, out := range d.outputs {
		voltage, err := out.pin.voltage()
		if err != nil {
			return nil, out.failed(err)
		}
		settings[i] = harness.Setting{Signal: out.Signal, Level: out.level(voltage)}
	}
	return settings, nil
}

func (d *device) Changed() <-chan struct{} { return d.changed }

func (d *device) Close() error {
	for _, in := range d.inputs {
		in.stopWatching()
		in.pin.release()
	}
	for _, out := range d.outputs {
		out.pin.release()
	}
	d.inputs, d.outputs = nil, nil
	return nil
}

func (l Line) failed(err error) error {
	// periph keeps only the text of an errno.
	if strings.Contains(err.Error(), "busy") {
		return fmt.Errorf("%s on %s: the line is busy, held by another program or a kernel driver; gpioinfo names it", l.Signal, l.Place())
	}
	return fmt.Errorf("%s on %s: %w", l.Signal, l.Place(), err)
}
