package trend

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/sbvhil/sbvhil/reports/checklist"
	"github.com/sbvhil/sbvhil/reports/internal/words"
	"github.com/sbvhil/sbvhil/reports/logbook"
)

func (k Key) String() string { return (&Series{Key: k}).label() }

// name is the timing's. In English that is the one which --timing takes.
func (s *Series) name() string {
	item, _ := checklist.Find(s.Name)
	switch {
	case s.Rule == byHand:
		return words.Plain(item.Name(s.lang))
	case s.lang == words.German:
		return words.Plain(s.lang.Measurement(s.Name))
	}
	return words.Plain(s.Name)
}

func (s *Series) source() string {
	if s.Rule == byHand {
		return s.lang.Say("checklist")
	}
	return words.Plain(s.Rule)
}

func (s *Series) label() string {
	if s.Direction == 0 {
		return fmt.Sprintf("%s (%s)", s.name(), s.source())
	}
	return fmt.Sprintf("%s (%s, %s)", s.name(), s.source(), s.lang.Phrase(s.Direction))
}

// Heading names the site.
func (t *Trend) Heading() string { return t.lang.Say("Timings of %v", t.Site) }

func heading(simulated bool, lang words.Language) string {
	if simulated {
		return lang.Say("Simulated, lockstep and virtual runs: these say nothing about the installation")
	}
	return lang.Say("Measured on the installation")
}

// Warning is empty unless the timing is outside its limit, or heading for it.
func (s *Series) Warning() string {
	last, l := s.Last(), s.lang
	lowest, highest := last.limits()
	switch {
	case s.Simulated:
		return ""
	case last.Low < lowest-1e-9 || last.High > highest+1e-9:
		return words.Plain(l.Say("%v has reached its limit of %v: %v on %v.", s.label(), l.Limit(last.Measurement), l.Value(last.Measurement), l.Day(last.At)))
	case s.Drift != nil && !s.Drift.Crossing.IsZero():
		return words.Plain(l.Say("%v has moved by %v since %v, to %v. At that rate it crosses its limit of %v by %v.",
			s.label(), s.rate(), l.Day(s.Drift.Since), l.Value(last.Measurement), l.Limit(last.Measurement), l.Day(s.Drift.Crossing)))
	default:
		return ""
	}
}

// Warnings lists those of all series.
func (t *Trend) Warnings() (warnings []string) {
	for _, s := range t.Series {
		if warning := s.Warning(); warning != "" {
			warnings = append(warnings, warning)
		}
	}
	return warnings
}

func (s *Series) rate() string {
	const daysPerMonth = 365.25 / 12
	switch {
	case s.Simulated:
		return s.lang.Say("not judged")
	case len(byDay(s.Points)) < fewestDays:
		return s.lang.Say("too few days")
	case s.Drift == nil:
		return s.lang.Say("none")
	default:
		return s.lang.Say("%v %v a month", strings.Replace(fmt.Sprintf("%+.3g", s.Drift.PerDay*daysPerMonth), ".", s.lang.Pick(".", ","), 1), s.Last().Unit)
	}
}

// Summary says in one line whether there are warnings, and whether there could have been any.
func (t *Trend) Summary() string {
	judged := 0
	for _, s := range t.Series {
		if !s.Simulated && len(byDay(s.Points)) >= fewestDays {
			judged++
		}
	}
	switch n := len(t.Warnings()); {
	case n > 0:
		return t.lang.Say("Timings at a limit or heading for one: %v.", n)
	case judged == 0:
		return t.lang.Say("No trend yet: it takes measurements on the installation from %v different days.", fewestDays)
	default:
		return t.lang.Say("No timing is heading for a limit (%v judged).", judged)
	}
}

// WriteText writes a table with a line for each series, or in full for each point, and then the warnings.
func (t *Trend) WriteText(w io.Writer, full bool) error {
	var out strings.Builder
	l := t.lang
	fmt.Fprintln(&out, t.Heading())
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	row := func(cells ...string) {
		for _, cell := range cells[:len(cells)-1] {
			fmt.Fprint(table, words.Plain(cell), "\t")
		}
		fmt.Fprintln(table, words.Plain(cells[len(cells)-1]))
	}
	for i, s := range t.Series {
		if i == 0 || s.Simulated != t.Series[i-1].Simulated {
			fmt.Fprintf(table, "\n%s\n", heading(s.Simulated, l))
			row("  "+l.Say("timing"), l.Say("values"), l.Say("first"), l.Say("last"), l.Say("limit"), l.Say("margin"), l.Say("drift"))
		}
		last := s.Last().Measurement
		row("  "+s.label(), fmt.Sprint(len(s.Points)), l.Value(s.Points[0].Measurement), l.Value(last), l.Limit(last), l.Margin(last), s.rate())
		for _, p := range s.Points {
			if full {
				row("    "+l.Say("%v, entry %v", logbook.WhenIn(p.At, l), p.Entry), "", "", l.Value(p.Measurement), l.Limit(p.Measurement), l.Margin(p.Measurement), "")
			}
		}
	}
	if err := table.Flush(); err != nil {
		return err
	}
	out.WriteString("\n")
	for _, warning := range t.Warnings() {
		fmt.Fprintln(&out, l.Say("WARNING: %v", warning))
	}
	_, err := fmt.Fprintf(w, "%s%s\n", &out, t.Summary())
	return err
}
