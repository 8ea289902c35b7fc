package reportcmd

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/reports"
)

func init() { menu.Add(menu.Commissioning, newVerifyCommand) }

func newVerifyCommand() *cobra.Command {
	var allowedSigners string
	cmd := &cobra.Command{
		Use:   "verify DIR",
		Short: "Check that no file of a run was changed, removed or added, and who signed it",
		Long: "Check a run folder against its manifest, and the manifest against its signature.\n\n" +
			"Exits 0 for an intact run, whatever its verdict, and otherwise 1.\n" +
			"With --allowed-signers the run must also be signed by a key in that file.",
		Example: "  sbvhil verify runs/knauber\n  sbvhil verify runs/knauber --allowed-signers allowed_signers",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			v, err := reports.Verify(args[0], allowedSigners)
			if err != nil {
				return err
			}
			printIntegrity(cmd.OutOrStdout(), args[0], v)
			printSignature(cmd.OutOrStdout(), v, allowedSigners)
			if len(v.Differences) > 0 || allowedSigners != "" && v.Signer == "" {
				return exit.With(exit.Fail, nil)
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&allowedSigners, "allowed-signers", "", "`file` of trusted keys, as for ssh-keygen -Y verify")
	return cmd
}

func printIntegrity(w io.Writer, dir string, v reports.Verification) {
	for _, d := range v.Differences {
		fmt.Fprintln(w, d)
	}
	for _, name := range v.Litter {
		fmt.Fprintf(w, "ignored: %q, which Windows or macOS put there\n", name)
	}
	switch {
	case v.Unfinished:
		fmt.Fprintf(w, "NOT INTACT: %s has no manifest. If the run was cut short, `sbvhil report %[1]s` makes its reports.\n", dir)
	case len(v.Differences) > 0:
		fmt.Fprintf(w, "NOT INTACT: %s is not as it was written.\n", dir)
	default:
		fmt.Fprintf(w, "intact: every file in %s matches its manifest.\n", dir)
	}
}

func printSignature(w io.Writer, v reports.Verification, allowedSigners string) {
	switch {
	case !v.Signed:
		fmt.Fprintln(w, "unsigned: nothing shows who made this run, and whoever changes a file can change the manifest too.")
	case v.Key == "":
		fmt.Fprintln(w, "BAD SIGNATURE: it was not made for this manifest.")
	case len(v.Differences) > 0:
		fmt.Fprintf(w, "The signature by key %s is for the files as they were, not as they are.\n", v.Key)
	case v.Signer != "":
		fmt.Fprintf(w, "signed by %s, with key %s.\n", v.Signer, v.Key)
	case allowedSigners != "":
		fmt.Fprintf(w, "NOT TRUSTED: signed with key %s, which %s does not allow.\n", v.Key, allowedSigners)
	default:
		fmt.Fprintf(w, "signed with key %s. Whose key that is was not checked: use --allowed-signers.\n", v.Key)
	}
}
