package rigs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/sbvhil/sbvhil/drivers/gpio"
	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/drivers/operator"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/rigs/internal/lock"
)

// Options says how a rig is opened.
type Options struct {
	// Out takes an operator's prompts and the notice of a wait, and In the answers.
	In  io.Reader
	Out io.Writer
	// Interactive says that somebody answers. Otherwise an operator's signals are not wired.
	Interactive bool
	// Wait waits for a rig that another run holds, until the context ends.
	Wait bool
	// Passive gives a bench on the real clock with the sensed signals only. Nothing is ever written, not even rest.
	Passive bool
	// Probing asks no operator. A Modbus device that does not answer is tried with other settings, and opened with the one that helps.
	Probing bool
}

// Bench is a bench on a rig that this process holds until Close.
type Bench struct {
	*harness.Bench
	file    *File
	options Options
	locks   *lock.Set
	reached []Reached
	// What follows is for a probe.
	inspectors   map[string]modbus.Inspector
	advice       []advice
	triedOutputs bool
}

// Open locks the rig against other runs, and makes sure that every device answers. It does not ask whether
// a [File.Field] rig is secured, and the caller begins with [Bench.Ready]. If a device cannot be reached,
// the others are put to rest and closed.
func (f *File) Open(ctx context.Context, options Options) (*Bench, error) {
	options.Out = cmp.Or(options.Out, io.Discard)
	options.Passive = options.Passive || f.passive
	locks, err := f.lock(ctx, options)
	if err != nil {
		return nil, err
	}
	b := &Bench{file: f, options: options, locks: locks, inspectors: map[string]modbus.Inspector{}}
	if b.Bench, err = b.build(ctx); err != nil {
		locks.Release()
		return nil, err
	}
	return b, nil
}

// Close is [harness.Bench.Close], after which the next run may have the rig.
func (b *Bench) Close() error {
	defer b.locks.Release()
	return b.Bench.Close()
}

func (b *Bench) build(ctx context.Context) (*harness.Bench, error) {
	rig := harness.Rig{Clock: b.file.Clock(), MaxGap: b.file.MaxGap(), HeartbeatPeriod: b.file.layout.Signals[harness.Heartbeat].Period}
	if b.options.Passive {
		rig.Clock = harness.Real
	}
	var err error
	if rig.Ports, err = b.openEquipment(ctx); err != nil {
		return nil, errors.Join(err, abandon(rig))
	}
	for _, s := range b.file.layout.stations() {
		if s.Driver == Operator && b.asksOperator() {
			rig.Ports = append(rig.Ports, s.port(operator.New(b.options.In, b.options.Out, each(s.driven, Wire.task)...)))
		}
	}
	return harness.NewBench(rig)
}

func (b *Bench) asksOperator() bool {
	return b.options.Interactive && !b.options.Passive && !b.options.Probing
}

// openEquipment goes on after a failure, so that one attempt names every device that is missing.
func (b *Bench) openEquipment(ctx context.Context) (ports []harness.Port, err error) {
	var links modbus.Links
	dead := map[string]error{}
	for _, s := range b.file.layout.stations() {
		if ctx.Err() != nil {
			return ports, errors.Join(err, fmt.Errorf("stopped opening the rig: %w", context.Cause(ctx)))
		}
		if s.Driver == Operator || dead[s.URL] != nil {
			continue
		}
		device, failure := b.openDevice(s, &links)
		if failure != nil && s.Driver == Modbus {
			dead[s.URL] = failure
		}
		if failure != nil {
			failure = cmp.Or(errors.Unwrap(failure), failure) // without the driver's own prefix
		}
		if failure == nil {
			device, failure = b.reachSomehow(ctx, s, device, &links)
		}
		if failure != nil {
			err = errors.Join(err, s.blame(failure))
			continue
		}
		if b.options.Passive {
			s.driven = nil
		}
		ports = append(ports, s.port(device))
	}
	return ports, err
}

func (b *Bench) reachSomehow(ctx context.Context, s station, device harness.Device, links *modbus.Links) (harness.Device, error) {
	failure := b.reach(ctx, s, device)
	if failure == nil || !b.options.Probing || s.Driver != Modbus {
		return device, failure
	}
	helped, found := b.trySettings(ctx, s, links, failure)
	if !found {
		return nil, failure
	}
	device, err := b.openDevice(helped, links)
	if err != nil {
		return nil, err
	}
	return device, b.reach(ctx, helped, device)
}

func (b *Bench) openDevice(s station, links *modbus.Links) (harness.Device, error) {
	if s.Driver == Modbus {
		return links.Open(s.modbusConfig())
	}
	if b.options.Passive {
		s.driven = nil // to claim an output is to drive it
	}
	if s.Driver.isOwn() {
		return ownDrivers[s.Driver].Open(s.ownDevice())
	}
	return gpio.Open(s.gpioConfig())
}

// blame names the device as its rig file does.
func (s station) blame(err error) error {
	return harness.Explain(phrase.Of("device \"%v\" (%v): %v", s.name, s.where(), harness.Why(err)), err)
}

func (s station) where() string {
	if s.Driver != Modbus {
		return string(s.Driver)
	}
	return fmt.Sprintf("%s, unit %d", s.URL, *s.Unit)
}

// abandon puts the part of a rig that could be opened to rest, and closes it.
func abandon(part harness.Rig) error {
	part.Clock = harness.Real
	for i := range part.Ports {
		part.Ports[i].Sensed = nil
	}
	bench, err := harness.NewBench(part)
	if err != nil {
		return err
	}
	_ = bench.Rest() // Close tries again, and says what is left
	return bench.Close()
}
