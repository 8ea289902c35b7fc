// Package rigcmd holds the commands that write a rig file and check its wires.
package rigcmd

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
)

func init() { menu.Add(menu.Commissioning, newRigCommand) }

func newRigCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "rig",
		Short: "Write a rig file, and check its devices and wires",
		Example: "  sbvhil rig init --site rske/knauber-markt --out lab.yaml\n" +
			"  sbvhil rig probe --rig lab.yaml --site rske/knauber-markt",
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(newRigInit(), newRigImport(), newRigProbe(), newRigWatch(), newRigSet())
	return cmd
}

// writeRigFile writes to standard output, or to a file that does not exist yet.
func writeRigFile(cmd *cobra.Command, path string, text []byte) error {
	if path == "" || path == "-" {
		_, err := cmd.OutOrStdout().Write(text)
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists already; choose another name, or remove it first", path)
	}
	if err != nil {
		return err
	}
	_, err = file.Write(text)
	if err = errors.Join(err, file.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "Wrote %s. Check it against the wiring, then try: sbvhil rig probe --rig %s\n", path, path)
	return nil
}
