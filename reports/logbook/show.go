package logbook

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/checklist"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Show writes every entry, with what became of it and what failed in it. In full it adds all answers and measurements.
func (b *Book) Show(w io.Writer, full bool) error {
	var out strings.Builder
	lang := b.Language
	fmt.Fprintln(&out, lang.Say("Logbook of %v, in %v", b.Site, words.Plain(b.Dir)))
	withdrawn, _ := b.corrections()
	open := OpenFaults(b.Standing())
	for _, e := range b.Entries {
		fmt.Fprintf(&out, "%4d  %s\n", e.Number, e.In(lang))
		lines := e.details(full, lang)
		if slices.ContainsFunc(open, func(fault Entry) bool { return fault.Number == e.Number }) {
			lines = append(lines, lang.Say("OPEN: no repair is entered"))
		}
		for _, later := range b.Entries[e.Number:] {
			if later.Refers == e.Number && withdrawn[later.Number] == 0 && !later.Withdraws {
				lines = append(lines, lang.Say("see entry %v (%v)", later.Number, later.Kind.in(lang)))
			}
		}
		if by := withdrawn[e.Number]; by != 0 {
			lines = append(lines, lang.Say("WITHDRAWN by entry %v", by))
		}
		for _, line := range lines {
			fmt.Fprintf(&out, "%36s%s\n", "", words.Plain(line))
		}
	}
	if b.Unsound {
		fmt.Fprintln(&out, lang.Say("NOT INTACT: there may have been more entries than these."))
	} else if len(b.Entries) == 0 {
		fmt.Fprintln(&out, lang.Say("It has no entries."))
	}
	if b.Torn {
		fmt.Fprintln(&out, lang.Say("The file ends in a piece of a line that is no entry, as a crash leaves it. The next entry moves it to %v.", tornFile))
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func (e Entry) details(full bool, lang words.Language) (lines []string) {
	if full {
		lines = append(lines, lang.Say("written %v", lang.Time(e.Written)))
	}
	if full && e.Run != nil {
		lines = append(lines, e.Run.details(lang)...)
	} else if failed := cmp.Or(e.Run, &Run{}).failedRules(); len(failed) > 0 {
		lines = append(lines, lang.Say("failed: %v", strings.Join(failed, ", ")))
	}
	if e.Run != nil && len(e.Checks) > 0 {
		lines = append(lines, lang.Say("checklist")+": "+tally(e.Checks, lang))
	}
	for _, check := range e.Checks {
		if item, _ := checklist.Find(check.Item); full || check.Outcome == record.Failed {
			lines = append(lines, item.Name(lang)+": "+AnswerIn(check, lang))
		}
	}
	return lines
}

func (r *Run) details(lang words.Language) []string {
	notGiven := lang.Say("not given")
	lines := []string{lang.Say("manifest SHA-256 %v", r.SHA256),
		lang.Say("rig %v, serial number %v, firmware %v", r.Rig, cmp.Or(r.Serial, notGiven), cmp.Or(r.Firmware, notGiven))}
	for _, result := range r.Results {
		line := fmt.Sprintf("%s, %s: %s", result.Rule, result.CaseIn(lang), lang.Verdict(result.Verdict))
		for _, m := range result.Measurements {
			line += fmt.Sprintf(", %s %s", lang.Pick(m.Name, lang.Measurement(m.Name)), lang.Value(m))
		}
		if !result.PassedAt.IsZero() {
			line += " (" + WhenIn(result.PassedAt, lang) + ")"
		}
		lines = append(lines, line)
	}
	return lines
}

func (r *Run) failedRules() (rules []string) {
	for _, result := range r.Results {
		if result.Verdict == harness.Fail && !slices.Contains(rules, result.Rule) {
			rules = append(rules, result.Rule)
		}
	}
	return rules
}
