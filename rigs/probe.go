package rigs

import (
	"cmp"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
)

// Probe is what a short look at an open rig found. Its figures are estimates; a verdict rests only on the run's own trace.
type Probe struct {
	Devices []Reached
	// LongestGap is the longest time between two samples of one device. In lockstep there is none.
	LongestGap time.Duration
	Sites      []Fitness

	file *File
	// upsets are the rig's failings during the look.
	upsets    []harness.Upset
	equipment map[string]record.Device
	advice    []advice
	// neededGap is the max_gap that stale answers call for, or zero.
	neededGap    time.Duration
	triedOutputs bool
}

// How long a probe watches. In lockstep one step shows that the clock moves.
const (
	probeTime = 200 * time.Millisecond
	probeStep = time.Millisecond
)

// Probe watches the rig for a moment, and works out what it can resolve of each demand. It drives no signal.
func (b *Bench) Probe(demands ...Demand) (*Probe, error) {
	length := probeTime
	if b.Clock() != harness.Real {
		length = probeStep
	}
	b.Begin()
	if err := b.Wait(length); err != nil {
		return nil, err
	}
	trace := b.Trace()
	p := &Probe{Devices: b.reached, LongestGap: trace.LongestGap, file: b.file, upsets: trace.Upsets,
		advice: slices.Clone(b.advice), triedOutputs: b.triedOutputs}
	p.equipment = map[string]record.Device{}
	for _, d := range b.Devices() {
		p.equipment[d.Name] = d
	}
	p.neededGap = p.adviseOnStaleness(b)
	for _, c := range trace.Channels {
		if c.Role == harness.Analogue && !b.Known(c.Signal) {
			p.advice = append(p.advice, advice{device: b.file.layout.Signals[c.Signal].Device, blocks: true,
				seen: "gives no number for " + string(c.Signal) + ": check the sensor, type and word_order"})
		}
	}
	for _, demand := range demands {
		p.Sites = append(p.Sites, p.fitness(demand, b.options.Interactive))
	}
	return p, nil
}

// Fit tells whether the rig can give every case of every demand a verdict.
func (p *Probe) Fit() bool {
	return len(p.upsets) == 0 && !slices.ContainsFunc(p.advice, func(a advice) bool { return a.blocks }) && !slices.ContainsFunc(p.Sites, func(f Fitness) bool {
		return f.PulsesLate > p.file.MaxGap() || slices.ContainsFunc(f.Rules, func(r Resolution) bool { return len(r.Lacking) > 0 })
	})
}

// pace is how long things take on one device, given the others that share its link.
type pace struct {
	// write runs from the request for a stimulus to its acknowledgement, and queue is the usual wait for the link before that.
	write, queue time.Duration
	// gap runs from the request of one sample to the reply of the next.
	gap time.Duration
}

func (p *Probe) paceOf(name string) pace {
	devices := p.file.layout.Devices
	var own Reached
	var round time.Duration
	for _, r := range p.Devices {
		if r.Device == name {
			own = r
		}
		if r.Device == name || sameLink(devices[r.Device], devices[name]) {
			round += r.Inputs
		}
	}
	period := max(devices[name].Poll, round, time.Nanosecond)
	busy := float64(round) / float64(period)
	return pace{write: cmp.Or(own.Outputs, own.Inputs), queue: time.Duration(busy * float64(round)), gap: period + round + seconds(p.equipment[name].StalenessSeconds)}
}

func seconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }

func sameLink(a, b Device) bool {
	one, err := modbus.ParseURL(a.URL)
	other, _ := modbus.ParseURL(b.URL)
	return err == nil && one == other
}
