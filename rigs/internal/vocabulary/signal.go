// Package vocabulary forwards to the vocabulary that wiring lists and recordings share.
package vocabulary

import "github.com/sbvhil/sbvhil/harness/vocabulary"

// Signal and Remedy are those of the shared vocabulary.
var (
	Signal = vocabulary.Signal
	Remedy = vocabulary.Remedy
)
