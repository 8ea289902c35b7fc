package runcmd

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/runjob"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/target"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
)

// takeUp fills in from the run to be resumed whatever the user did not give, and refuses another selection.
// Whether sites, rig and controller are still the same is for [reports.Resume] to say.
func (f *runFlags) takeUp(cmd *cobra.Command, identity record.Identity) (*record.Run, error) {
	if f.resume == "" {
		return nil, errors.New("--resume is empty; name a run folder")
	}
	earlier, err := reports.Open(f.resume)
	if err != nil {
		return nil, err
	}
	was, given := earlier.Selection, cmd.Flags().Changed
	depth := string(cmp.Or(was.Depth, record.Standard))
	sorted := func(ids []string) string { return strings.Join(slices.Sorted(slices.Values(ids)), ",") }
	for _, flag := range []struct{ name, was, is string }{
		{"rule", sorted(was.Rules), sorted(f.selection.Rules)},
		{"skip", sorted(was.Skip), sorted(f.selection.Skip)},
		{"profile", was.Profile, f.selection.Profile},
		{"depth", depth, strings.ToLower(f.depth)},
		{"repeat", fmt.Sprint(max(was.Repeat, 1)), fmt.Sprint(f.selection.Repeat)},
		{"organisation", earlier.Identity.Organisation, identity.Organisation},
		{"customer", earlier.Identity.Customer, identity.Customer},
		{"place", earlier.Identity.Place, identity.Place},
		{"controller", earlier.Identity.Controller, identity.Controller},
		{"occasion", string(earlier.Identity.Occasion), string(identity.Occasion)},
		{"participants", earlier.Identity.Participants, identity.Participants},
		{"follows", cmp.Or(earlier.Identity.Follows, &record.Predecessor{}).ID, cmp.Or(identity.Follows, &record.Predecessor{}).ID},
	} {
		if flag.is != flag.was && (given(flag.name) || flag.name != "repeat" && flag.is != "") {
			return nil, fmt.Errorf("cannot resume %s: --%s was %q and is now %q; leave it out, or start a new run", f.resume, flag.name, flag.was, flag.is)
		}
	}
	if given("fail-fast") { // it changes no case, so a run that ended early can be told to go on to its end
		was.FailFast = f.selection.FailFast
	}
	f.selection, f.depth = was, depth
	if !given("site") || slices.Equal(f.Sites, was.Sites) {
		f.Sites = runjob.SitesToResume(f.resume, earlier)
	}
	if !given("rig") {
		f.Rig = earlier.Rig.Source
	}
	if model, found := strings.CutPrefix(earlier.Rig.Name, target.DefectiveSim); found && f.Rig == target.SimRig && !given("defect") {
		f.Defect = model
	}
	return earlier, nil
}

func (f *runFlags) explainResume(err error) error {
	if f.resume == "" {
		return err
	}
	return fmt.Errorf("cannot resume %s: %w\nIf its files have moved, or it was started in another folder, name them with --site and --rig", f.resume, err)
}
