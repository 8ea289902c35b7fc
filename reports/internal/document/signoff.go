package document

import (
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/digest"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

func (d *Document) noSignOff() (reasons []string) {
	run := d.Run
	when := func(holds bool, reason string) {
		if holds {
			reasons = append(reasons, words.Plain(reason))
		}
	}
	var unwired []harness.Signal
	for _, s := range run.Sites {
		unwired = append(unwired, slices.DeleteFunc(slices.Clone(s.Unwired), func(signal harness.Signal) bool { return slices.Contains(unwired, signal) })...)
	}
	when(run.Rig.Simulated, d.Say("the controller was simulated"))
	when(run.Clock == harness.Lockstep, d.Say("the clock ran in lockstep"))
	when(run.Clock != harness.Lockstep && run.Clock != harness.Real, d.Say("the clock was virtual"))
	when(run.Rig.Recording || run.Rig.Observed, d.Say("the plant was only watched"))
	when(run.Partial(), d.Say("the run is partial: rules were left out"))
	when(len(unwired) > 0, d.Say("not connected to the rig: %v", d.Wires(unwired)))
	when(run.Verdict == record.Fail, d.Say("a rule failed"))
	when(run.Verdict == record.Incomplete || run.Stopped != "" || run.Counts[harness.Pass]+run.Counts[harness.Fail] < run.Counts.Total(),
		d.Say("the run is incomplete"))
	when(slices.ContainsFunc(d.Sites, func(s *Site) bool { return s.Outcomes[record.Failed] > 0 }), d.Say("an item of the checklist failed"))
	barred := slices.DeleteFunc(slices.Clone(run.BySite), func(s *digest.Site) bool { return s.NoSignOff == "" })
	if len(barred) == 1 {
		when(true, d.Say("%v cannot be signed off (%v)", barred[0].Facts.Name.Or(barred[0].ID), d.barred(barred[0])))
	}
	when(len(barred) > 1, d.Say("%v sites cannot be signed off, as their notes say", len(barred)))
	return reasons
}

// NoSignOffText is the notice for every page. It is empty for a run that can be signed off.
func (d *Document) NoSignOffText() string {
	if len(d.NoSignOff) == 0 {
		return ""
	}
	return d.Say("NO SIGN-OFF: %v", strings.Join(d.NoSignOff, "; "))
}

// DeviationText is the notice for every page of a run with a deviation.
func (d *Document) DeviationText() string {
	if !d.Deviates {
		return ""
	}
	return d.Say("DEVIATION: limits of the SbV were loosened for this run")
}

func (d *Document) alerts() (alerts []string) {
	add := func(text string) { alerts = append(alerts, words.Plain(text)) }
	if signals := d.Run.Rig.NotAtRest; len(signals) > 0 {
		add(d.Say("The rig was NOT left at rest. Still active, perhaps: %v", d.Wires(signals)))
	}
	if d.Run.Stopped != "" {
		add(d.Say("Stopped: %v", d.Sentence(d.Quoted(d.Run.Stopped))))
	}
	if len(d.Run.Results) == 0 {
		add(d.Say("No case was judged."))
	}
	return alerts
}
