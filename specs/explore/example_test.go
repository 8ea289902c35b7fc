package explore_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim"
	_ "github.com/sbvhil/sbvhil/specs/builtin"
	"github.com/sbvhil/sbvhil/specs/explore"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// A scenario only says what the rig does. The duties of the site's rules judge it.
func ExampleExplorer_Try() {
	crossing, err := sites.Load("rske/knauber-markt")
	if err != nil {
		log.Fatal(err)
	}
	explorer, err := explore.New(crossing, nil)
	if err != nil {
		log.Fatal(err)
	}
	controller, err := sim.New(crossing, "yellow-long")
	if err != nil {
		log.Fatal(err)
	}
	results, err := explorer.Try(context.Background(), func(*site.Site) (*harness.Bench, error) { return controller.Bench(nil) },
		explore.Scenario{Name: "by hand", Steps: []explore.Step{
			{Press: []harness.Signal{"het"}},
			{Wait: time.Minute, Press: []harness.Signal{"hat"}},
		}})
	if err != nil {
		log.Fatal(err)
	}
	for _, result := range results {
		if result.Rule == "yellow-phase" {
			fmt.Printf("%s, %.1f s\n", result.Verdict, result.Measurements[0].Low)
		}
	}
	// Output: fail, 5.3 s
}
