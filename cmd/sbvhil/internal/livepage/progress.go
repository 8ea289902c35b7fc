package livepage

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
)

// progress counts in expected rig time, so that a case which overruns does not eat up the time of those after it.
type progress struct {
	expected       map[record.CaseID]time.Duration
	total, past    time.Duration
	cases, started int
	current        record.CaseID
	title, step    phrase.Phrase
	// began is the bench's time at the start of the current case.
	began time.Duration
}

// Expect tells how many cases are to come, and how long each takes, as far as that is known.
func (p *Page) Expect(cases int, expected map[record.CaseID]time.Duration) {
	var total time.Duration
	for _, length := range expected {
		total += length
	}
	p.change(func(s *status) { s.progress = progress{cases: cases, expected: expected, total: total} })
}

// Starting is told of each case before it is played.
func (p *Page) Starting(id record.CaseID, title phrase.Phrase) {
	if p == nil {
		return
	}
	p.feed.cases.Add(1)
	_, h := p.feed.snapshot()
	p.change(func(s *status) {
		now := &s.progress
		now.past += now.expected[now.current]
		now.current, now.title, now.step, now.began, now.started = id, title.Or(id.Case), phrase.Phrase{}, h.now, now.started+1
	})
}

// Stepped is told of each step of a case.
func (p *Page) Stepped(step phrase.Phrase) { p.change(func(s *status) { s.progress.step = step }) }

// done is how much of the expected time is over, at the bench's time now.
func (p progress) done(now time.Duration) time.Duration {
	return p.past + min(max(now-p.began, 0), p.expected[p.current])
}

func (p progress) share(now time.Duration) float64 {
	if p.total > 0 {
		return float64(p.done(now)) / float64(p.total)
	}
	return float64(max(p.started-1, 0)) / float64(max(p.cases, 1))
}

// summary says which case this is, and how long the rest will take at this many rig seconds a second.
func (p progress) summary(now time.Duration, speed int64) phrase.Phrase {
	var count, left phrase.Phrase
	if p.started > 0 {
		count = phrase.Of("case %v of %v", p.started, max(p.cases, p.started))
	}
	if p.total > 0 && speed > 0 {
		if rest := (p.total - p.done(now)) / time.Duration(speed); rest < time.Minute {
			left = phrase.Of("less than a minute left")
		} else {
			left = phrase.Of("about %v min left", int(rest.Round(time.Minute).Minutes()))
		}
	}
	return phrase.Join(" · ", count, left)
}

// ruleText is what a rule asks, with the site's limits where it quotes them.
func ruleText(run *record.Run, id record.CaseID) phrase.Phrase {
	if run == nil {
		return phrase.Phrase{}
	}
	for _, s := range run.Sites {
		if text, quoted := s.Requirements[id.Rule]; quoted && s.ID == id.Site {
			return text
		}
	}
	for _, rule := range run.Rules {
		if rule.ID == id.Rule {
			return phrase.Both(rule.Text, rule.German)
		}
	}
	return phrase.Phrase{}
}
