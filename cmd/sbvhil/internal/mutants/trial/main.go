// Command trial runs the specs on the reference controller as it was compiled, mutant and all.
// Its arguments are pairs of a depth and a site. It stops at the first failure, and prints one line: a verdict and its cause.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"slices"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

func main() {
	simrun.CollectSeldom()
	worst := record.Result{Verdict: harness.Pass}
	for pair := range slices.Chunk(os.Args[1:], 2) {
		results, err := try(record.Depth(pair[0]), pair[1])
		for _, result := range results {
			if result.Panicked {
				log.Fatal(result.Reason)
			}
			if result.Verdict.WorseThan(worst.Verdict) {
				worst = result
			}
		}
		if worst.Verdict == harness.Fail {
			break
		}
		if err != nil {
			log.Fatal(err)
		}
	}
	fmt.Printf("%s %s: %s, %s: %s\n", worst.Verdict, worst.Site, worst.Rule, worst.Case, worst.Reason)
}

func try(depth record.Depth, id string) ([]record.Result, error) {
	s, err := sites.Load(id)
	if err != nil {
		return nil, err
	}
	results, err := simrun.Trial{Site: s, Selection: record.Selection{Depth: depth, FailFast: true}}.Run(context.Background())
	if errors.Is(err, specs.ErrFailedFast) {
		err = nil
	}
	return results, err
}
