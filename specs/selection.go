package specs

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

// ProfileMonthly selects the SbV's monthly test: a train from each direction, and the reset time.
const ProfileMonthly = "monthly"

func selectRules(selection record.Selection) (map[string]bool, error) {
	if selection.Profile != "" && selection.Profile != ProfileMonthly {
		return nil, fmt.Errorf("unknown profile %q; the only one is %q", selection.Profile, ProfileMonthly)
	}
	if selection.Depth != "" && selection.Depth != record.Standard && selection.Depth != record.Full {
		return nil, fmt.Errorf("unknown depth %q; write %s or %s", selection.Depth, record.Standard, record.Full)
	}
	selected := map[string]bool{}
	for _, rule := range catalogue {
		selected[rule.ID] = len(selection.Rules) == 0
	}
	for i, name := range slices.Concat(selection.Rules, selection.Skip) {
		rule, err := Lookup(name)
		if err != nil {
			return nil, err
		}
		selected[rule.ID] = i < len(selection.Rules)
	}
	return selected, nil
}

// Lookup finds the rule that a user typed, in any letter case, or suggests one.
func Lookup(name string) (Rule, error) {
	if rule, found := Find(strings.ToLower(strings.TrimSpace(name))); found {
		return rule, nil
	}
	ids := make([]string, len(catalogue))
	for i, rule := range catalogue {
		ids[i] = rule.ID
	}
	return Rule{}, fmt.Errorf("unknown rule %q; %s", name, cmp.Or(userfile.Suggest(name, ids), "`sbvhil rules` lists them"))
}
