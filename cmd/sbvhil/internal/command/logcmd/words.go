package logcmd

import (
	"strings"

	"github.com/spf13/cobra"
)

// withWords lets a command take a person's own words as they are typed. Only what begins with two dashes is a flag,
// so that "-3 V" and "-K1" need no quotes.
func withWords(cmd *cobra.Command, run func(cmd *cobra.Command, words []string) error) {
	cmd.DisableFlagParsing = true
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		flags, words := flagsAndWords(cmd, args)
		if err := cmd.Flags().Parse(flags); err != nil {
			return cmd.FlagErrorFunc()(cmd, err)
		}
		if cmd.Flags().Changed("help") {
			return cmd.Help()
		}
		return run(cmd, words)
	}
}

func flagsAndWords(cmd *cobra.Command, args []string) (flags, words []string) {
	for i := 0; i < len(args); i++ {
		name, isFlag := strings.CutPrefix(args[i], "--")
		switch flag := cmd.Flags().Lookup(name); {
		case args[i] == "--":
			return flags, append(words, args[i+1:]...)
		case !isFlag && args[i] != "-h":
			words = append(words, args[i])
		case isFlag && flag != nil && flag.NoOptDefVal == "" && i+1 < len(args):
			flags = append(flags, args[i], args[i+1])
			i++
		default:
			flags = append(flags, args[i])
		}
	}
	return flags, words
}
