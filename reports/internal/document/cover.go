package document

import (
	"cmp"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/cause"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Item says what was tested.
func (d *Document) Item() []Fact {
	var f facts
	if len(d.Sites) == 1 {
		f = d.place(d.Sites[0])
	} else {
		var names []string
		for _, site := range d.Sites {
			names = append(names, site.Name)
		}
		f.add(d.Say("Installations"), d.firstOf(names, 150))
	}
	who := d.Run.Identity
	if d.Run.Rig.Simulated {
		who.Controller = joined(", ", who.Controller, d.Say("simulated"))
	}
	f.ask(d.Say("Controller"), who.Controller)
	f.ask(d.Say("Serial number"), who.Serial)
	f.ask(d.Say("Firmware"), who.Firmware)
	return f
}

// Circumstances says why, when, where and by whom it was tested.
func (d *Document) Circumstances() []Fact {
	var f facts
	who := d.Run.Identity
	f.ask(d.Say("Occasion"), cmp.Or(map[record.Occasion]string{
		record.FirstAcceptance: d.Say("first acceptance"), record.AfterChange: d.Say("test after a change"), record.Periodic: d.Say("periodic test"),
	}[who.Occasion], string(who.Occasion)))
	if days := d.days(d.Run.Started, d.Run.Finished); d.Run.Rig.Recording {
		f.add(d.Say("Recorded"), cmp.Or(d.days(d.passages()), d.Say("the recording has no date of its own")))
		f.add(d.Say("Judged"), days)
	} else {
		f.ask(d.Say("Date"), days)
	}
	f.ask(d.Say("Place"), who.Place)
	f.ask(d.Say("Engineer"), who.Engineer)
	f.ask(d.Say("Also present"), who.Participants)
	f.add(d.Say("Organisation"), who.Organisation)
	f.add(d.Say("Customer"), who.Customer)
	if who.Follows != nil {
		f.add(d.Say("Retest of"), d.Say("protocol %v of %v", who.Follows.ID, d.Day(who.Follows.Started)))
	}
	f.add(d.Say("Depth"), d.depth())
	return f
}

func (d *Document) days(first, last time.Time) string {
	if last.IsZero() || d.Day(first) == d.Day(last) {
		return d.Day(first)
	}
	return d.Say("%v to %v", d.Day(first), d.Day(last))
}

// passages gives the dates of a recording's first and last train.
func (d *Document) passages() (first, last time.Time) {
	for _, result := range d.Run.Results {
		if at := result.PassedAt; !at.IsZero() {
			if first.IsZero() || at.Before(first) {
				first = at
			}
			if at.After(last) {
				last = at
			}
		}
	}
	return first, last
}

func (d *Document) depth() string {
	_, histories := d.coverage()
	switch rig := d.Run.Rig; {
	case rig.Recording || rig.Observed:
		return d.Say("only the trains that came; nothing was driven")
	case d.Run.Selection.Depth == record.Full:
		return d.Say("full: the rules' own cases, and %v generated histories", histories)
	default:
		return d.Say("standard: the rules' own cases, with no generated histories")
	}
}

// result says the outcome in one sentence.
func (d *Document) result() string {
	rules, broken, undecided := d.countRules()
	var text string
	switch {
	case broken > 0:
		text = d.Say("The controller does not meet %v of the %v requirements tested", broken, rules)
	case d.Run.Verdict == record.Pass && rules == 1:
		text = d.Say("The controller meets the one requirement tested")
	case d.Run.Verdict == record.Pass:
		text = d.Say("The controller meets all %v requirements tested", rules)
	case undecided > 0:
		text = d.Say("No rule was seen to be broken, but the test leaves %v of %v requirements undecided", undecided, rules)
	default:
		text = d.Say("No rule was seen to be broken, but the test did not end in order")
	}
	switch {
	case len(d.Defects) == 1:
		text = d.Say("%v; 1 defect was found", text)
	case len(d.Defects) > 1:
		text = d.Say("%v; %v defects were found", text, len(d.Defects))
	}
	return text + "."
}

// countRules counts each rule once for each site. The sweep is no requirement.
func (d *Document) countRules() (rules, broken, undecided int) {
	for _, site := range d.Sites {
		for _, rule := range site.Rules {
			has := func(test func(*Case) bool) bool { return slices.ContainsFunc(rule.Cases, test) }
			if has(func(c *Case) bool { return c.Result.Summary || len(c.Result.Coverage) > 0 }) {
				continue
			}
			if rules++; has(func(c *Case) bool { return c.Verdict == harness.Fail }) {
				broken++
			} else if has(func(c *Case) bool { return c.Verdict != harness.Pass }) {
				undecided++
			}
		}
	}
	return rules, broken, undecided
}

// Retest is a defect of the run that this one follows.
type Retest struct {
	State                  cause.State
	Number, Found, Outcome string
}

func (d *Document) retests() (retests []Retest) {
	for _, r := range cause.Retests(d.Run.Run) {
		number := d.Say("Defect %v", r.Number)
		if r.Run != d.Run.Identity.Follows.ID {
			number = d.Say("Defect %v of protocol %v", r.Number, r.Run)
		}
		retests = append(retests, Retest{r.State, words.Plain(number), words.Plain(d.Phrase(r.Found)), d.Phrase(r)})
	}
	return retests
}

// RetestText counts the earlier defects by what became of them. It is empty unless the run is a retest.
func (d *Document) RetestText() string {
	if d.Run.Identity.Follows == nil {
		return ""
	} else if len(d.Retests) == 0 {
		return d.Say("The earlier protocol lists no defects.")
	}
	count := map[cause.State]int{}
	for _, r := range d.Retests {
		count[r.State]++
	}
	return d.Say("Earlier defects: %v closed, %v still open, %v not retested.", count[cause.Closed], count[cause.StillOpen], count[cause.NotRetested])
}
