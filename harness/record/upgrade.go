package record

import (
	"cmp"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
)

// The first release kept three facts only in its English: a case's direction, and whether a run judged a recording or
// observed a plant. This file is the one place that reads them from there.

// DirectionInName is the direction with which the name of a case of the first release ends, or 0.
func DirectionInName(name string) harness.Direction {
	switch {
	case strings.HasSuffix(name, "direction 1"):
		return harness.Direction1
	case strings.HasSuffix(name, "direction 2"):
		return harness.Direction2
	}
	return 0
}

// isPassageName tells whether the first release gave this name to something that it saw and did not play.
func isPassageName(name string) bool {
	return strings.HasPrefix(name, "passage ") || strings.HasPrefix(name, "between passages")
}

// Upgrade fills in those facts in a run of the first release, whose results have no titles.
// Of a later run it fills in only the directions of cases that are written for that release, which could not state one.
func (r *Run) Upgrade() {
	for i := range r.Results {
		result := &r.Results[i]
		result.Direction = cmp.Or(result.Direction, DirectionInName(result.Case))
		r.Rig.Observed = r.Rig.Observed || result.Title.IsZero() && isPassageName(result.Case)
	}
	// A rig file may have such a name too, but then it lists its devices or has played cases.
	if (r.Rig.Observed || len(r.Results) == 0) && len(r.Rig.Devices) == 0 && strings.HasPrefix(r.Rig.Name, "recording ") {
		r.Rig.Recording = true
	}
	r.Rig.Observed = r.Rig.Observed && !r.Rig.Recording
}
