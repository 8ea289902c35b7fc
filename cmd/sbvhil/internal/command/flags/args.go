// Package flags holds the flags that several commands share.
package flags

import (
	"fmt"

	"github.com/spf13/cobra"
)

// Only is the Args of a command that takes a site by flag. A stray word is mostly a site, or a glob that the shell expanded.
func Only(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	return fmt.Errorf("`%s` takes only flags, and %q is none; give each site its own --site, and put a pattern in quotes", cmd.CommandPath(), args[0])
}

// NoRigArgument is cobra.NoArgs, with the remedy for a rig file that lacks its flag.
func NoRigArgument(_ *cobra.Command, args []string) error {
	if len(args) > 0 {
		return fmt.Errorf("unexpected argument %q; name a rig file as --rig %s", args[0], args[0])
	}
	return nil
}

// CheckRange refuses a number that a flag does not take.
func CheckRange(flag string, value, least, most int) error {
	if value < least || value > most {
		return fmt.Errorf("--%s is %d; give a number from %d to %d", flag, value, least, most)
	}
	return nil
}

// The most rounds and retries, well above real use: every trace stays in the record.
const MostRounds, MostRetries = 1000, 100
