// Package crossing holds the specs for level crossings.
//
// Direction 1 meets K1, then K3, then K2; direction 2 meets K2 first. A crossing is at home when its road
// signals are dark, no ÜS shows Bü 1 and its barriers are up. Which rules apply follows from a site's
// equipment alone. A spec asserts what its rule says and nothing else, so a controller that is built
// differently from the reference one and meets the rule passes.
//
// Each rule has a file of its name, with its clause, its duty and its cases. vocabulary.go explains the words
// that the duties use. The history*.go files work those out from a trace, scenarios*.go plays what several
// rules share, and observe*.go cuts a recording into passages for the same duties.
package crossing
