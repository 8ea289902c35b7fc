package rigs

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// TryOutputs drives each output that the sites use, or with no site each of the rig, just until it reads back.
// So it needs the consent that a run needs. What it finds is in the next [Bench.Probe].
func (b *Bench) TryOutputs(sites ...*site.Site) error {
	b.triedOutputs = true
	stations := slices.DeleteFunc(b.file.layout.stations(), func(s station) bool { return s.Driver == Operator })
	for _, s := range stations {
		b.tryWriting(s)
	}
	_ = b.Rest() // outputs that read back elsewhere are not confirmed yet; the Rest below has the last word
	for _, s := range stations {
		outputs := usedAt(sites, signalsOf(s.driven))
		slices.SortStableFunc(outputs, func(x, y harness.Signal) int { return cmp.Compare(harmRank(x), harmRank(y)) })
		if err := b.tryOutputsOf(s, outputs); err != nil {
			return err
		}
	}
	err := b.Rest()
	if err == nil {
		err = b.MeasureStaleness()
	}
	if err == nil || errors.Is(err, harness.ErrTooStale) { // the probe says that in its own words
		return b.pressReset(sites)
	}
	return err
}

func harmRank(s harness.Signal) int {
	if i := slices.Index(harmless, s); i >= 0 {
		return i
	}
	return len(harmless)
}

// pressReset undoes what the controller may have made of the brief pulses.
func (b *Bench) pressReset(sites []*site.Site) error {
	buttons := usedAt(sites, harmless)
	if i := slices.IndexFunc(buttons, b.Wired); i >= 0 {
		_, _ = b.WaitUntil(harness.Forever, b.Start(harness.Pulse(buttons[i], harness.PressTime)).Done) // its failure has been told
	}
	if err := b.Rest(); !errors.Is(err, harness.ErrTooStale) {
		return err
	}
	return nil
}

// tryWriting writes one output to rest, to see whether the unit takes such a request.
func (b *Bench) tryWriting(s station) {
	inspector, outputs := b.inspectors[s.name], signalsOf(s.driven)
	if inspector == nil || len(outputs) == 0 {
		return
	}
	if _, err := b.Set(outputs[0], roleOf(outputs[0]).Rest()); modbus.NeedsWriteMultiple(err) {
		inspector.WriteMultipleFromNow()
		b.advise(advice{s.name, "refuses to write with functions 5 and 6", "write_multiple: true", true})
	}
}

func (b *Bench) tryOutputsOf(s station, outputs []harness.Signal) error {
	if len(outputs) == 0 || s.NoReadBack {
		return nil
	}
	if !b.ReadsBack(outputs[0]) || errors.Is(b.TryOutput(outputs[0]), harness.ErrDidNotFollow) {
		b.findReadBackOffset(s, outputs[0])
	}
	var dead []harness.Signal
	for _, output := range outputs {
		if !b.ReadsBack(output) || b.Health(s.name).Measured > b.MaxGap() {
			continue
		}
		if err := b.TryOutput(output); errors.Is(err, harness.ErrDidNotFollow) {
			dead = append(dead, output)
		} else if err != nil {
			return err
		}
	}
	if len(dead) > 0 {
		b.advise(advice{device: s.name, blocks: true, seen: fmt.Sprintf("acknowledges writes, but these outputs did not follow: %s. "+
			"Check the relay board and its supply, and whether it needs on_value and off_value. If the relays do switch, "+
			"set read_back_offset from the manual, or else no_read_back: true", listed(dead))})
	}
	return nil
}

// usualOffsets are where couplers and PLCs are known to mirror their outputs, and some round numbers.
var usualOffsets = []uint16{0, 0x200, 0x100, 0x400, 0x800, 0x1000, 0x2000, 8, 16, 32, 64, 128, 100, 200, 500, 1000, 2000, 10000}

// findReadBackOffset looks for an address that follows the output both ways, and has the driver use it from now on.
func (b *Bench) findReadBackOffset(s station, output harness.Signal) {
	inspector, rest := b.inspectors[s.name], roleOf(output).Rest()
	if inspector == nil {
		return
	}
	offsets := slices.DeleteFunc(slices.Clone(usualOffsets), func(offset uint16) bool { return offset == s.ReadBackOffset })
	for _, level := range []harness.Level{harness.On - rest, rest} {
		_, _ = b.Set(output, level) // it is known not to read back
		if b.Wait(b.MaxGap()) != nil {
			return
		}
		silences := 0
		offsets = slices.DeleteFunc(offsets, func(offset uint16) bool {
			if silences > 2 {
				return true
			}
			found, err := inspector.OutputAt(output, offset)
			if errors.Is(err, os.ErrDeadlineExceeded) {
				silences++
			}
			return err != nil || found != level
		})
	}
	if len(offsets) > 0 {
		inspector.ReadBackAt(offsets[0])
		b.advise(advice{s.name, fmt.Sprintf("reads its outputs back %d addresses above where they are written", offsets[0]),
			fmt.Sprint("read_back_offset: ", offsets[0]), true})
		_ = b.Rest() // which reads them all back there
	}
}
