package livepage

import (
	"net/http"
	"slices"
	"strconv"

	"golang.org/x/text/language"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
)

// mostTraces bounds what an observation of many days keeps for the page. The reports have every trace.
const mostTraces = 200

// outcome is a result as the page keeps it. Only one that did not pass has its trace.
type outcome struct{ record.Result }

// Add lists a result.
func (p *Page) Add(result record.Result) {
	result.Attempts = nil
	p.change(func(s *status) {
		if result.Verdict == harness.Pass || s.traces == mostTraces {
			result.Trace = nil
		}
		if result.Trace != nil {
			s.traces++
		}
		s.results = append(s.results, &outcome{result})
	})
}

// Name is the case's name, with its round.
func (o *outcome) Name() phrase.Phrase {
	if o.Round > 0 {
		return phrase.Join(", ", o.Title.Or(o.Case), phrase.Of("round %v", o.Round))
	}
	return o.Title.Or(o.Case)
}

// Reasons says why the case did not pass.
func (o *outcome) Reasons() (reasons []phrase.Phrase) {
	if !o.Why.IsZero() {
		reasons = append(reasons, o.Why)
	}
	for _, finding := range o.decisive() {
		reasons = append(reasons, finding.Phrase())
	}
	if len(reasons) == 0 && o.Reason != "" {
		reasons = append(reasons, phrase.Verbatim(o.Reason))
	}
	return reasons
}

// decisive gives the first few findings that decided against a pass.
func (o *outcome) decisive() []harness.Finding {
	const most = 5
	findings := slices.DeleteFunc(slices.Clone(o.Findings), func(f harness.Finding) bool { return f.Verdict != o.Verdict || f.Verdict == harness.Pass })
	return findings[:min(len(findings), most)]
}

// Figures words each measurement with its limits.
func (o *outcome) Figures() (figures []phrase.Phrase) {
	for _, m := range o.Measurements {
		value := phrase.Of("%v to %v", m.Low, m.High)
		if m.Low == m.High {
			value = phrase.Of("%v", m.Low)
		}
		figures = append(figures, phrase.Join(" ", phrase.Join(": ", measured(m.Name), value), phrase.Verbatim(m.Unit), limitOf(m)))
	}
	return figures
}

// limitOf is empty where there is no limit.
func limitOf(m harness.Measurement) phrase.Phrase {
	var limit phrase.Phrase
	switch {
	case m.Min != nil && m.Max != nil:
		limit = phrase.Of("%v to %v", *m.Min, *m.Max)
	case m.Min != nil:
		limit = phrase.Of("at least %v", *m.Min)
	case m.Max != nil:
		limit = phrase.Of("at most %v", *m.Max)
	default:
		return limit
	}
	return phrase.Of("(limit: %v)", phrase.Join(" ", limit, phrase.Verbatim(m.Unit)))
}

// measured names a measurement: in English by its key in result.json, and in German by the catalogue.
func measured(name string) phrase.Phrase {
	if key := "measurement " + name; phrase.HasGerman(key) {
		return phrase.Both(name, phrase.Of(key).In(language.German))
	}
	return phrase.Verbatim(name)
}

func (p *Page) serveResult(w http.ResponseWriter, r *http.Request) {
	s := p.snapshot()
	n, err := strconv.Atoi(r.PathValue("number"))
	if err != nil || n < 0 || n >= len(s.results) {
		http.NotFound(w, r)
		return
	}
	o := s.results[n]
	html, err := render(p.languageOf(r), "result", struct {
		Outcome *outcome
		Asks    phrase.Phrase
	}{o, ruleText(s.run, o.CaseID)})
	reply(w, struct {
		HTML    string   `json:"html"`
		Excerpt *excerpt `json:"excerpt"`
	}{html, o.excerpt()}, err)
}
