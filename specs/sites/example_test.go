package sites_test

import (
	"fmt"
	"log"

	"github.com/sbvhil/sbvhil/specs/sites"
)

// Load takes a built-in id, or the path of a site file.
func ExampleLoad() {
	crossing, err := sites.Load("rske/knauber-markt")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(crossing.Name, "switches off", crossing.Limits.SwitchOff.Min, "to", crossing.Limits.SwitchOff.Max, "behind the train")
	// Output: Knauber-Markt switches off 3s to 5s behind the train
}
