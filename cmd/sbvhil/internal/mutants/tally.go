package main

import (
	"embed"
	"fmt"
	"io"
	"os"
	"slices"
	"sync"

	"github.com/goccy/go-yaml"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/mutants/schemata"
	"github.com/sbvhil/sbvhil/harness"
)

//go:embed survivors/*.yaml
var survivorFiles embed.FS

// knownMisses names the list of survivors that do not conform. They count as missed, but are no news.
const knownMisses = "missed"

// survivors reads a list of reasons, by the mutant's name. Each family has one of those that conform.
func survivors(list string) (reasons map[string]string, err error) {
	text, err := survivorFiles.ReadFile("survivors/" + list + ".yaml")
	if err == nil {
		err = yaml.Unmarshal(text, &reasons)
	}
	return reasons, err
}

// tally counts the outcomes of one family, and prints those that need a look.
type tally struct {
	out                  io.Writer
	verbose              bool
	reasons, knownMisses map[string]string

	mu                                  sync.Mutex
	failed, missed, conforming, crashed int
	// misjudged counts the listed mutants that did not pass: either the reason or a rule is wrong.
	misjudged int
	// unexplained counts the missed mutants that no list has.
	unexplained int
}

func newTally(family string, all []schemata.Mutant, verbose bool) (*tally, error) {
	reasons, err := survivors(family)
	if err != nil {
		return nil, err
	}
	t := &tally{out: os.Stdout, verbose: verbose, reasons: reasons}
	t.knownMisses, err = survivors(knownMisses)
	for name := range reasons {
		if !slices.ContainsFunc(all, func(m schemata.Mutant) bool { return m.Name == name }) {
			fmt.Fprintf(t.out, "GONE      %q is listed, but is no mutant any more\n", name)
		}
	}
	return t, err
}

func (t *tally) add(m schemata.Mutant, result outcome) {
	t.mu.Lock()
	defer t.mu.Unlock()
	count, label := &t.missed, "MISSED"
	switch listed := t.reasons[m.Name] != ""; {
	case result.verdict == "":
		count, label = &t.crashed, "crashed"
	case listed && result.verdict == harness.Pass:
		count, label = &t.conforming, "conforms"
	case listed:
		count, label = &t.misjudged, "MISJUDGED"
	case result.verdict == harness.Fail:
		count, label = &t.failed, "failed"
	case t.knownMisses[m.Name] != "":
		label = "missed"
	default:
		t.unexplained++
	}
	if *count++; t.verbose || (count != &t.failed && count != &t.conforming) {
		fmt.Fprintf(t.out, "%-9s %q at %s: %s %.300s\n", label, m.Name, m.Place, result.verdict, result.cause)
	}
}

func (t *tally) settled() bool { return t.unexplained+t.misjudged == 0 }

// String gives two rates, since the second rests on our own judgement of what conforms.
// A mutant that crashes is no controller, and counts in neither. An undecided one counts as missed.
func (t *tally) String() string {
	running := t.failed + t.missed + t.conforming + t.misjudged
	return fmt.Sprintf("%d of %d mutants failed (%s), which is %s of the %d that are not listed as conforming; %d missed, %d misjudged, %d more crashed",
		t.failed, running, percent(t.failed, running), percent(t.failed, t.failed+t.missed), t.failed+t.missed, t.missed, t.misjudged, t.crashed)
}

func percent(part, whole int) string {
	if whole == 0 {
		return "none"
	}
	return fmt.Sprintf("%.1f %%", 100*float64(part)/float64(whole))
}
