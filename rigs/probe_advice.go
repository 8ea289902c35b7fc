package rigs

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
)

// advice is something that a probe saw of a device, with the line for the rig file that helps, if one does.
type advice struct {
	device, seen, line string
	// blocks says that a run cannot do without it.
	blocks bool
}

func (b *Bench) advise(a advice) { b.advice = append(b.advice, a) }

func (b *Bench) adviseOnQuirks(s station, quirks modbus.Quirks) {
	if quirks.ClosesAfterReply {
		b.advise(advice{device: s.name, seen: "closes the connection after each reply. The driver connects anew for each request, so no setting is needed"})
	}
	if quirks.LongestRead > 0 {
		b.advise(advice{device: s.name, line: fmt.Sprint("max_read: ", quirks.LongestRead),
			seen: fmt.Sprintf("refused a long read, and gave %d addresses at a time. The driver finds that out by itself", quirks.LongestRead)})
	}
}

// adviseOnStaleness gives the max_gap that the measured staleness needs, or zero if the rig's own will do.
func (p *Probe) adviseOnStaleness(b *Bench) (maxGap time.Duration) {
	for _, r := range p.Devices {
		health := b.Health(r.Device)
		if health.Measured < health.Staleness || health.Measured <= p.file.layout.Devices[r.Device].Poll*3 && health.Measured <= p.file.MaxGap() {
			continue
		}
		room := harness.RoomFor(health.Measured)
		a := advice{device: r.Device, blocks: health.Measured > p.file.MaxGap(), seen: fmt.Sprintf(
			"gives stale answers, up to %s old, which widens every interval. If a gateway answers from a store, switch its storage or cache mode off",
			milliseconds(health.Measured))}
		if p.file.layout.Devices[r.Device].Driver == Modbus {
			a.line = "staleness: " + timeText(room)
		}
		if p.advice = append(p.advice, a); room > p.file.MaxGap() {
			maxGap = max(maxGap, room)
		}
	}
	return maxGap
}

// linesToAdd is the advice as a part of a rig file, or empty.
func (p *Probe) linesToAdd() string {
	var text strings.Builder
	for _, name := range p.file.layout.deviceNames() {
		var lines []string
		for _, a := range p.advice {
			if a.device == name && a.line != "" && !slices.Contains(lines, a.line) {
				lines = append(lines, a.line)
			}
		}
		if len(lines) > 0 {
			fmt.Fprintf(&text, "  %s:\n    %s\n", scalar(name), strings.Join(lines, "\n    "))
		}
	}
	var top string
	if p.neededGap > 0 {
		top = "max_gap: " + timeText(p.neededGap) + "\n"
	}
	if text.Len() == 0 {
		return top
	}
	return top + "devices:\n" + text.String()
}
