package reportcmd

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/reports"
)

func init() { menu.Add(menu.Commissioning, newSignCommand) }

func newSignCommand() *cobra.Command {
	var key string
	cmd := &cobra.Command{
		Use:   "sign DIR --key FILE",
		Short: "Sign an intact run with an SSH key",
		Long: "Sign the manifest of an intact run with an SSH key. Answer the checklist first: a signed run takes no more.\n" +
			"A key's passphrase is asked for at the terminal, or read from standard input.",
		Example: "  sbvhil sign runs/knauber --key ~/.ssh/id_ed25519",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			fingerprint, err := reports.Sign(args[0], key, func() ([]byte, error) { return askPassphrase(cmd, key) })
			if err != nil {
				return exit.ForFolder(err)
			}
			fmt.Fprintf(cmd.OutOrStdout(), "signed %s with key %s\n", args[0], fingerprint)
			return nil
		},
	}
	cmd.Flags().StringVar(&key, "key", "", "private key `file`")
	_ = cmd.MarkFlagRequired("key")
	return cmd
}

// askPassphrase reads aside, so that Ctrl-C still ends the command and gives the terminal its echo back.
func askPassphrase(cmd *cobra.Command, key string) ([]byte, error) {
	read := func() ([]byte, error) { return bufio.NewReader(cmd.InOrStdin()).ReadBytes('\n') }
	if file, ok := cmd.InOrStdin().(*os.File); ok {
		fd := int(file.Fd())
		if state, err := term.GetState(fd); err == nil {
			fmt.Fprintf(cmd.ErrOrStderr(), "Passphrase for %s: ", key)
			defer fmt.Fprintln(cmd.ErrOrStderr())
			defer func() { _ = term.Restore(fd, state) }()
			read = func() ([]byte, error) { return term.ReadPassword(fd) }
		}
	}
	typed := make(chan []byte, 1)
	go func() {
		line, _ := read()
		typed <- bytes.TrimRight(line, "\r\n")
	}()
	select {
	case <-cmd.Context().Done():
		return nil, exit.With(exit.Incomplete, errors.New("interrupted"))
	case passphrase := <-typed:
		if len(passphrase) == 0 {
			return nil, errors.New("it needs a passphrase, and none was given")
		}
		return passphrase, nil
	}
}
