// Command mutants measures the specs with faults that nobody chose. Run it from the module's root, by make mutants.
//
// It changes the source of each reference controller mechanically, one place at a time, draws a sample of these
// mutants with a fixed seed, and runs all specs on each at the depth "full". A mutant that no rule fails must be
// listed under survivors/ with the reason why it conforms. See docs/mutants.md.
package main

import (
	"cmp"
	"context"
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/mutants/schemata"
)

// The seed and the size of the sample that the published figures come from.
const (
	seed       = "sbvhil"
	sampleSize = 120
)

// family is one reference controller, with sites that between them have all of its equipment.
type family struct {
	name  string
	sites []string
}

var families = []family{
	{"crossing", []string{
		"rske/knauber-markt", "generic/flashing", "generic/axle-counter", "generic/double-track", "generic/bleckede",
		"hgk/werkstrasse-degussa", "hgk/salierweg", "hgk/bergerstrasse", "rske/am-schildchen", "rske/grosse-heerstrasse",
		"rske/johannesstrasse", "rske/hitzbroicher-weg", "rske/evonik-2", "rske/spicher-strasse", "rske/magdalenenstrasse",
		"rske/pastor-boehm-strasse",
	}},
	{"points", []string{
		"generic/eow", "hgk/godorf-eow-3", "hgk/godorf-eow-80", "hgk/ville-nord-w91", "hgk/bruehl-ost-w953",
		"hgk/berzdorf-basell", "hgk/kendenich-ville", "hgk/wesseling", "hgk/godorf-hafen",
	}},
	{"interlocking", []string{"hgk/poll-salmstrasse", "db/rhens"}},
}

type options struct {
	sample, jobs            int
	only                    *regexp.Regexp
	sites                   []string
	verbose, unlisted, list bool
}

func main() {
	log.SetFlags(0)
	var o options
	name := flag.String("family", "", "only this family: crossing, points or interlocking")
	flag.IntVar(&o.sample, "sample", sampleSize, "mutants of each family; 0 means all")
	flag.IntVar(&o.jobs, "jobs", runtime.NumCPU(), "mutants to try at once")
	flag.BoolVar(&o.verbose, "v", false, "also print each mutant that a rule failed")
	flag.BoolVar(&o.unlisted, "unlisted", false, "leave out those that are listed as conforming, which take the longest")
	flag.BoolVar(&o.list, "list", false, "print the sample, and try nothing")
	flag.Func("only", "only those of the sample whose name matches this `expression`", func(text string) (err error) {
		o.only, err = regexp.Compile(text)
		return err
	})
	flag.Func("site", "try this `site` in place of the family's; may be repeated", func(id string) error {
		o.sites = append(o.sites, id)
		return nil
	})
	flag.Parse()
	chosen := slices.DeleteFunc(slices.Clone(families), func(f family) bool { return *name != "" && f.name != *name })
	if len(chosen) == 0 || o.sample < 0 || o.jobs < 1 || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := measure(chosen, o); err != nil {
		log.Fatal(err)
	}
}

func measure(chosen []family, o options) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	var rates, unsettled []string
	for _, f := range chosen {
		t, err := f.measure(ctx, o)
		if err != nil {
			return fmt.Errorf("%s: %w", f.name, err)
		}
		if o.list {
			continue
		}
		if rates = append(rates, f.name+": "+t.String()); !t.settled() {
			unsettled = append(unsettled, f.name)
		}
	}
	fmt.Println("\n" + strings.Join(rates, "\n"))
	if len(unsettled) > 0 {
		return fmt.Errorf("%s: make a rule fail each missed mutant, or list it under survivors/ with the reason why it conforms", strings.Join(unsettled, ", "))
	}
	return nil
}

// draw takes the mutants whose names hash lowest, so that a change to one function leaves the rest of the sample as it was.
func draw(all []schemata.Mutant, size int) []schemata.Mutant {
	lot := func(m schemata.Mutant) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(seed+m.Name))) }
	sample := slices.SortedFunc(slices.Values(all), func(a, b schemata.Mutant) int { return cmp.Compare(lot(a), lot(b)) })
	if size > 0 && size < len(sample) {
		sample = sample[:size]
	}
	return sample
}
