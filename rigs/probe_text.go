package rigs

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
)

// String is the whole report: a line for each device and each rule, and then the concerns.
func (p *Probe) String() string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "Rig %s\n  device\tat\tround trip of inputs\tof outputs\tage of answers\toutputs\n", oneLine(p.file.Name()))
	for _, r := range p.Devices {
		fmt.Fprintf(table, "  %s\t%s\t%s\t%s\t%s\t%s\n", r.Device, r.Where, milliseconds(r.Inputs), milliseconds(r.Outputs),
			ageText(p.equipment[r.Device]), p.outputsText(p.equipment[r.Device]))
	}
	if p.file.Clock() == harness.Real {
		fmt.Fprintf(table, "  The longest gap in sampling was %s; max_gap is %s.\n", milliseconds(p.LongestGap), milliseconds(p.file.MaxGap()))
	} else {
		fmt.Fprintln(table, "  The controller runs in lockstep, so the link's speed does not matter.")
	}
	for _, f := range p.Sites {
		fmt.Fprintf(table, "\nSite %s, tolerance %s\n", f.Site.ID, milliseconds(f.Site.Limits.Tolerance))
		for _, r := range f.Rules {
			fmt.Fprintf(table, "  %s\t%s\n", r.Rule, p.outlook(f, r))
		}
		if f.PulsesLate > 0 && f.PulsesLate <= p.file.MaxGap() {
			fmt.Fprintf(table, "  Fast enough for the wheel pulses: they come up to about %s late.\n", milliseconds(f.PulsesLate))
		}
	}
	_ = table.Flush() // into a string
	if concerns := p.Concerns(); len(concerns) > 0 {
		text.WriteString("\n" + strings.Join(concerns, "\n") + "\n")
	}
	if p.triedOutputs && slices.ContainsFunc(p.Devices, func(r Reached) bool { return p.equipment[r.Device].StalenessFrom == record.NotMeasured }) {
		text.WriteString("\nWhere the age of answers is not measured, a gateway that answers from a store would go unnoticed. " +
			"Wire loopback.out to loopback.in, or state the device's staleness.\n")
	}
	if lines := p.linesToAdd(); lines != "" {
		text.WriteString("\nPut these lines into the rig file, each under its key:\n\n" + lines)
	}
	return text.String()
}

func ageText(d record.Device) string {
	switch {
	case d.StalenessFrom == "":
		return "-"
	case d.StalenessFrom == record.NotMeasured || d.StalenessFrom == record.ReadDirectly:
		return string(d.StalenessFrom)
	case d.StalenessSeconds == 0:
		return fmt.Sprintf("fresh (%s)", d.StalenessFrom)
	default:
		return fmt.Sprintf("up to %s (%s)", milliseconds(seconds(d.StalenessSeconds)), d.StalenessFrom)
	}
}

func (p *Probe) outputsText(d record.Device) string {
	switch {
	case !p.triedOutputs:
		return "not tried"
	case d.Driven == 0:
		return "-"
	case !d.ReadsBack && len(d.Proved) == 0:
		return "cannot be proved"
	default:
		return fmt.Sprintf("%d of %d proved", len(d.Proved), d.Driven)
	}
}

func (p *Probe) outlook(f Fitness, r Resolution) string {
	width := "about " + milliseconds(max(r.Uncertainty, time.Millisecond))
	switch {
	case len(r.Lacking) > 0:
		return "not tested\tlacks " + listed(r.Lacking)
	case len(p.upsets) > 0:
		return "inconclusive\tthe sampling is not reliable"
	case len(r.ByHand) > 0:
		return "by hand\tan operator works " + listed(r.ByHand)
	case r.Uncertainty > f.Site.Limits.Tolerance:
		return "coarse\ttimes to " + width
	}
	return "resolved\ttimes to " + width
}

// Concerns is the short form for the start of a run: a sentence for each thing that stands in the way of a verdict.
func (p *Probe) Concerns() (concerns []string) {
	if len(p.upsets) > 0 {
		concerns = append(concerns, "Cases will be inconclusive: "+p.upsets[0].Reason+".")
	}
	for _, a := range p.advice {
		concerns = append(concerns, fmt.Sprintf("%q %s.", a.device, a.seen))
	}
	for _, r := range p.Devices {
		if r.Unreadable && len(p.equipment[r.Device].Proved) == 0 {
			concerns = append(concerns, fmt.Sprintf("%q does not read its outputs back, so a reboot or a watchdog that drops them can go unnoticed. "+
				"If it has them at other addresses, set read_back_offset.", r.Device))
		}
		if len(r.Active) > 0 {
			concerns = append(concerns, fmt.Sprintf("On %q, these were found away from rest: %s. A run begins by putting them to rest.", r.Device, listed(r.Active)))
		}
	}
	for _, f := range p.Sites {
		concerns = append(concerns, p.concernsAt(f)...)
	}
	return concerns
}

func (p *Probe) concernsAt(f Fitness) (concerns []string) {
	var lacking []harness.Signal
	var untested int
	var widest time.Duration
	for _, r := range f.Rules {
		lacking, untested, widest = append(lacking, r.Lacking...), untested+min(len(r.Lacking), 1), max(widest, r.Uncertainty)
	}
	slices.Sort(lacking)
	if untested > 0 {
		concerns = append(concerns, fmt.Sprintf("%s: %d of %d rules cannot be tested in full without %s.", f.Site.ID, untested, len(f.Rules), listed(slices.Compact(lacking))))
	}
	if slices.ContainsFunc(lacking, p.file.ByHand) {
		concerns = append(concerns, f.Site.ID+": an operator's signals count as wired only at a terminal.")
	}
	if widest > f.Site.Limits.Tolerance {
		concerns = append(concerns, fmt.Sprintf("%s: times are known only to about %s, more than the tolerance, so one near a limit will be inconclusive: "+
			"lower poll, or use faster relays or a faster link.", f.Site.ID, milliseconds(widest)))
	}
	if f.PulsesLate > p.file.MaxGap() {
		concerns = append(concerns, fmt.Sprintf("%s: too slow for the wheel pulses, which would come up to about %s late, beyond max_gap: "+
			"put the contacts on a faster link or on solid-state outputs.", f.Site.ID, milliseconds(f.PulsesLate)))
	}
	return concerns
}

func milliseconds(d time.Duration) string {
	switch ms := d.Seconds() * 1000; {
	case d == 0:
		return "-"
	case ms < 1:
		return fmt.Sprintf("%.2f ms", ms)
	case ms < 10:
		return fmt.Sprintf("%.1f ms", ms)
	default:
		return fmt.Sprintf("%.0f ms", ms)
	}
}

func listed(signals []harness.Signal) string { return strings.Trim(fmt.Sprint(signals), "[]") }
