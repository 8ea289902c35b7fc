package match_test

import (
	"fmt"
	"time"

	"golang.org/x/text/language"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	_ "github.com/sbvhil/sbvhil/harness/site" // declares the signals
)

// redUntil is a trace of 70 s in which red goes out at the given instant.
func redUntil(out harness.Instant) *harness.Trace {
	return &harness.Trace{End: 70 * time.Second, Channels: []harness.Channel{
		{Signal: "s1.red", Initial: harness.On, Edges: []harness.Edge{{At: out, Level: harness.Off}}},
	}}
}

func ExampleEnd() {
	const s, ms = time.Second, time.Millisecond
	trace := redUntil(harness.Instant{Earliest: 62*s + 695*ms, Latest: 62*s + 706*ms})
	left := harness.Instant{Earliest: 60 * s, Latest: 60*s + ms}.Named("the last axle left K3")

	finding := End(harness.Between(3*s, 5*s)).After(left).Judge(trace.Signal("s1.red"))
	fmt.Println(finding.Verdict, "-", finding.Seen)
	// Output: fail - it end after 2.694 to 2.706 s
}

// A finding is a sentence in either language, if its event has words from the catalogue.
func Example_german() {
	trace := redUntil(harness.Exactly(62700 * time.Millisecond))
	left := harness.Exactly(time.Minute).Called("the last axle left %v", "K3")

	finding := End(harness.Between(3*time.Second, 5*time.Second)).After(left).Judge(trace.Signal("s1.red"))
	fmt.Println(finding.Phrase())
	fmt.Println(finding.Phrase().In(language.German))
	// Output:
	// s1.red went out 2.7 s after the last axle left K3; the limit is 3 to 5 s
	// Rot am Straßensignal S1 erlosch 2,7 s nach der letzten Achse an K3; zulässig sind 3 bis 5 s
}

func ExampleStayOn() {
	red := redUntil(harness.Exactly(50 * time.Second)).Signal("s1.red")
	left := harness.Exactly(time.Minute).Named("the train left")

	finding := StayOn().Until(left).Judge(red)
	fmt.Println(finding.Verdict, "at", finding.At, "-", finding.Phrase())
	// Output: fail at 50 s - s1.red did not stay lit until the train left, as it must
}

func ExampleRead() {
	volts := &harness.Channel{Signal: "battery.volts", Initial: 33.2}

	finding := Read("float_volts", 32.5, 33.5, harness.Period{To: time.Minute}).Judge(volts)
	fmt.Println(finding.Verdict, "-", finding.Phrase())
	// Output: pass - battery.volts read 33.2 V; the limit is 32.5 to 33.5 V
}

// A matcher of one's own is a function from a condition to a finding.
func ExampleNew() {
	beLitOnce := New(func(c harness.Condition) harness.Finding {
		verdict := harness.Fail
		if len(c.Phases()) == 1 {
			verdict = harness.Pass
		}
		return harness.NewFinding(verdict, phrase.Of("%v to be lit once", c), phrase.Of("%v phase(s)", len(c.Phases())))
	})
	fmt.Println(beLitOnce.Judge(redUntil(harness.Exactly(time.Minute)).Signal("s1.red")))
	// Output: expected s1.red to be lit once; saw 1 phase(s)
}
