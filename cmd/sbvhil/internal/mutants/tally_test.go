package main

import (
	"io"
	"slices"
	"strconv"
	"testing"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/mutants/schemata"
	"github.com/sbvhil/sbvhil/harness"
)

func TestOnlyAFailureCountsAsCaught(t *testing.T) {
	count := &tally{out: io.Discard, reasons: map[string]string{"listed": "free", "wrongly listed": "free"}}
	for name, verdict := range map[string]harness.Verdict{
		"caught": harness.Fail, "missed": harness.Pass, "undecided": harness.Inconclusive, "crashed": "",
		"listed": harness.Pass, "wrongly listed": harness.Fail,
	} {
		count.add(schemata.Mutant{Name: name}, outcome{verdict: verdict})
	}
	const want = "1 of 5 mutants failed (20.0 %), which is 33.3 % of the 3 that are not listed as conforming; 2 missed, 1 misjudged, 1 more crashed"
	if count.String() != want || count.settled() {
		t.Errorf("got %s", count)
	}
}

func TestASmallerSampleIsPartOfALargerOneWhateverTheOrder(t *testing.T) {
	var all []schemata.Mutant
	for i := range 50 {
		all = append(all, schemata.Mutant{Name: strconv.Itoa(i)})
	}
	larger := draw(all, 20)
	slices.Reverse(all)
	if smaller := draw(all, 5); !slices.Equal(smaller, larger[:5]) || len(draw(all, 0)) != len(all) {
		t.Errorf("got %v and %v", smaller, larger)
	}
}

func TestEachFamilyHasAListOfSurvivorsWithReasons(t *testing.T) {
	for _, f := range append(families, family{name: knownMisses}) {
		reasons, err := survivors(f.name)
		if err != nil {
			t.Errorf("%s: %v", f.name, err)
		}
		for name, reason := range reasons {
			if reason == "" {
				t.Errorf("%s: %s has no reason", f.name, name)
			}
		}
	}
}
