package specs_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// One rule, run against a simulated controller whose yellow lasts too long.
func ExamplePlan_Run() {
	crossing, err := sites.Load("rske/knauber-markt")
	if err != nil {
		log.Fatal(err)
	}
	controller, err := sim.New(crossing, "yellow-long")
	if err != nil {
		log.Fatal(err)
	}
	selection := record.Selection{Rules: []string{"yellow-phase"}, Profile: specs.ProfileMonthly}
	plan, err := specs.NewPlan([]*site.Site{crossing}, selection, harness.Virtual, nil)
	if err != nil {
		log.Fatal(err)
	}
	err = plan.Run(context.Background(), specs.Runner{
		Bench: func(*site.Site) (*harness.Bench, error) { return controller.Bench(nil) },
		Finished: func(result record.Result) error {
			fmt.Printf("%s: %s, %.1f s\n", result.Case, result.Verdict, result.Measurements[0].Low)
			return nil
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// direction 1: fail, 5.3 s
	// direction 2: fail, 5.3 s
}
