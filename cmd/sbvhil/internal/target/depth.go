package target

import (
	"fmt"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
)

// Depth is the depth for a selection: the one that was asked for, or else the usual one. It is empty for standard.
// In lockstep the sweep costs only seconds, so a run of all rules has it unasked.
func (t *Target) Depth(asked string, selection record.Selection) (record.Depth, error) {
	switch depth := record.Depth(strings.ToLower(strings.TrimSpace(asked))); {
	case depth == record.Full, asked == "" && t.Clock() == harness.Lockstep && len(selection.Rules) == 0 && selection.Profile == "":
		return record.Full, nil
	case depth == record.Standard, asked == "":
		return "", nil
	default:
		return "", fmt.Errorf("there is no depth %q; write standard for the sign-off, or full to add the sweep", asked)
	}
}
