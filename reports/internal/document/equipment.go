package document

import (
	"maps"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Instruments lists what the measurements rest on. Each may need its calibration entered by hand.
func (d *Document) Instruments() []Fact {
	var f facts
	for _, device := range d.Run.Rig.Devices {
		parts := []string{joined(" ", device.Driver, device.Address), d.Say("%v signals sensed, %v driven", device.Sensed, device.Driven)}
		if device.PollSeconds > 0 {
			parts = append(parts, d.Say("sampled every %v", d.milliseconds(device.PollSeconds)))
		}
		f.add(device.Name, joined("; ", append(parts, d.staleness(device), d.outputs(device))...))
	}
	switch rig := d.Run.Rig; {
	case rig.Recording:
		f.add(d.Say("Recorder"), d.Say("whatever wrote the file %v, with its own clock", rig.Source))
		return f
	case d.Run.Clock == harness.Virtual:
		f.add(d.Say("Simulator"), d.Say("part of sbvhil; no device was connected"))
	case len(rig.Devices) == 0:
		f.add(rig.Name, d.Say("its devices were not recorded, nor whether their answers were stale"))
	}
	f.add(d.Say("Time base"), d.Clock(d.Run.Clock))
	return f
}

func (d *Document) staleness(device record.Device) string {
	age := d.milliseconds(device.StalenessSeconds)
	switch device.StalenessFrom {
	case "":
		return ""
	case record.FromReadBack:
		return d.Say("its answers were up to %v old, as measured by reading outputs back; every interval includes that", age)
	case record.FromLoopBack:
		return d.Say("its answers were up to %v old, as measured over a loop-back wire; every interval includes that", age)
	case record.FromRigFile:
		return d.Say("its answers may be %v old, as the rig file states; that was not measured, and every interval includes it", age)
	case record.ReadDirectly:
		return d.Say("its inputs are read directly")
	default:
		return d.Say("the age of its answers was not measured; if they come from a store, times may be off by that age")
	}
}

func (d *Document) outputs(device record.Device) string {
	switch {
	case device.Driven == 0:
		return ""
	case !device.ReadsBack && len(device.Proved) == 0:
		return d.Say("its outputs cannot be read back")
	case len(device.Unproved) > 0:
		return d.Say("outputs that were not seen to follow: %v", d.Signals(device.Unproved))
	default:
		return d.Say("outputs seen to follow: %v", len(device.Proved))
	}
}

// Accuracy says how well the rig worked.
func (d *Document) Accuracy() []Fact {
	var f facts
	total := totalsOf(d.Run.Results)
	f.add(d.Say("Rig"), d.Run.Rig.Name)
	if n := len(total.widths); n > 0 {
		slices.Sort(total.widths)
		f.add(d.Say("Uncertainty of times"), d.Say("±%v in the median, and at worst ±%v, over %v measurements",
			d.milliseconds(total.widths[n/2]/2), d.milliseconds(total.widths[n-1]/2), n))
	}
	f.add(d.Say("Longest gap in sampling"), d.againstMaxGap(total.gap))
	f.add(d.Say("Worst lateness of a stimulus"), d.againstMaxGap(total.lateness))
	if total.bounces > 0 {
		f.add(d.Say("Contact bounces"), d.Say("%v; each was taken as part of its edge, and widened that edge's interval", total.bounces))
	}
	f.add(d.Say("Worked by hand"), d.Signals(slices.Sorted(maps.Keys(total.byHand))))
	return f
}

func (d *Document) milliseconds(seconds float64) string {
	return d.Quantity(words.RoundUp(seconds*1000, 1), "ms")
}

func (d *Document) againstMaxGap(seconds float64) string {
	if permitted := d.Run.Rig.MaxGapSeconds; permitted > 0 {
		return d.Say("%v (at most %v gives a verdict)", d.milliseconds(seconds), d.milliseconds(permitted))
	}
	return d.milliseconds(seconds)
}

type totals struct {
	rig, gap, lateness float64
	bounces            int
	// widths are those of the intervals of all times that decided a case.
	widths []float64
	byHand map[harness.Signal]bool
}

// totalsOf goes by the attempts that gave the verdicts. Earlier ones are listed with their case.
func totalsOf(results []record.Result) totals {
	t := totals{byHand: map[harness.Signal]bool{}}
	counted := map[record.CaseID]int{} // cases that share a passage share its bounces
	for _, r := range results {
		t.rig, t.gap, t.lateness = t.rig+r.RigSeconds, max(t.gap, r.LongestGapSeconds), max(t.lateness, r.LatenessSeconds)
		for _, signal := range r.ByHand {
			t.byHand[signal] = true
		}
		passage := record.CaseID{Site: r.Site, Case: r.Scenario, Round: r.Round}
		if r.Scenario == "" {
			passage = r.CaseID
		}
		if more := r.Bounces - counted[passage]; more > 0 {
			t.bounces, counted[passage] = t.bounces+more, r.Bounces
		}
		for _, m := range r.Measurements {
			if width := m.High - m.Low; m.Unit == "s" && r.Verdict != harness.Inconclusive && width < (harness.Forever/4).Seconds() {
				t.widths = append(t.widths, width)
			}
		}
	}
	return t
}
