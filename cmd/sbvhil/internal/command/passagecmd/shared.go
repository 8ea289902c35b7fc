// Package passagecmd holds the commands that judge real passages: observe and judge.
package passagecmd

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/flags"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/passages"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/target"
	"github.com/sbvhil/sbvhil/specs/crossing"
)

const passageExitCodes = `Exit codes:
  0  every passage kept its rules, and there was at least one
  1  a rule failed
  2  bad usage or a bad file; no device was touched
  3  nothing failed, but there was no passage, or something was inconclusive or not tested`

// passageFlags are those that observe and judge share.
type passageFlags struct {
	flags.Recording
	site  string
	known crossing.Circumstances
}

func (f *passageFlags) addSiteFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.site, "site", "", "the `SITE`, a built-in id or a site file")
}

func (f *passageFlags) addPassageFlags(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.known.Undisturbed, "undisturbed", false, "state that no hand control was worked and no filament broken, other than those on record")
	f.AddRecordFlags(cmd)
}

func (f *passageFlags) prepare(cmd *cobra.Command, t *target.Target) (*passages.Job, error) {
	identity, err := f.Identity()
	if err = cmp.Or(err, f.CheckOut()); err != nil {
		return nil, err
	}
	return passages.New(t, passages.Settings{Out: f.Out, Language: f.Lang, Identity: identity, Known: f.known}, f.Console(cmd))
}
