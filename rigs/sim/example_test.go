package sim_test

import (
	"fmt"
	"log"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// A controller's time passes only when it is advanced, and stops at each change of an output.
func ExampleController_Advance() {
	crossing, err := sites.Load("rske/knauber-markt")
	if err != nil {
		log.Fatal(err)
	}
	controller, err := sim.New(crossing, "yellow-long")
	if err != nil {
		log.Fatal(err)
	}
	controller.AdvanceTo(time.Minute)
	controller.Set("het", true)
	for controller.Output("s1.yellow") == harness.Off {
		controller.Advance(time.Second)
	}
	fmt.Println("yellow lasts", controller.Advance(time.Minute))
	// Output: yellow lasts 5.3s
}
