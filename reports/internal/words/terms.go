package words

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
)

// NotRun stands in for the verdict of a planned case without a result.
const NotRun harness.Verdict = "not-run"

// Verdict names a case's verdict.
func (l Language) Verdict(v harness.Verdict) string {
	switch v {
	case harness.Pass:
		return l.Say("pass")
	case harness.Fail:
		return l.Say("FAIL")
	case harness.NotTested:
		return l.Say("not tested")
	case NotRun:
		return l.Say("not run")
	default:
		return l.Say("inconclusive")
	}
}

// RunVerdict names the verdict of a whole run.
func (l Language) RunVerdict(v record.Verdict) string {
	switch v {
	case record.Pass:
		return l.Say("PASS")
	case record.Fail:
		return l.Verdict(harness.Fail)
	default:
		return l.Say("INCOMPLETE")
	}
}

// Outcome names what came of an item of the checklist.
func (l Language) Outcome(o record.Outcome) string {
	switch o {
	case record.OK:
		return l.Say("ok")
	case record.Failed:
		return l.Say("FAILED")
	case record.NotApplicable:
		return l.Say("n/a")
	default:
		return l.Say("open")
	}
}

// Clock names the kind of time that a run kept.
func (l Language) Clock(c harness.Clock) string {
	switch c {
	case harness.Real:
		return l.Say("real time, by the computer's clock")
	case harness.Lockstep:
		return l.Say("lockstep: the controller's time moved only as told")
	default:
		return l.Say("virtual time")
	}
}

// Deviation says how a site loosens a limit.
func (l Language) Deviation(d site.Deviation) string {
	sbv, own := d.Readings()
	if l == German {
		return l.Say("%v is %v, where the SbV has %v", d.Label(), own, sbv)
	}
	return l.Say("%v is %v, where the SbV has %v", d.Key, own, sbv)
}

// Quoted is a message that the record has only in English. Unless the catalogue knows it, German marks it as a quotation.
func (l Language) Quoted(text string) string {
	if l != German || text == "" || phrase.HasGerman(text) {
		return l.Say(text)
	}
	return l.Say("as recorded: %v", text)
}

// Capital begins a German text with a capital. English texts may begin with a signal's name, which must stay as it is.
func (l Language) Capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if l != German || !unicode.IsLower(first) {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// Sentence makes a text stand by itself.
func (l Language) Sentence(text string) string {
	if text == "" || strings.HasSuffix(text, ".") {
		return l.Capital(text)
	}
	return l.Capital(text) + "."
}

// Plain makes users' text fit for one line of any document. Characters that would steer a terminal or
// turn the direction of writing are spelt out.
func Plain(text string) string {
	steers := func(r rune) bool {
		return r < ' ' || r > '~' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r))
	}
	if !strings.ContainsFunc(text, steers) {
		return strings.ToValidUTF8(text, "\ufffd")
	}
	return SpellOut(strings.Join(strings.Fields(text), " "), steers)
}

// SpellOut replaces some characters with their code points.
func SpellOut(text string, some func(rune) bool) string {
	var out strings.Builder
	for _, r := range text {
		if some(r) {
			fmt.Fprintf(&out, "[%U]", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// Signals lists signals by their words.
func (l Language) Signals(signals []harness.Signal) string {
	return l.Phrase(phrase.List(", ", signals))
}
