package cause_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/cause"
)

func broken(signal harness.Signal, second int) harness.Finding {
	return harness.Finding{Verdict: harness.Fail, Signals: []harness.Signal{signal}, At: new(harness.Exactly(time.Duration(second) * time.Second))}
}

func timed(name string, seconds float64) harness.Finding {
	f := broken(harness.Signal(name), 60)
	f.Measurement = &harness.Measurement{Name: name, Low: seconds, High: seconds, Min: new(3.0), Max: new(5.0)}
	return f
}

func expecting(what string, f harness.Finding) harness.Finding {
	f.Expected = what
	return f
}

func failed(rule, scenario string, findings ...harness.Finding) record.Result {
	return record.Result{CaseID: record.CaseID{Site: "a", Rule: rule, Case: scenario}, Scenario: scenario, Verdict: harness.Fail, Findings: findings}
}

func passes(passages int) (results []record.Result) {
	for i := range passages {
		results = append(results, judged("other", fmt.Sprint(i), harness.Pass))
	}
	return results
}

func TestFailuresAreGroupedByCause(t *testing.T) {
	elsewhere, summary := failed("off", "1", timed("off", 2)), failed("sweep", "all")
	elsewhere.Site, summary.Summary = "b", true
	for name, c := range map[string]struct {
		results []record.Result
		want    string
	}{
		"one timer behind two rules": {
			[]record.Result{failed("mains", "1", timed("off", 2.7)), failed("off", "2", timed("off", 2.7)), failed("off", "3", timed("off", 1))}, "[off mains]3@3 ",
		},
		"one expectation of two rules": {
			[]record.Result{failed("red", "1", expecting("red", broken("s1.red", 9))), failed("follow", "2", expecting("red", broken("s1.red", 30)))}, "[red follow]2@1 ",
		},
		"one expectation missed on either side": {
			[]record.Result{failed("a", "1", expecting("off", timed("off", 2))), failed("b", "2", expecting("off", timed("off", 6)))}, "[a]1@1 [b]1@2 ",
		},
		"too early and too late":        {[]record.Result{failed("off", "1", timed("off", 2)), failed("off", "2", timed("off", 6))}, "[off]1@1 [off]1@2 "},
		"two values of one name":        {[]record.Result{failed("hat", "1", timed("off", 6)), failed("gt", "2", timed("off", 60))}, "[hat]1@1 [gt]1@2 "},
		"two timers in one case":        {[]record.Result{failed("mains", "1", timed("yellow", 2), timed("off", 2))}, "[mains]1@1 [mains]1@1 "},
		"one edge seen by two":          {[]record.Result{failed("red", "1", broken("s1.red", 9)), failed("hold", "1", broken("s1.red", 9))}, "[red hold]2@1 "},
		"two edges of one signal":       {[]record.Result{failed("red", "1", broken("s1.red", 9)), failed("hold", "1", broken("s1.red", 30))}, "[red]1@1 [hold]1@1 "},
		"two heads":                     {[]record.Result{failed("red", "1", broken("s1.red", 9)), failed("red", "2", broken("s2.red", 5))}, "[red]2@1 "},
		"what only ever follows":        {[]record.Result{failed("het", "1", broken("s1.red", 9), broken("ues1", 20))}, "[het]1@1 "},
		"what also shows by itself":     {[]record.Result{failed("het", "1", broken("s1.red", 9), broken("ues1", 20)), failed("het", "2", broken("ues1", 5))}, "[het]1@1 [het]2@1 "},
		"all missing in a rare passage": {append(passes(9), failed("red", "1", broken("s1.red", 9)), failed("ues", "1", broken("ues1", 30))), "[red ues]2@1 "},
		"two timers in a rare passage":  {append(passes(9), failed("a", "1", timed("volts", 2)), failed("b", "1", timed("amps", 9))), "[a]1@1 [b]1@1 "},
		"two sites":                     {[]record.Result{failed("off", "1", timed("off", 2)), elsewhere}, "[off]1@1 [off]1@1 "},
		"no finding, and a summary":     {[]record.Result{failed("own", "1"), summary}, "[own]1@1 "},
	} {
		got := ""
		for _, found := range cause.Of(c.results) {
			got += fmt.Sprintf("%v%d@%s ", found.Rules(), len(found.Results), found.Worst().Result.Case)
		}
		if got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
}
