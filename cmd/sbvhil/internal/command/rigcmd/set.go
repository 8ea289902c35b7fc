package rigcmd

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/flags"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/hold"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/rigwatch"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/rigs"
)

func newRigSet() *cobra.Command {
	var tool flags.RigFile
	var limit flags.Duration
	cmd := &cobra.Command{
		Use:   "set SIGNAL [on|off] --rig FILE",
		Short: "Hold one signal until it is released, to check its wire",
		Long: "Put the rig to rest, hold one signal, and show the sensed signals meanwhile. Enter, --for or Ctrl-C releases it,\n" +
			"and the rig goes back to rest. Without on or off, the signal is held away from rest: k1 on, mains off.\n\n" +
			"The exit code is 3 if the output does not read back as it was set.",
		Example: "  sbvhil rig set k1 --rig lab.yaml\n  sbvhil rig set mains off --rig lab.yaml --for 5s",
		Args:    cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			rig, err := tool.Load(cmd)
			if err != nil {
				return err
			}
			setting, err := settingOf(rig, args)
			if err != nil {
				return err
			}
			if _, err := tool.ConfirmSecured(cmd, rig, ""); err != nil {
				return err
			}
			options := tool.Options(cmd)
			options.Interactive = false // an operator has no part in this
			err = hold.Rig(cmd.Context(), rig, options, func(bench *rigs.Bench) error { return holdSignal(cmd, bench, setting, time.Duration(limit)) })
			if err == nil {
				fmt.Fprintf(cmd.ErrOrStderr(), "Released %s. The rig is at rest.\n", setting.Signal)
			}
			return err
		},
	}
	tool.AddFlags(cmd)
	tool.AddSecuredFlag(cmd)
	cmd.Flags().Var(&limit, "for", "release the signal after this time")
	return cmd
}

func settingOf(rig *rigs.File, args []string) (s harness.Setting, err error) {
	if s.Signal, err = rig.Drivable(args[0]); err != nil {
		return s, err
	}
	definition, _ := s.Signal.Definition()
	on := definition.Role.Rest() == harness.Off
	if len(args) > 1 {
		if on, err = userfile.ParseBool(args[1]); err != nil {
			return s, fmt.Errorf("%q is no level; write on or off", args[1])
		}
	}
	s.Level = harness.LevelOf(on)
	return s, nil
}

func holdSignal(cmd *cobra.Command, bench *rigs.Bench, setting harness.Setting, limit time.Duration) error {
	if err := bench.Rest(); err != nil {
		return err
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "Holding %s. Press Enter or Ctrl-C to release it.\n", setting.Signal)
	display := rigwatch.NewDisplay(cmd.OutOrStdout(), bench)
	if _, err := bench.Set(setting.Signal, setting.Level); err != nil {
		return err
	}
	if err := bench.AwaitOutput(setting.Signal); err != nil {
		return err
	}
	hold.OutliveBackground()
	held, release := context.WithCancel(cmd.Context())
	defer release()
	go func() {
		// An input that has ended is no Enter: a script may rely on --for, or send a signal.
		if _, err := hold.ReadAnswer(held, cmd.InOrStdin()); err == nil || errors.Is(err, io.EOF) && hold.IsTerminal(cmd.InOrStdin()) {
			release()
		}
	}()
	if err := rigwatch.Follow(held, bench, display, limit); err != nil {
		return err
	}
	if !bench.ReadsBack(setting.Signal) {
		fmt.Fprintf(cmd.ErrOrStderr(), "warning: %s cannot be read back, so only you can tell whether it followed\n", setting.Signal)
	}
	return bench.AwaitOutput(setting.Signal) // a watchdog may have dropped it meanwhile
}
