package specs_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

func at(seconds int) harness.Event {
	return harness.Exactly(time.Duration(seconds) * time.Second).Named("then")
}

// recording is a minute in which s1 is red from 10 s to 20 s.
func recording(upsets ...harness.Upset) *harness.Trace {
	return &harness.Trace{End: time.Minute, Upsets: upsets, Channels: []harness.Channel{{Signal: "s1.red",
		Edges: []harness.Edge{{At: at(10).Instant, Level: harness.On}, {At: at(20).Instant, Level: harness.Off}}}}}
}

func upsetAt(seconds int, mended bool) harness.Upset {
	return harness.Upset{Period: harness.Period{From: at(seconds).Latest, To: time.Minute}, Reason: "the link broke", Mended: mended}
}

func holds(s *specs.Session)  { Expect(s.Signal("s1.red")).To(StayOn().From(at(11)).Until(at(19))) }
func breaks(s *specs.Session) { Expect(s.Signal("s1.red")).To(StayOn().From(at(11)).Until(at(50))) }

func TestHowAVerdictIsDrawn(t *testing.T) {
	then := func(bodies ...func(*specs.Session)) func(*specs.Session) {
		return func(s *specs.Session) {
			for _, body := range bodies {
				body(s)
			}
		}
	}
	doubts := func(s *specs.Session) { Expect(s.Signal("s1.red")).To(StayOff().From(at(30)).Until(at(90))) }
	nested := func(s *specs.Session) { specs.Judge(s.Site, recording(), holds) }
	withUnwired := func(s *specs.Session) { Expect(s.Each("s1.red", "s4.red")).To(StayOn().From(at(11)).Until(at(50))) }
	for name, c := range map[string]struct {
		trace  *harness.Trace
		body   func(*specs.Session)
		want   harness.Verdict
		reason string
	}{
		"observed":                        {recording(), holds, harness.Pass, ""},
		"broken":                          {recording(), breaks, harness.Fail, "at 20 s"},
		"nothing judged":                  {recording(), func(*specs.Session) {}, harness.Inconclusive, "judged nothing"},
		"a doubt hides no failure":        {recording(), then(doubts, breaks), harness.Fail, "stay on"},
		"a doubt spoils a pass":           {recording(), then(holds, doubts), harness.Inconclusive, "proves nothing"},
		"a pass over an upset":            {recording(upsetAt(40, false)), holds, harness.Inconclusive, "the link broke"},
		"a pass over a mended link":       {recording(upsetAt(15, true)), holds, harness.Pass, ""},
		"a failure before an upset":       {recording(upsetAt(40, false)), breaks, harness.Fail, "at 20 s"},
		"a failure after an upset":        {recording(upsetAt(15, false)), breaks, harness.Inconclusive, "the rig's doing"},
		"a failure after a mended one":    {recording(upsetAt(15, true)), breaks, harness.Inconclusive, "the rig's doing"},
		"a missing wire":                  {recording(), then(holds, func(s *specs.Session) { s.Signal("ues1") }), harness.NotTested, "ues1"},
		"a prerequisite not met":          {recording(), then(holds, func(s *specs.Session) { s.Given(s.Signal("s1.red"), StayOn()) }), harness.Inconclusive, "put to the test"},
		"a failure after a nested Judge":  {recording(), then(holds, nested, func(*specs.Session) { Expect(1).To(Equal(2)) }), harness.Fail, "to equal"},
		"a failure beside a missing wire": {recording(), withUnwired, harness.Fail, "at 20 s"},
		"a panic":                         {recording(), then(holds, func(*specs.Session) { panic("oops") }), harness.Inconclusive, "oops"},
		"any other Gomega matcher":        {recording(), then(holds, func(*specs.Session) { Expect(1).To(Equal(2)) }), harness.Fail, "to equal"},
	} {
		if got := specs.Judge(&site.Site{}, c.trace, c.body); got.Verdict != c.want || !strings.Contains(got.Reason, c.reason) {
			t.Errorf("%s: %s (%s), want %s (%s)", name, got.Verdict, got.Reason, c.want, c.reason)
		}
	}
}

// flaky is a controller whose lamp is dark, behind a link that loses its first writes to HET.
type flaky struct{ losses, presses int }

func (*flaky) Read([]harness.Sample) error                   { return nil }
func (*flaky) Close() error                                  { return nil }
func (*flaky) Advance(d time.Duration) (harness.Step, error) { return harness.Step{Elapsed: d}, nil }
func (f *flaky) Write(_ context.Context, settings []harness.Setting) error {
	if settings[0].Level == harness.On {
		if f.presses++; f.presses <= f.losses {
			return errors.New("no reply")
		}
	}
	return nil
}

type restingPlant struct{}

func (restingPlant) Home(s *specs.Session) error {
	s.Rest()
	return nil
}

func TestOnlyWhatTheRigSpoiledIsRepeated(t *testing.T) {
	const kind site.Kind = "test"
	specs.RegisterPlant(kind, func(*site.Site) specs.Plant { return restingPlant{} })
	sharing := func(name string, matcher Matcher) specs.Case {
		return specs.Case{Name: name, Run: func(s *specs.Session) {
			specs.Share(s, "HET", func() harness.Event { pressed, _ := s.Press("het"); return pressed })
			Expect(s.Signal("s1.red")).To(matcher)
		}}
	}
	for _, c := range []struct {
		losses, retries, presses, attempts int
		dark, lit                          harness.Verdict
	}{
		{losses: 0, retries: 3, presses: 1, attempts: 0, dark: harness.Pass, lit: harness.Fail},
		{losses: 1, retries: 0, presses: 1, attempts: 0, dark: harness.Inconclusive, lit: harness.Inconclusive},
		{losses: 2, retries: 3, presses: 3, attempts: 2, dark: harness.Pass, lit: harness.Fail},
		{losses: 9, retries: 1, presses: 2, attempts: 1, dark: harness.Inconclusive, lit: harness.Inconclusive},
	} {
		device := &flaky{losses: c.losses}
		var results []record.Result
		plan := specs.PlanOf(&site.Site{Kind: kind}, specs.Rule{ID: "r"}, sharing("dark", StayOff()), sharing("lit", StayOn()))
		err := plan.RunDirectly(t.Context(), specs.Runner{
			Retries:  c.retries,
			Finished: func(r record.Result) error { results = append(results, r); return nil },
			Bench: func(*site.Site) (*harness.Bench, error) {
				return harness.NewBench(harness.Rig{Clock: harness.Virtual, Ports: []harness.Port{{
					Device: device, Driven: []harness.Wire{{Signal: "het"}}, Sensed: []harness.Wire{{Signal: "s1.red"}}}}})
			},
		})
		if err != nil || results[0].Verdict != c.dark || results[1].Verdict != c.lit || device.presses != c.presses || len(results[1].Attempts) != c.attempts {
			t.Errorf("%+v: %d presses, error %v, results %+v", c, device.presses, err, results)
		}
	}
}
