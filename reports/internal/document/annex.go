package document

import (
	"cmp"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
)

// Method states the decision rule, and what the results do and do not mean.
func (d *Document) Method() []string {
	return []string{
		d.Say("The rig stands in for trains, keys, supplies and faults, and records the controller's outputs. " +
			"Each requirement is our own wording of the clause cited with it, and no quotation."),
		d.Say("Every time is an interval that holds the true value: it covers sampling, the link and the stated delays of the wiring. " +
			"A case passes when the whole interval lies inside the limits, fails when it lies wholly outside, and is otherwise inconclusive " +
			"(guarded decision, after ILAC G8). Limits are inclusive and widened by the tolerance in brackets. The margin is the distance to the nearer widened limit."),
		d.Say("Only watched time counts. A gap in sampling, a lost link or a late stimulus makes a case inconclusive. " +
			"Times t in findings and diagrams count from the start of the case's trace."),
		d.Say("Failures make one defect if they show the same wrong value, break one requirement in the same way, or come at the same moment. " +
			"That is judged from outside the controller, so a retest must show that the repair mended all of them."),
		d.Say("The results hold only for the controller named here, as it was wired to this rig. sbvhil supports an engineer's judgement; " +
			"it is not certified, and it does not calibrate the computer's clock or the rig's analogue inputs."),
	}
}

// coverage says what the sweep played, over all sites.
func (d *Document) coverage() (axes []string, histories int) {
	var order []phrase.Phrase
	counts := map[phrase.Phrase]int{}
	for _, result := range d.Run.Results {
		for _, covered := range result.Coverage {
			if _, seen := counts[covered.Axis]; !seen {
				order = append(order, covered.Axis)
			}
			counts[covered.Axis], histories = counts[covered.Axis]+covered.Histories, histories+covered.Histories
		}
	}
	for _, axis := range order {
		axes = append(axes, d.Say("%v: %v", axis, counts[axis]))
	}
	return axes, histories
}

// Provenance identifies the run, and all that went into it.
func (d *Document) Provenance() []Fact {
	var f facts
	run := d.Run
	f.add(d.Say("Run id"), run.ID)
	f.add(d.Say("Started"), d.Time(run.Started))
	f.add(d.Say("Finished"), cmp.Or(d.Time(run.Finished), d.Say("not recorded")))
	for _, r := range run.Resumptions {
		f.add(d.Say("Resumed"), d.resumption(r))
	}
	f.add(d.Say("Rig time"), d.Duration(time.Duration(totalsOf(run.Results).rig*float64(time.Second))))
	f.add(d.Say("Cases"), d.Tally)
	axes, _ := d.coverage()
	f.add(d.Say("Generated histories"), strings.Join(axes, "; "))
	f.add(d.Say("Profile"), run.Selection.Profile)
	f.add(d.Say("Selected rules"), strings.Join(run.Selection.Rules, ", "))
	f.add(d.Say("Skipped rules"), strings.Join(run.Selection.Skip, ", "))
	f.add(d.Say("Field confirmation"), d.confirmation(run.Rig.Secured))
	f.add(d.Say("Tool"), "sbvhil "+run.Tool)
	if !strings.HasPrefix(run.Rig.Name, run.Rig.Source) {
		f.add(d.Say("Rig file"), run.Rig.Source)
	}
	f.add(d.Say("Rig SHA-256"), run.Rig.SHA256)
	for _, site := range run.Sites {
		f.add(d.Say("Site SHA-256"), joined(" ", site.SHA256, "("+site.ID+")"))
	}
	return f
}

func (d *Document) resumption(r record.Resumption) string {
	active := ""
	if len(r.NotAtRest) > 0 {
		active = d.Say("not at rest meanwhile: %v", d.Wires(r.NotAtRest))
	}
	return joined("; ", d.Time(r.At), d.Say("after %v results", r.Results), d.Quoted(r.Stopped), active,
		joined(" ", "sbvhil", r.Tool), r.Engineer, d.confirmation(r.Secured))
}

func (d *Document) confirmation(c *record.Confirmation) string {
	if c == nil {
		return ""
	}
	return joined(", ", d.Quoted(c.Statement), c.By, d.Time(c.At))
}
