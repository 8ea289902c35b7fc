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
			"It reads your own lists, terminal plans, and the tag tables and I/O lists of TIA Portal, CODESYS and EPLAN.\n" +
			"A list needs a column with the signals, and one with their addresses or pins. Each row and column that is not read is named.\n" +
			"If the list leaves open how its addresses count, nothing is written until --numbering or --plc says so.",
		Example: "  sbvhil rig import Verdrahtung.xlsx --out lab.yaml\n" +
			"  sbvhil rig import wiring.csv --numbering manual --url plc=tcp://192.0.2.10:502\n" +
			"  sbvhil rig import PLCTags.xlsx --numbering byte.bit --plc IW64=input:32",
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
	cmd.Flags().StringArrayVar(&options.Numberings, "numbering", nil,
		"how addresses count, as `[DEVICE=]WAY`: wire (from 0), manual (from 1), or byte.bit or word.bit (Q0.0 is coil 0, I0.0 discrete 0); may be repeated")
	cmd.Flags().StringArrayVar(&options.PLCAddresses, "plc", nil, "where a PLC's address lies on Modbus: `[DEVICE:]ADDRESS=TABLE:N`, like Q0.0=coil:16; may be repeated")
	cmd.Flags().StringArrayVar(&options.Columns, "column", nil, "what a column holds: `KEY=HEADING`, like signal=Kommentar; may be repeated")
	cmd.Flags().StringArrayVar(&options.Skip, "skip", nil, "leave out the row with this `NAME`; may be repeated")
	cmd.Flags().StringArrayVar(&options.URLs, "url", nil, "where a Modbus device is: `[DEVICE=]URL`; may be repeated")
	cmd.Flags().StringArrayVar(&options.Sheets, "sheet", nil, "read this `SHEET` of a workbook; may be repeated (default: all that hold a list)")
	cmd.Flags().StringVar(&options.Name, "name", "", "the rig's `NAME` in reports (default: the list's)")
	cmd.Flags().StringVar(&out, "out", "", "write to this new `FILE`, not to standard output")
	return cmd
}
