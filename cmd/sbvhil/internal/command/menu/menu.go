// Package menu collects the commands, each under its heading in --help.
package menu

import "github.com/spf13/cobra"

// Audience is the heading under which --help lists a command.
type Audience string

// The audiences, in the order of --help.
const (
	Everyone      Audience = "Everyone:"
	Commissioning Audience = "Commissioning engineers:"
	Vendors       Audience = "Firmware vendors:"
	Labs          Audience = "Labs and CI:"
	Maintainers   Audience = "Maintainers:"
)

var added = map[Audience][]func() *cobra.Command{}

// Add offers a command. Each command's file calls it from init.
func Add(who Audience, build func() *cobra.Command) { added[who] = append(added[who], build) }

// Fill gives the root every command that was added.
func Fill(root *cobra.Command) {
	for _, who := range []Audience{Everyone, Commissioning, Vendors, Labs, Maintainers} {
		root.AddGroup(&cobra.Group{ID: string(who), Title: string(who)})
		for _, build := range added[who] {
			cmd := build()
			cmd.GroupID = string(who)
			root.AddCommand(cmd)
		}
	}
}
