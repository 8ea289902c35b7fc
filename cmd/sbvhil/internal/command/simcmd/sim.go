// Package simcmd holds the commands about the simulator: sim, defects and qualify.
package simcmd

import (
	"cmp"
	"errors"
	"fmt"
	"net"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/flags"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/console"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/simrig"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/target"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/rigs/sim"
)

func init() { menu.Add(menu.Everyone, newSimCommand) }

const loopback, simPort = "127.0.0.1", "5020"

type simFlags struct {
	flags.Target
	listen, rigFile string
	lockstep        bool
}

func newSimCommand() *cobra.Command {
	f := &simFlags{}
	cmd := &cobra.Command{
		Use:   "sim",
		Short: "Serve a simulated controller on Modbus TCP, until it is interrupted",
		Example: `  sbvhil sim --site rske/knauber-markt --write-rig lab.yaml
  sbvhil run --site rske/knauber-markt --rig lab.yaml          # in another terminal
  sbvhil sim --lockstep --listen 127.0.0.1:0 --write-rig fast.yaml`,
		Args: flags.Only,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.serve(cmd) },
	}
	set := cmd.Flags()
	set.StringArrayVar(&f.Sites, "site", nil, "the `SITE`, a built-in id or a site file (default: the defect's own, or "+target.DefaultSite+")")
	set.StringVar(&f.listen, "listen", "", "the `ADDRESS`, as HOST:PORT or a port on loopback; port 0 is any free one (default "+loopback+":"+simPort+")")
	set.StringVar(&f.rigFile, "write-rig", "", "write the rig `FILE` that reaches it, once it listens")
	set.BoolVar(&f.lockstep, "lockstep", false, "let its time pass only when the harness says so")
	f.AddDefectFlag(cmd)
	return cmd
}

func (f *simFlags) serve(cmd *cobra.Command) error {
	t, err := target.Simulated(f.Sites, f.Defect)
	if err != nil {
		return err
	}
	if len(t.Sites) > 1 {
		return fmt.Errorf("a simulator is one controller, and %d sites are selected; name one", len(t.Sites))
	}
	s := t.Sites[0]
	controller, err := sim.New(s, t.Model)
	if err != nil {
		return err
	}
	server, err := f.start(controller)
	if err != nil {
		return err
	}
	clock := harness.Real
	if f.lockstep {
		clock = harness.Lockstep
	}
	ready := fmt.Sprintf("ready: %s as %s on tcp://%s, %s clock", s.ID, cmp.Or(t.Model, "the reference controller"), server.Address(), clock)
	if f.rigFile != "" {
		if err := simrig.Write(f.rigFile, simrig.Layout(t.RigRecord().Name, s, server.Address(), f.lockstep)); err != nil {
			return errors.Join(err, server.Close())
		}
		ready += ", rig file " + f.rigFile
	}
	console.New(cmd.ErrOrStderr()).Warn(t.Fitted...)
	fmt.Fprintln(cmd.OutOrStdout(), ready)
	<-cmd.Context().Done()
	return server.Close()
}

func (f *simFlags) start(controller *sim.Controller) (*sim.Server, error) {
	address := cmp.Or(f.listen, simPort)
	if _, _, noHost := net.SplitHostPort(address); noHost != nil {
		address = net.JoinHostPort(loopback, address)
	}
	server, err := controller.Serve(address, f.lockstep)
	if err != nil && f.listen == "" && f.rigFile != "" {
		// The rig file tells where it is.
		server, err = controller.Serve(net.JoinHostPort(loopback, "0"), f.lockstep)
	}
	if err != nil {
		return nil, fmt.Errorf("%w; name another with --listen HOST:PORT", err)
	}
	return server, nil
}
