package logbook

import (
	"fmt"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

func (s Site) String() string {
	if s.Name == "" || s.Name == s.ID {
		return words.Plain(s.ID)
	}
	return words.Plain(s.ID + " (" + s.Name + ")")
}

// String is the entry in one line, without its number.
func (e Entry) String() string { return e.In(words.English) }

// In is the entry's line in a language.
func (e Entry) In(lang words.Language) string {
	at, text := e.At, e.Text
	switch {
	case e.Kind == KindRun:
		text = e.Run.in(lang)
	case e.Kind == KindChecks:
		text = tally(e.Checks, lang)
	case e.OfRun:
		text = lang.Say("of what failed in entry %v: %v", e.Refers, text)
	case e.Kind == KindRepair:
		text = lang.Say("of fault %v: %v", e.Refers, text)
	case e.Kind == KindCorrection:
		at, text = e.Written, e.effect(lang)+": "+text
	}
	if e.By != "" {
		text += " [" + e.By + "]"
	}
	return fmt.Sprintf("%-16s  %-10s  %s", WhenIn(at, lang), e.Kind.in(lang), words.Plain(text))
}

func (k Kind) in(lang words.Language) string {
	if lang != words.German {
		return words.Plain(string(k))
	}
	return words.Plain(lang.Say("entry of the kind " + string(k)))
}

func (e Entry) effect(lang words.Language) string {
	switch {
	case e.Withdraws:
		return lang.Say("withdraws entry %v", e.Refers)
	case !e.At.IsZero():
		return lang.Say("entry %v happened on %v", e.Refers, WhenIn(e.At, lang))
	default:
		return lang.Say("of entry %v", e.Refers)
	}
}

func (r *Run) String() string { return r.in(words.English) }

func (r *Run) in(lang words.Language) string {
	text := fmt.Sprintf("%s %s, ", r.ID, lang.RunVerdict(r.Verdict))
	switch r.Clock {
	case harness.Real:
		text += lang.Say("real clock")
	case harness.Lockstep:
		text += lang.Say("lockstep clock")
	default:
		text += lang.Say("virtual clock")
	}
	if r.Recording != "" {
		text += ", " + lang.Say("from a recording")
	}
	if r.Simulated {
		text += ", " + lang.Say("simulated")
	}
	if !r.Real() || r.Verdict != record.Pass {
		text += " " + lang.Say("(counts as no inspection)")
	}
	return text
}

// CaseIn names the case in a language.
func (r Result) CaseIn(lang words.Language) string {
	return lang.Case(&record.Result{CaseID: record.CaseID{Case: r.Case}, Title: r.Title})
}

func tally(checks []record.Check, lang words.Language) string {
	counts := map[record.Outcome]int{}
	for _, check := range checks {
		counts[check.Outcome]++
	}
	return lang.Say("%v ok, %v failed, %v n/a", counts[record.OK], counts[record.Failed], counts[record.NotApplicable])
}

// Answer puts a check into words: its outcome, reading and note.
func Answer(check record.Check) string { return AnswerIn(check, words.English) }

// AnswerIn is [Answer] in a language.
func AnswerIn(check record.Check, lang words.Language) string {
	text := lang.Outcome(check.Outcome)
	if check.Reading != nil {
		text += ", " + lang.Value(*check.Reading)
	}
	if check.Note != "" {
		text += "; " + check.Note
	}
	return words.Plain(text)
}

// Receipt says that an entry is in its book on a shelf, and whether it was added just now.
func (e Entry) Receipt(shelf Shelf, added bool, lang words.Language) string {
	text := lang.Say("Entered in the logbook of %v, in %v:", e.Site.ID, string(shelf))
	if !added {
		text = lang.Say("Nothing changed: it is already in the logbook of %v, in %v:", e.Site.ID, string(shelf))
	}
	text = fmt.Sprintf("%s\n%4d  %s\n", words.Plain(text), e.Number, e.In(lang))
	if e.Run != nil && e.Run.Recording != "" && !e.Simulated() && e.Run.LastPassage().IsZero() && !Earlier(e.At, Day(e.Run.Finished)) {
		text += lang.Say("This run judged a recording without a date. If that is older than the date above, give its day with `sbvhil log correct NUMBER --at DATE`.") + "\n"
	}
	return text
}
