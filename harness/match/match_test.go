package match_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
)

const (
	pass, fail, unsure = harness.Pass, harness.Fail, harness.Inconclusive
	tolerance          = 100 * time.Millisecond
)

func seconds(s float64) time.Duration { return time.Duration(math.Round(s*1000)) * time.Millisecond }

func at(s float64) harness.Event { return harness.Exactly(seconds(s)).Named("then") }

// polled is a signal that starts off and changes at these seconds, each edge known to within 20 ms.
func polled(changes ...float64) harness.Channel {
	channel := harness.Channel{Signal: "lamp"}
	for i, s := range changes {
		channel.Edges = append(channel.Edges, harness.Edge{
			At: harness.Instant{Earliest: seconds(s - 0.01), Latest: seconds(s + 0.01)}, Level: harness.LevelOf(i%2 == 0)})
	}
	return channel
}

func of(channel harness.Channel) harness.Condition {
	return (&harness.Trace{End: 200 * time.Second, Channels: []harness.Channel{channel}}).Signal("lamp")
}

func lamp(changes ...float64) harness.Condition { return of(polled(changes...)) }

func unwatched(from, to float64, changes ...float64) harness.Condition {
	channel := polled(changes...)
	channel.Unwatched = []harness.Period{{From: seconds(from), To: seconds(to)}}
	return of(channel)
}

// flashes lists the edges of a lamp that flashes from one second to another, lit for half of each period.
func flashes(from, to, period float64) (changes []float64) {
	for s := from; s < to; s += period {
		changes = append(changes, s, min(s+period/2, to))
	}
	return changes
}

func shown(changes ...float64) harness.Condition {
	return harness.Flashing{Slowest: seconds(1.5), Tolerance: tolerance}.Shown(lamp(changes...))
}

func TestMatchers(t *testing.T) {
	switchOff := End(harness.Between(3*time.Second, 5*time.Second).Tolerating(tolerance)).After(at(60))
	reset := End(harness.Limit{Min: 90 * time.Second, Max: 120 * time.Second, Above: tolerance}).After(at(0))
	begin := Begin(harness.AtMost(2 * time.Second)).After(at(10))
	yellow := Last(harness.Between(3*time.Second, 5*time.Second), "yellow")
	cease := Cease(harness.AtMost(2 * time.Second)).After(at(10))
	stayOn, stayOff, stays := StayOn().From(at(10)).Until(at(60)), StayOff().From(at(10)).Until(at(60)), ComeOnAndStay().Until(at(60))
	flash := Flash(40, 120, tolerance).Until(at(60))

	for name, c := range map[string]struct {
		subject any
		matcher Matcher
		want    harness.Verdict
	}{
		"off after 2.7 s":              {lamp(1, 62.7), switchOff, fail},
		"off after 3 s":                {lamp(1, 63), switchOff, pass},
		"off after 5 s":                {lamp(1, 65), switchOff, pass},
		"off after 5.3 s":              {lamp(1, 65.3), switchOff, fail},
		"off across the limit":         {lamp(1, 65.1), switchOff, unsure},
		"off under the train":          {lamp(1, 50), switchOff, fail},
		"off after an earlier dropout": {lamp(1, 20, 21, 64), switchOff, pass},
		"never off":                    {lamp(1), switchOff, fail},
		"never on":                     {lamp(), switchOff, unsure},
		"off while unwatched":          {unwatched(61, 64, 1, 64), switchOff, unsure},
		"one lamp of two is late":      {harness.Each{lamp(1, 64), lamp(1, 66)}, switchOff, fail},
		"no lamps at all":              {harness.Each{}, switchOff, unsure},
		"reset after 89.5 s":           {lamp(1, 89.5), reset, fail},
		"reset after 89.95 s":          {lamp(1, 89.95), reset, fail},
		"reset after 90 s":             {lamp(1, 90), reset, unsure},
		"reset after 90.5 s":           {lamp(1, 90.5), reset, pass},

		"flashing off mid-window":          {shown(flashes(1, 64, 1)...), switchOff, pass},
		"flashing off, maybe in the limit": {shown(flashes(1, 63, 1)...), switchOff, unsure},
		"flashing off early":               {shown(flashes(1, 62, 1)...), switchOff, fail},
		"a dark phase is no dropout":       {shown(flashes(1, 64, 1.5)...), stays, pass},
		"a missed flash is one":            {shown(append(flashes(1, 20, 1), flashes(21, 64, 1)...)...), stays, fail},
		"40 a minute":                      {lamp(flashes(1, 64, 1.5)...), flash, pass},
		"120 a minute":                     {lamp(flashes(1, 64, 0.5)...), flash, pass},
		"133 a minute":                     {lamp(flashes(1, 64, 0.45)...), flash, fail},
		"steady light":                     {lamp(1, 64), flash, fail},
		"a flash that may be cut in two":   {lamp(append(append(flashes(1, 20, 1), 20, 20.2), flashes(20.4, 64, 1)...)...), flash, unsure},
		"a dark lamp does not flash":       {lamp(), flash, unsure},

		"on in time":      {lamp(11.9), begin, pass},
		"on too late":     {lamp(12.1), begin, fail},
		"not on at all":   {lamp(), begin, fail},
		"on, unwatched":   {unwatched(10, 13, 13), begin, unsure},
		"yellow for 4 s":  {lamp(1, 5), yellow, pass},
		"yellow for 2 s":  {lamp(1, 3), yellow, fail},
		"no yellow":       {lamp(), yellow, fail},
		"none seen":       {unwatched(1, 9), yellow, unsure},
		"out for good":    {lamp(1, 11), cease, pass},
		"out and back":    {lamp(1, 11, 15, 15.5), cease, fail},
		"out, unwatched":  {unwatched(20, 21, 1, 11), cease, unsure},
		"stays on":        {lamp(1, 64), stayOn, pass},
		"one sample dark": {lamp(1, 30, 30.005, 64), stayOn, fail},
		"on, with a gap":  {unwatched(30, 31, 1, 64), stayOn, unsure},
		"on to the brink": {lamp(1, 60), stayOn, unsure},
		"one sample lit":  {lamp(30, 30.005), stayOff, fail},
		"lit outside":     {lamp(1, 9, 61), stayOff, pass},
		"a brief overlap": {lamp(30, 30.05), NeverLastOver(tolerance), pass},
		"a long overlap":  {lamp(30, 30.15), NeverLastOver(tolerance), fail},
		"a doubtful one":  {lamp(30, 30.1), NeverLastOver(tolerance), unsure},
		"an empty window": {lamp(), StayOff().From(at(20)).Until(at(10)), unsure},
		"past the end":    {lamp(), StayOff().Until(at(300)), unsure},
	} {
		if f := c.matcher.Judge(c.subject); f.Verdict != c.want {
			t.Errorf("%s: %s, want %s: %s", name, f.Verdict, c.want, f)
		}
	}
}

func TestWhatStraddlesAnEventOrWasNotWatchedDecidesNothing(t *testing.T) {
	sometime := func(from, to float64) harness.Event {
		return harness.Instant{Earliest: seconds(from), Latest: seconds(to)}.Named("then")
	}
	atFirst := func(level harness.Level, changes ...float64) harness.Condition {
		channel := polled(append([]float64{0}, changes...)...)
		channel.Initial, channel.Edges = level, channel.Edges[1:]
		return of(channel)
	}
	soon, timed, vague := harness.AtMost(5*time.Second), harness.Between(3*time.Second, 5*time.Second), sometime(10, 10.5)
	flash := func() *Span { return Flash(50, 70, tolerance) }
	nan := harness.Level(math.NaN())

	for name, c := range map[string]struct {
		subject harness.Condition
		matcher Matcher
		want    harness.Verdict
	}{
		"a blip, then on for ever":          {lamp(1, 2, 10.2), End(soon).After(vague), unsure},
		"a blip, then on unwatched":         {unwatched(5, 20, 1, 2, 19), End(soon).After(at(10)), unsure},
		"a blip, then off in time":          {lamp(1, 2, 10.2, 14.2), End(timed).After(vague), unsure},
		"a blip, and on after the event":    {lamp(1, 2, 11, 14.2), End(timed).After(vague), fail},
		"an event beyond the trace":         {lamp(1, 2), End(soon).After(at(500)), unsure},
		"off as the event comes":            {lamp(1, 10.2), Begin(soon).After(vague), unsure},
		"off as the event comes, and back":  {lamp(1, 10.2, 14.2), Begin(timed).After(vague), unsure},
		"on throughout the event":           {lamp(1, 11), Begin(soon).After(vague), pass},
		"on before the trace, briefly seen": {atFirst(harness.On, 1), Last(timed, ""), unsure},
		"on before the trace, seen for 4 s": {atFirst(harness.On, 4), Last(timed, ""), unsure},
		"on before the trace, and too long": {atFirst(harness.On, 6), Last(timed, ""), fail},
		"off as the window opens, and back": {lamp(1, 10.2, 20), ComeOnAndStay().From(vague), unsure},
		"off once the window is open":       {lamp(1, 11, 20), ComeOnAndStay().From(vague), fail},
		"off as the window opens, for good": {lamp(1, 10.2), ComeOnAndStay().From(vague), fail},
		"a window that ends before it":      {lamp(1), ComeOnAndStay().From(at(50)).Until(at(10)), unsure},
		"no number is not on":               {atFirst(nan), StayOn(), unsure},
		"nor is it off":                     {atFirst(nan), StayOff(), unsure},

		"good flashes around a gap":         {unwatched(10, 20, append(flashes(1, 10, 1), flashes(21, 99, 1)...)...), flash(), unsure},
		"bad flashes before a gap":          {unwatched(10, 20, append(flashes(1, 10, 0.2), flashes(21, 99, 1)...)...), flash(), fail},
		"bad flashes after a gap":           {unwatched(10, 20, append(flashes(1, 10, 1), flashes(21, 99, 0.2)...)...), flash(), fail},
		"good flashes, and then a gap":      {unwatched(7, 200, flashes(1, 6, 1)...), flash(), unsure},
		"flashes to beyond the trace":       {lamp(flashes(1, 199, 1)...), flash().Until(at(500)), unsure},
		"steady light as the window closes": {lamp(append(flashes(1, 10, 1), 10)...), flash().Until(sometime(10, 20)), unsure},
		"bad flashes as the window opens":   {lamp(append(flashes(1, 5, 0.2), flashes(6, 99, 1)...)...), flash().From(sometime(1, 10)), unsure},
		"no slowest rate":                   {lamp(flashes(1, 99, 1)...), Flash(0, 70, tolerance), pass},
		"no fastest rate":                   {lamp(flashes(1, 99, 1)...), Flash(50, math.Inf(1), tolerance), pass},
		"a rate that is no number":          {lamp(flashes(1, 99, 1)...), Flash(math.NaN(), 70, tolerance), unsure},
	} {
		if f := c.matcher.Judge(c.subject); f.Verdict != c.want {
			t.Errorf("%s: %s, want %s: %s", name, f.Verdict, c.want, f)
		}
	}
}

func TestReadings(t *testing.T) {
	volts := &harness.Channel{Signal: "volts", Initial: 33, Edges: []harness.Edge{
		{At: at(10).Instant, Level: 36.6}, {At: at(20).Instant, Level: 33.1}}}
	during := func(from, to float64) harness.Period { return harness.Period{From: seconds(from), To: seconds(to)} }
	for i, c := range []struct {
		matcher Matcher
		want    harness.Verdict
	}{
		{Read("v", 32.5, 33.5, during(0, 9)), pass}, {Read("v", 32.5, 33.5, during(15, 30)), fail}, {Read("v", 32.5, 33.5, during(20, 30)), pass},
		{Read("v", 32.5, 33.5, during(-9, -1)), unsure}, {Read("v", 32.5, 33.5, during(-9, 9)), unsure},
		{Peak("v", 36.1, 37.1, during(0, 30)), pass}, {Peak("v", 36.1, 37.1, during(0, 9)), fail},
	} {
		if f := c.matcher.Judge(volts); f.Verdict != c.want {
			t.Errorf("reading %d: %s, want %s: %s", i, f.Verdict, c.want, f)
		}
	}
}

func TestGomegaKeepsFalseApartFromCannotJudge(t *testing.T) {
	var failures []string
	var heard []harness.Verdict
	g := gomega.NewGomega(func(message string, _ ...int) { failures = append(failures, message) })
	defer Listen(func(f harness.Finding) { heard = append(heard, f.Verdict) })()
	matcher := End(harness.Between(3*time.Second, 5*time.Second)).After(at(60).Named("the last axle left K3")).As("switch_off")

	g.Expect(lamp(1, 64)).To(matcher)
	g.Expect(lamp(1, 62)).NotTo(matcher)
	g.Expect(lamp(1, 62)).To(matcher)
	g.Expect(lamp(1, 63)).NotTo(matcher)

	const want = "expected lamp to end 3 to 5 s after the last axle left K3; saw it end after 1.99 to 2.01 s (at 61.99 to 62.01 s)"
	if len(failures) != 2 || failures[0] != want || !strings.Contains(failures[1], "poll faster") {
		t.Errorf("failures: %q", failures)
	}
	gomega.NewWithT(t).Expect(heard).To(gomega.Equal([]harness.Verdict{pass, fail, unsure}))
}

func TestADarkPhaseAcrossTheLimitIsNotBlamedOnTheRig(t *testing.T) {
	f := End(harness.Between(3*time.Second, 5*time.Second)).After(at(60)).Judge(shown(flashes(1, 63, 1)...))
	if f.Verdict != unsure || strings.Contains(f.String(), "poll faster") || !strings.Contains(f.String(), "timer at least 0.52 s inside") {
		t.Error(f)
	}
}

func TestASingleFlashHasADarkPhaseOnEitherSide(t *testing.T) {
	aspect := harness.Flashing{Slowest: seconds(1.5), Tolerance: tolerance}.ShownOrDark(lamp(10, 10.5))
	for _, matcher := range []Matcher{StayOn().From(at(9.4)).Until(at(11.1)), StayOff().Until(at(8)), StayOff().From(at(12.5))} {
		if f := matcher.Judge(aspect); f.Verdict != pass {
			t.Error(f)
		}
	}
}
