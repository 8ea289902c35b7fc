package command

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/flags"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

var completionExamples = map[string]string{
	"bash":       "  source <(sbvhil completion bash)",
	"zsh":        "  source <(sbvhil completion zsh)",
	"fish":       "  sbvhil completion fish | source",
	"powershell": "  sbvhil completion powershell | Out-String | Invoke-Expression",
}

// addHelpAndCompletion gives cobra's own commands a group and examples, as ours have.
func addHelpAndCompletion(root *cobra.Command) {
	root.SetHelpCommandGroupID(string(menu.Everyone))
	root.SetCompletionCommandGroupID(string(menu.Everyone))
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Example = "  sbvhil help run"
			cmd.Args = func(_ *cobra.Command, topic []string) error {
				_, _, err := root.Find(topic)
				return err
			}
		case "completion":
			cmd.Example = completionExamples["bash"]
			cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() } // or cobra never checks its arguments
			for _, shell := range cmd.Commands() {
				shell.Example = completionExamples[shell.Name()]
			}
		}
	}
	flags.Complete(root)
}

func explainFlagError(cmd *cobra.Command, err error) error {
	remedy := ""
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		var names []string
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
		remedy = userfile.Suggest("--"+unknown.GetSpecifiedName(), names)
	}
	return fmt.Errorf("%w; %s", err, cmp.Or(remedy, fmt.Sprintf("see `%s --help`", cmd.CommandPath())))
}

// refuseEmptyOut catches a variable that a CI job forgot to set, which would send the reports elsewhere.
func refuseEmptyOut(cmd *cobra.Command, _ []string) error {
	if out := cmd.Flags().Lookup("out"); out != nil && out.Changed && out.Value.String() == "" {
		return errors.New("--out is empty; give it a name, or leave it out")
	}
	return nil
}
