package rigs

import (
	"fmt"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
)

// harmless are the buttons that only bring a plant home, as every case does anyway.
var harmless = []harness.Signal{site.ButtonGT, site.YardReset, site.ButtonHAT, site.ButtonAT}

// usedAt keeps the signals that any of the sites has, or with no site all of them.
func usedAt(sites []*site.Site, signals []harness.Signal) []harness.Signal {
	var used []harness.Signal
	for _, s := range sites {
		used = append(used, s.Signals()...)
	}
	return slices.DeleteFunc(slices.Clone(signals), func(s harness.Signal) bool { return len(sites) > 0 && !slices.Contains(used, s) })
}

// Ready comes before a run at these sites. It puts the rig to rest, and measures how old the devices' answers are,
// for which it taps a button such as GT. Its error names whatever would keep every case from a verdict.
func (b *Bench) Ready(sites ...*site.Site) error {
	if err := b.Rest(); err != nil {
		return fmt.Errorf("the rig could not be put to rest before the run: %w", err)
	}
	return b.MeasureStaleness(usedAt(sites, harmless)...)
}

// Devices is the measuring equipment for a run's record, with what is known of it so far. It may be asked after Close too.
func (b *Bench) Devices() (devices []record.Device) {
	for _, s := range b.file.layout.stations() {
		if reached := slices.IndexFunc(b.reached, func(r Reached) bool { return r.Device == s.name }); reached >= 0 {
			devices = append(devices, b.describe(s, b.reached[reached]))
		} else if s.Driver == Operator && b.asksOperator() {
			devices = append(devices, b.describe(s, Reached{}))
		}
	}
	return devices
}

func (b *Bench) describe(s station, reached Reached) record.Device {
	health := b.Health(s.name)
	d := record.Device{
		Name: s.name, Driver: string(s.Driver), Address: s.URL,
		RoundTripSeconds: max(reached.Inputs, reached.Outputs).Seconds(), TimeoutSeconds: s.Timeout.Seconds(),
		ReadsBack: reached.Outputs > 0, Proved: health.Proved, Unproved: health.Unproved,
	}
	if s.Driver == Modbus {
		d.Address = s.where()
	}
	for _, w := range slices.Concat(s.driven, s.sensed) {
		d.LongestDelaySeconds = max(d.LongestDelaySeconds, w.Delay.Seconds())
	}
	if d.Sensed = len(signalsOf(s.sensed)); !b.options.Passive {
		d.Driven = len(signalsOf(s.driven))
	}
	if d.Sensed > 0 && b.Clock() == harness.Real {
		d.PollSeconds = s.Poll.Seconds()
	}
	if d.Sensed > 0 || health.Staleness > 0 {
		d.StalenessSeconds, d.StalenessFrom = health.Staleness.Seconds(), stalenessFrom(s.Driver, health)
	}
	return d
}

func stalenessFrom(driver Driver, health harness.Health) record.StalenessFrom {
	switch {
	case health.Staleness > health.Measured:
		return record.FromRigFile
	case health.ByLoopBack:
		return record.FromLoopBack
	case driver == GPIO:
		return record.ReadDirectly
	case health.ByReadBack:
		return record.FromReadBack
	default:
		return record.NotMeasured
	}
}

// signalsOf names each signal once, and leaves out those that serve only the rig.
func signalsOf(wires []namedWire) (signals []harness.Signal) {
	for _, w := range wires {
		if !w.antivalent && !w.signal.Housekeeping() {
			signals = append(signals, w.signal)
		}
	}
	return signals
}
