package document

import (
	"cmp"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// span is all values of one measurement that had the same limits.
type span struct {
	harness.Measurement
	count   int
	verdict harness.Verdict
}

type series []*span

func (all *series) include(m harness.Measurement, verdict harness.Verdict) {
	same := func(a, b *float64) bool { return a == b || a != nil && b != nil && *a == *b }
	i := slices.IndexFunc(*all, func(s *span) bool {
		return s.Name == m.Name && s.Unit == m.Unit && same(s.Min, m.Min) && same(s.Max, m.Max)
	})
	if i < 0 {
		*all = append(*all, &span{m, 1, verdict})
		return
	}
	s := (*all)[i]
	s.Low, s.High, s.count = min(s.Low, m.Low), max(s.High, m.High), s.count+1
	if verdict.WorseThan(s.verdict) {
		s.verdict = verdict
	}
}

func (d *Document) valueOf(s *span) Value {
	m := s.Measurement
	return Value{words.Plain(d.Measurement(m.Name)), words.Plain(d.Value(m)), words.Plain(d.Limit(m)), words.Plain(d.Margin(m))}
}

// Headline is one of the times that a reader looks for first, over all cases.
type Headline struct {
	Value
	Verdict harness.Verdict
}

// leading are the measurements that come first, in the order of a passage.
var leading = []string{"switch_on", "yellow", "warning", "switch_off", "barriers_up", "reset", "throw", "route"}

// Headlines lists the main measurements of a document with one site. Whatever did not pass comes before the rest.
func (d *Document) Headlines() (headlines []Headline) {
	const most = 8
	if len(d.Sites) != 1 {
		return nil
	}
	all := measuredAt(d.Sites[0])
	rank := func(s *span) uint { return uint(slices.Index(leading, s.Name)) } // one that is not listed comes last
	slices.SortStableFunc(all, func(a, b *span) int {
		return cmp.Or(cmp.Compare(rankOf(a.verdict), rankOf(b.verdict)), cmp.Compare(rank(a), rank(b)))
	})
	shown := map[string]bool{}
	for _, s := range all {
		if len(headlines) < most && (s.verdict != harness.Pass || !shown[s.Name]) && (s.Min != nil || s.Max != nil) {
			shown[s.Name], headlines = true, append(headlines, Headline{d.valueOf(s), s.verdict})
		}
	}
	return headlines
}

func rankOf(verdict harness.Verdict) int {
	return slices.Index([]harness.Verdict{harness.Fail, harness.Inconclusive, harness.Pass}, verdict)
}

// measuredAt counts a value as passed only where the rig did not spoil its case.
func measuredAt(site *Site) (all series) {
	for c := range site.Cases() {
		for _, f := range c.Result.Findings {
			if f.Measurement != nil && f.Verdict == harness.Pass && c.Verdict == harness.Inconclusive {
				continue
			}
			if f.Measurement != nil {
				all.include(*f.Measurement, f.Verdict)
			}
		}
	}
	return all
}
