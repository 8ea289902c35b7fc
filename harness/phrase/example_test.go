package phrase_test

import (
	"encoding/json"
	"fmt"
	"time"

	"golang.org/x/text/language"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

func ExampleOf() {
	limit := phrase.Of("at most %v", 4500*time.Millisecond)
	fmt.Println(limit)
	fmt.Println(limit.In(language.German))
	// Output:
	// at most 4.5 s
	// höchstens 4,5 s
}

// A vendor's texts are not in the catalogue, so they bring their German with them.
func ExampleBoth() {
	lamps := phrase.Join(" and ", phrase.Both("the door lamp", "Türlampe"), phrase.Verbatim("H7"))
	fmt.Println(lamps)
	fmt.Println(lamps.In(language.German))
	// Output:
	// the door lamp and H7
	// Türlampe und H7
}

func ExamplePhrase_MarshalJSON() {
	stored, _ := json.Marshal(phrase.Of("%v to %v", 2.5, 3*time.Second))
	fmt.Println(string(stored))
	// Output: ["%v to %v",2.5,{"ns":3000000000}]
}
