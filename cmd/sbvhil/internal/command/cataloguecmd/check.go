package cataloguecmd

import (
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/flags"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/console"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/sitesheet"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/target"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

func init() { menu.Add(menu.Everyone, newCheckCommand) }

func newCheckCommand() *cobra.Command {
	var f flags.Target
	cmd := &cobra.Command{
		Use:   "check",
		Short: "Read site and rig files and say what a run would lack, touching no device",
		Long: "Read site and rig files and say what a run would lack, touching no device.\n" +
			"Where the site states its distances, it also says whether the layout will pass, and what to change if not.\n" +
			"It exits with 0 if the files can be used, whatever it warns of, and with 2 if not.",
		Example: "  sbvhil check --site site.yaml\n  sbvhil check --site rske/knauber-markt --rig lab.yaml",
		Args:    flags.Only,
		RunE: func(cmd *cobra.Command, _ []string) error {
			t, err := f.Load(true)
			if err != nil {
				return err
			}
			showCheck(t, console.New(cmd.OutOrStdout()))
			return nil
		},
	}
	f.AddSiteAndRigFlags(cmd)
	return cmd
}

func showCheck(t *target.Target, c *console.Console) {
	used := []harness.Signal{harness.Heartbeat}
	for _, s := range t.Sites {
		rules, cases, needs := demandsOf(t, s)
		used = append(used, needs...)
		c.Note("site %s: ok, %s with %s", s.ID, console.Count(rules, "rule"), console.Count(cases, "case"))
		if layout := sitesheet.LayoutSummary(s); layout != "" {
			c.Note("layout of %s: %s", s.ID, layout)
		}
	}
	warnings := append(t.Warnings(), citationWarnings(t)...)
	if t.File != nil {
		c.Note("rig %s: ok, %s, %s clock", t.File.Name(), console.Count(len(t.Signals), "signal"), t.Clock())
		warnings = slices.Concat(warnings, gapWarnings(t), addedSignalWarnings(t))
		if byHand := slices.DeleteFunc(slices.Clone(t.Signals), func(s harness.Signal) bool { return !t.File.ByHand(s) }); len(byHand) > 0 {
			c.Note("an operator works %s; without a terminal, the rules that need them are not-tested", target.Listed(byHand))
		}
		if unused := slices.DeleteFunc(slices.Clone(t.Signals), func(s harness.Signal) bool { return slices.Contains(used, s) }); len(t.Sites) == 0 {
			c.Note("name a site with --site to learn which of its rules this rig can test")
		} else if len(unused) > 0 {
			warnings = append(warnings, "no selected site uses the wires "+target.Listed(unused))
		}
	}
	c.Warn(warnings...)
}

// demandsOf counts what would run at a site, and lists the signals that it or its rules have a use for.
func demandsOf(t *target.Target, s *site.Site) (rules, cases int, signals []harness.Signal) {
	signals = s.Signals()
	for _, rule := range specs.Rules() {
		before := cases
		for _, c := range rule.CasesAt(s) {
			signals = append(signals, c.Needs...)
			lacking := c.Lacking(t.Wired)
			if len(lacking) == 0 || (!c.Extra && !slices.ContainsFunc(lacking, s.AddedSinceRelease)) {
				cases++
			}
		}
		if cases > before {
			rules++
		}
	}
	return rules, cases, signals
}

func citationWarnings(t *target.Target) (texts []string) {
	for _, s := range t.Sites {
		for _, id := range slices.Sorted(maps.Keys(s.Citations)) {
			if _, known := specs.Find(id); !known {
				texts = append(texts, fmt.Sprintf("%s: citations: there is no rule %q; `sbvhil rules` lists them", s.ID, id))
			}
		}
	}
	return texts
}

func addedSignalWarnings(t *target.Target) (texts []string) {
	for _, s := range t.Sites {
		unwired := slices.DeleteFunc(s.Signals(), func(signal harness.Signal) bool { return t.Wired(signal) || !s.AddedSinceRelease(signal) })
		if len(unwired) > 0 {
			texts = append(texts, fmt.Sprintf("%s: the rig lacks %s, which an earlier release did not need: their cases would be left out, and the run could not sign off",
				s.ID, target.Listed(unwired)))
		}
	}
	return texts
}

func gapWarnings(t *target.Target) (texts []string) {
	for gaps := t.Gaps(); len(gaps) > 0; {
		first, cases := gaps[0], 0
		var lacking []harness.Signal
		for ; len(gaps) > 0 && gaps[0].Site == first.Site && gaps[0].Rule == first.Rule; gaps = gaps[1:] {
			lacking, cases = append(lacking, gaps[0].Lacking...), cases+1
		}
		texts = append(texts, fmt.Sprintf("%s: %s would be not-tested in %s: the rig lacks %s", first.Site, first.Rule, console.Count(cases, "case"), target.Listed(lacking)))
	}
	return texts
}
