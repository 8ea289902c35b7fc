package runjob

import (
	"context"
	"fmt"
	"time"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrun"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/target"
	"github.com/sbvhil/sbvhil/specs/explore"
)

// MostSequences bounds an exploration, since every sequence's trace stays in the record.
const MostSequences = 2000

// Exploration is the sequences that a run plays in place of the catalogue's cases.
type Exploration struct {
	Explorer  *explore.Explorer
	Scenarios []explore.Scenario
	// Drawn is false for a replay. Seed and Tries then mean nothing.
	Drawn bool
	Seed  uint64
	// Tries is how many shorter sequences may be played to shrink a violation.
	Tries int
}

// Draw spends a budget by the reference controller's time, so that it gives the same sequences on every rig.
func (e *Exploration) Draw(t *target.Target, sequences int, budget time.Duration) error {
	if budget > 0 {
		sequences = MostSequences
	}
	for left := budget; len(e.Scenarios) < sequences; {
		scenario := e.Explorer.Draw(e.Seed, len(e.Scenarios)+1)
		if budget > 0 {
			expected, err := simrun.Estimate(context.Background(), e.Explorer.Plan(scenario), t.Wired, nil)
			if err != nil {
				return err
			}
			for _, takes := range expected {
				if left -= takes; left < 0 && len(e.Scenarios) == 0 {
					return fmt.Errorf("--budget %s is too short for even the first sequence, which takes %s", budget, takes.Round(time.Second))
				}
			}
		}
		if left < 0 {
			break
		}
		e.Scenarios = append(e.Scenarios, scenario)
	}
	return nil
}
