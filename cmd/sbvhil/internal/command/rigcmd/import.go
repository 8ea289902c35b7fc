package rigcmd

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/rigs"
)

const rigImportComment = `Imported from a wiring list. Addresses here count from 0, as on the wire.
On a real road, add the line "field: true".`

func newRigImport() *cobra.Command {
	var options rigs.ImportOptions
	var out string
	cmd := &cobra.Command{
		Use:   "import FILE",
		Short: "Write a rig file from a wiring list in CSV or xlsx",
		Long: "Write a rig file from a wiring list in CSV or xlsx.\n\n" +
			"The list needs a column Signal, and a column Address (Adresse) or Pin. It may have Device (Gerät), Type (Typ), URL,\n" +
			"Unit, Invert (Invertiert), Delay (Verzögerung), Scale (Faktor), Pull and Comment (Bemerkung).\n" +
			"If the list leaves open whether its addresses count from 0 or from 1, nothing is written until --numbering says so.",
		Example: "  sbvhil rig import Verdrahtung.xlsx --out lab.yaml\n" +
			"  sbvhil rig import wiring.csv --numbering manual --url plc=tcp://192.0.2.10:502",
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			layout, notes, err := rigs.Import(args[0], options)
			if err != nil {
				return err
			}
			for _, note := range notes {
				fmt.Fprintln(cmd.ErrOrStderr(), "note:", note)
			}
			return writeRigFile(cmd, out, layout.YAML(rigImportComment))
		},
	}
	cmd.Flags().StringArrayVar(&options.Numberings, "numbering", nil, "whether addresses count from 0 or from 1: `[DEVICE=]wire|manual`; may be repeated")
	cmd.Flags().StringArrayVar(&options.URLs, "url", nil, "where a Modbus device is: `[DEVICE=]URL`; may be repeated")
	cmd.Flags().StringVar(&options.Sheet, "sheet", "", "the workbook's `SHEET`, if several hold a wiring list")
	cmd.Flags().StringVar(&options.Name, "name", "", "the rig's `NAME` in reports (default: the list's)")
	cmd.Flags().StringVar(&out, "out", "", "write to this new `FILE`, not to standard output")
	return cmd
}
