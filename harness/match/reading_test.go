package match_test

import (
	"encoding/json"
	"math"
	"testing"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
)

// excursion reads 33, but another level from one second to another, each known to within 20 ms.
func excursion(level, from, to float64) *harness.Channel {
	channel := polled(from, to)
	channel.Initial, channel.Edges[0].Level, channel.Edges[1].Level = 33, harness.Level(level), 33
	return &channel
}

func TestAReadingDecidesOnlyByWhatSurelyStoodInItsPeriod(t *testing.T) {
	period := harness.Period{From: seconds(10), To: seconds(20)}
	read, peak := Read("v", 32, 34, period), Peak("v", 36, 37, period)
	hidden := func(c *harness.Channel, from, to float64) *harness.Channel {
		c.Unwatched = []harness.Period{{From: seconds(from), To: seconds(to)}}
		return c
	}
	for name, c := range map[string]struct {
		matcher Matcher
		channel *harness.Channel
		want    harness.Verdict
	}{
		"bad inside":                 {read, excursion(40, 12, 13), fail},
		"bad in a single sample":     {read, excursion(20, 12, 12.01), fail},
		"bad before":                 {read, excursion(40, 5, 9.9), pass},
		"bad after":                  {read, excursion(40, 20.1, 25), pass},
		"bad from about the end":     {read, excursion(40, 20, 25), unsure},
		"bad until about the start":  {read, excursion(40, 5, 10), unsure},
		"bad from about the start":   {read, excursion(40, 10, 15), fail},
		"bad only while unwatched":   {read, hidden(excursion(40, 5, 12), 9, 12), unsure},
		"bad before a gap":           {read, hidden(excursion(40, 5, 12), 15, 16), fail},
		"no number":                  {read, excursion(math.NaN(), 12, 13), unsure},
		"no number throughout":       {read, excursion(math.NaN(), 5, 25), unsure},
		"no number before":           {read, excursion(math.NaN(), 5, 6), pass},
		"infinite":                   {read, excursion(math.Inf(1), 12, 13), unsure},
		"a limit that is no number":  {Read("v", math.NaN(), 34, period), excursion(33, 5, 6), unsure},
		"no upper limit":             {Read("v", 32, math.Inf(1), period), excursion(99, 12, 13), pass},
		"a period that is none":      {Read("v", 32, 34, harness.Period{From: period.To}), excursion(33, 5, 6), unsure},
		"peak inside":                {peak, excursion(36.5, 12, 13), pass},
		"peak too high":              {peak, excursion(38, 12, 13), fail},
		"peak too low":               {peak, excursion(35, 12, 13), fail},
		"peak from about the end":    {peak, excursion(36.5, 20, 25), unsure},
		"peak until about the start": {peak, excursion(38, 5, 10), unsure},
		"peak perhaps unwatched":     {peak, hidden(excursion(35, 12, 13), 15, 16), unsure},
		"peak that is no number":     {peak, excursion(math.NaN(), 12, 13), unsure},
	} {
		f := c.matcher.Judge(c.channel)
		if _, err := json.Marshal(f.Measurement); f.Verdict != c.want || err != nil {
			t.Errorf("%s: %s, want %s: %s (%v)", name, f.Verdict, c.want, f, err)
		}
	}
}
