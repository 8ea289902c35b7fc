package cataloguecmd

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/rigs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

func init() { menu.Add(menu.Everyone, newSchemaCommand) }

func newSchemaCommand() *cobra.Command {
	schemas := map[string]func() []byte{"site": sites.Schema, "rig": rigs.Schema}
	return &cobra.Command{
		Use:       "schema site|rig",
		Short:     "Print the JSON Schema of a site or rig file, for an editor to complete it",
		Long:      "Save the schema beside your file, and make this the file's first line:\n\n  # yaml-language-server: $schema=site.json",
		Example:   "  sbvhil schema site > site.json\n  sbvhil schema rig > rig.json",
		ValidArgs: []string{"site", "rig"},
		RunE: func(cmd *cobra.Command, args []string) error {
			kind := strings.Join(args, " ")
			schema, known := schemas[strings.ToLower(kind)]
			if !known {
				return fmt.Errorf("there is no schema %q; write sbvhil schema site, or sbvhil schema rig", kind)
			}
			_, err := cmd.OutOrStdout().Write(schema())
			return err
		},
	}
}
