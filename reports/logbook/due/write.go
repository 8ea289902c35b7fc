package due

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/sbvhil/sbvhil/reports/internal/words"
	"github.com/sbvhil/sbvhil/reports/logbook"
)

// Write lists what needs doing, or with all set every duty, and ends with a line that sums it up.
func (l *List) Write(w io.Writer, all bool) error {
	var out strings.Builder
	lang := l.Book.Language
	fmt.Fprintln(&out, lang.Say("%v on %v", l.Book.Site, lang.Day(l.Day)))
	if len(l.Book.Entries) == 0 {
		fmt.Fprintln(&out, lang.Say("There is no logbook in %v yet.", words.Plain(l.Book.Dir)))
	}
	for _, fault := range l.Faults {
		fmt.Fprintln(&out, " ", lang.Say("OPEN FAULT since %v (entry %v): %v", logbook.WhenIn(fault.At, lang), fault.Number, words.Plain(fault.Text)))
	}
	for _, f := range l.Failures {
		fmt.Fprintln(&out, " ", lang.Say("RULE FAILED on %v (entry %v): %v", lang.Day(f.Day), f.Entry, f.name(lang)))
		fmt.Fprintln(&out, "   ", f.remedy(lang))
	}
	table, heading := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0), "  "+lang.Say("status\titem\tevery\tlast done\tdue by\tclause")+"\n"
	for _, d := range l.Duties {
		if all || d.Status != Done {
			fmt.Fprintf(table, "%s  %s\t%s\t%s\t%s\t%s\t%s\n", heading, lang.Phrase(d.Status), d.name(lang), d.every(lang), d.last(lang), l.dueBy(d), d.Clause)
			heading = ""
		}
	}
	if err := table.Flush(); err != nil {
		return err
	}
	if l.Uncounted > 0 {
		fmt.Fprintln(&out, lang.Say("Not counted: %v (simulated, failed or incomplete).", counted(l.Uncounted, lang.Say("1 run"), lang.Say("%v runs", l.Uncounted))))
	}
	_, err := fmt.Fprintf(w, "%s%s\n", &out, l.summary())
	return err
}

func (f Failure) name(lang words.Language) string {
	if f.Count > 1 && !f.Repeatable {
		return words.Plain(lang.Say("%v, in %v passages; the last was %v", f.Rule, f.Count, f.Case))
	}
	return words.Plain(f.Rule + ", " + f.Case)
}

func (f Failure) remedy(lang words.Language) string {
	switch {
	case f.Repaired:
		return lang.Say("A repair is entered. It stays listed until the rule has passed after that.")
	case f.Repeatable:
		return lang.Say("It stays listed until this case passes, or until the rule passes after a repair (`sbvhil log repair`).")
	}
	return lang.Say("It stays listed until the rule passes after a repair (`sbvhil log repair`).")
}

func (d Duty) name(lang words.Language) string {
	if d.Direction != 0 {
		return words.Plain(d.Name(lang) + ", " + lang.Phrase(d.Direction))
	}
	return words.Plain(d.Name(lang))
}

func (d Duty) every(lang words.Language) string {
	if d.ByCalendar() {
		return lang.Say("1 Jan, 1 Jul")
	}
	return counted(d.Months, lang.Say("1 month"), lang.Say("%v months", d.Months))
}

func (d Duty) last(lang words.Language) string {
	switch {
	case d.Entry == 0:
		return lang.Say("never")
	case d.Status == Failed:
		return lang.Say("%v (entry %v: %v)", lang.Day(d.Last), d.Entry, words.Plain(d.Finding))
	default:
		return lang.Say("%v (entry %v)", lang.Day(d.Last), d.Entry)
	}
}

func (l *List) dueBy(d Duty) string {
	lang := l.Book.Language
	switch days := int(l.Day.Sub(d.Next) / (24 * time.Hour)); {
	case d.Entry == 0 || d.Status == Failed:
		return lang.Say("now")
	case d.Status == Overdue:
		return lang.Day(d.Next) + ", " + counted(days, lang.Say("1 day ago"), lang.Say("%v days ago", days))
	default:
		return lang.Day(d.Next)
	}
}

func (l *List) summary() string {
	lang := l.Book.Language
	switch {
	case l.Clear() && len(l.Duties) == 0:
		return lang.Say("Nothing is due: no fault is open, and the SbV gives no intervals for this kind of site.")
	case l.Clear():
		return lang.Say("Nothing is due. Next: %v, by %v.", l.Duties[0].name(lang), lang.Day(l.Duties[0].Next))
	}
	n := map[Status]int{}
	for _, d := range l.Duties {
		n[d.Status]++
	}
	faults, failures := len(l.Faults), len(l.Failures)
	return lang.Say("TO DO: %v due, %v overdue, %v failed, %v, %v; %v in time.", n[Due], n[Overdue], n[Failed],
		counted(faults, lang.Say("1 open fault"), lang.Say("%v open faults", faults)), counted(failures, lang.Say("1 failed rule"), lang.Say("%v failed rules", failures)), n[Done])
}

func counted(n int, one, several string) string {
	if n == 1 {
		return one
	}
	return several
}
