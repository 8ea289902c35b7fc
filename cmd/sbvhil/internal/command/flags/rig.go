package flags

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/hold"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/rigs"
)

// RigAccess is the flags of a command that opens a rig, and the steps that keep that safe.
type RigAccess struct{ wait, secured bool }

func (a *RigAccess) AddWaitFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&a.wait, "wait", false, "if the rig is busy, wait for it")
}

func (a *RigAccess) AddSecuredFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&a.secured, "secured", false, "on a field rig, confirm that the line is closed to trains and the road is secured")
}

// Options are those for [rigs.File.Open]. Whatever that returns is exit.Incomplete.
func (a *RigAccess) Options(cmd *cobra.Command) rigs.Options {
	return rigs.Options{In: cmd.InOrStdin(), Out: cmd.ErrOrStderr(), Interactive: hold.IsTerminal(cmd.InOrStdin()), Wait: a.wait}
}

// ConfirmSecured comes before a rig is opened. It returns nil for a rig that is not in the field; by may be empty.
func (a *RigAccess) ConfirmSecured(cmd *cobra.Command, rig *rigs.File, by string) (*record.Confirmation, error) {
	return hold.Secured(cmd.Context(), rig, a.Options(cmd), a.secured, by)
}

// RigFile is what the rig commands that touch devices have in common.
type RigFile struct {
	RigAccess
	Path string
}

func (t *RigFile) AddFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&t.Path, "rig", "", "the rig `FILE`")
	_ = cmd.MarkFlagRequired("rig") // these fail only for a flag that does not exist
	_ = cmd.MarkFlagFilename("rig", "yaml", "yml")
	t.AddWaitFlag(cmd)
}

func (t *RigFile) Load(cmd *cobra.Command) (*rigs.File, error) {
	if t.Path == "sim" {
		return nil, errors.New("the built-in simulator has no wires; sbvhil sim --write-rig FILE serves it and writes a rig file for it")
	}
	rig, err := rigs.Load(t.Path)
	if err != nil {
		return nil, err
	}
	for _, warning := range rig.Warnings() {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", warning)
	}
	return rig, nil
}
