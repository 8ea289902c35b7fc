package campaigncmd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/campaign"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/flags"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/console"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/target"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/rigs"
	"github.com/sbvhil/sbvhil/specs"
)

// checkRows checks every row, those of other shards too, and gives it its facts. The identity outranks the rows' own.
func checkRows(ctx context.Context, c *campaign.Campaign, identity record.Identity, out *console.Console) error {
	var faults []error
	warned := map[string]bool{}
	for _, row := range c.Rows {
		given := flags.IdentityFields(&identity)
		for i, field := range flags.IdentityFields(&row.Identity) {
			*field.Value = cmp.Or(*given[i].Value, *field.Value)
		}
		warnings, err := checkRow(ctx, row)
		faults = append(faults, row.Blame(err))
		for _, warning := range warnings {
			if !warned[warning] {
				out.Warn(warning)
			}
			warned[warning] = true
		}
	}
	return errors.Join(faults...)
}

// planRow reads and checks what the row's run will, with nobody to ask.
func planRow(row campaign.Settings) (*target.Target, *specs.Plan, error) {
	t, err := target.Load(row.Sites, row.Rig, row.Defect, false)
	if err = cmp.Or(err, flags.CheckRange("repeat", row.Repeat, 1, flags.MostRounds), flags.CheckRange("retry", row.Retry, 0, flags.MostRetries)); err != nil {
		return nil, nil, err
	}
	selection := record.Selection{Rules: row.Rules, Skip: row.Skip, Profile: row.Profile, Repeat: row.Repeat}
	if selection.Depth, err = t.Depth(row.Depth, selection); err != nil {
		return nil, nil, err
	}
	plan, err := specs.NewPlan(t.Sites, selection, t.Clock(), t.Wired)
	return t, plan, err
}

func checkRow(ctx context.Context, row *campaign.Row) (warnings []string, err error) {
	t, plan, err := planRow(row.Settings)
	if err != nil {
		return nil, err
	}
	run, _ := t.Describe(plan)
	row.Facts = campaign.Facts{Run: run, Rig: t.File, Arguments: runArguments(row)}
	if warnings = t.Warnings(); t.File != nil {
		if err := refuseFieldRig(t.File); err != nil {
			return nil, err
		}
		if byHand := slices.DeleteFunc(t.File.Wired(true), t.Wired); len(byHand) > 0 {
			warnings = append(warnings, fmt.Sprintf("%s: a campaign asks no operator, so the rules that need %s are not-tested", row.Rig, target.Listed(byHand)))
		}
		row.Facts.Equipment = t.File.Equipment(ctx)
	}
	return warnings, nil
}

func refuseFieldRig(rig *rigs.File) error {
	if rig.Field() {
		return fmt.Errorf("%q is a field rig, and a campaign has nobody to secure line and road; test it with `sbvhil run`", rig.Name())
	}
	return nil
}

func runArguments(row *campaign.Row) []string {
	args := []string{"run", fmt.Sprint("--repeat=", row.Repeat), fmt.Sprint("--retry=", row.Retry)}
	add := func(flag string, values ...string) {
		for _, value := range values {
			if value != "" {
				args = append(args, "--"+flag+"="+value)
			}
		}
	}
	add("site", row.Sites...)
	add("rig", row.Rig)
	add("defect", row.Defect)
	add("rule", row.Rules...)
	add("skip", row.Skip...)
	add("profile", row.Profile)
	add("depth", row.Depth)
	if row.FailFast {
		args = append(args, "--fail-fast")
	}
	add("lang", string(row.Lang))
	for _, field := range flags.IdentityFields(&row.Identity) {
		add(field.Name, *field.Value)
	}
	return args
}
