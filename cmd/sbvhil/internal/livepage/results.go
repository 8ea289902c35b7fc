package livepage

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"
	"time"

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
		value, limit := phrase.Of("%v to %v", m.Low, m.High), phrase.Phrase{}
		if m.Low == m.High {
			value = phrase.Of("%v", m.Low)
		}
		switch {
		case m.Min != nil && m.Max != nil:
			limit = phrase.Of("%v to %v", *m.Min, *m.Max)
		case m.Min != nil:
			limit = phrase.Of("at least %v", *m.Min)
		case m.Max != nil:
			limit = phrase.Of("at most %v", *m.Max)
		}
		unit := phrase.Verbatim(m.Unit)
		if !limit.IsZero() {
			limit = phrase.Of("(limit: %v)", phrase.Join(" ", limit, unit))
		}
		figures = append(figures, phrase.Join(" ", phrase.Verbatim(m.Name+":"), value, unit, limit))
	}
	return figures
}

// excerpt is the part of a trace around what went wrong, in seconds.
type excerpt struct {
	From    float64          `json:"from"`
	To      float64          `json:"to"`
	Signals []harness.Signal `json:"signals"`
	Changes []change         `json:"changes"`
	// Window is where the claim had to hold, and At the place that offends.
	Window []float64 `json:"window,omitempty"`
	At     *float64  `json:"at,omitempty"`
}

func (o *outcome) excerpt() *excerpt {
	const mostLanes, before, after = 14, 40 * time.Second, 15 * time.Second
	if o.Trace == nil {
		return nil
	}
	e, shown := &excerpt{}, harness.Period{To: o.Trace.End}
	if findings := o.decisive(); len(findings) > 0 {
		f := findings[0]
		e.Signals = slices.Clone(f.Signals[:min(len(f.Signals), mostLanes/2)])
		if f.Window != nil {
			e.Window = []float64{f.Window.From.Seconds(), f.Window.To.Seconds()}
		}
		if f.At != nil {
			e.At, shown = new(f.At.Latest.Seconds()), harness.Period{From: max(f.At.Earliest-before, 0), To: min(f.At.Latest+after, o.Trace.End)}
		}
	}
	e.From, e.To = shown.From.Seconds(), shown.To.Seconds()
	for _, c := range o.Trace.Channels {
		moves := slices.ContainsFunc(c.Edges, func(edge harness.Edge) bool { return edge.At.Latest >= shown.From && edge.At.Earliest <= shown.To })
		if moves && len(e.Signals) < mostLanes && !slices.Contains(e.Signals, c.Signal) {
			e.Signals = append(e.Signals, c.Signal)
		}
		if slices.Contains(e.Signals, c.Signal) {
			e.Changes = append(e.Changes, changesOf(c, shown.To)...)
		}
	}
	return e
}

// changesOf lists a channel up to a time. What was not watched is unknown.
func changesOf(c harness.Channel, until time.Duration) []change {
	changes := []change{{c.Signal, 0, c.Initial, harness.Current}}
	for _, edge := range c.Edges {
		if edge.At.Earliest <= until {
			changes = append(changes, change{c.Signal, edge.At.Latest.Seconds(), edge.Level, harness.Current})
		}
	}
	known := slices.Clone(changes)
	for _, gap := range c.Unwatched {
		next, _ := slices.BinarySearchFunc(known, gap.To.Seconds()+1e-9, func(c change, t float64) int { return cmp.Compare(c.At, t) })
		level := known[max(next-1, 0)].Level
		changes = append(changes, change{c.Signal, gap.From.Seconds(), level, harness.Unsure}, change{c.Signal, gap.To.Seconds(), level, harness.Current})
	}
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(a.At, b.At) })
	return changes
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
