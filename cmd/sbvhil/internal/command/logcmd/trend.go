package logcmd

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/menu"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/reports/logbook/trend"
)

func init() { menu.Add(menu.Maintainers, newTrendCommand) }

type trendOptions struct {
	shelfFlags
	timings []string
	out     string
}

func newTrendCommand() *cobra.Command {
	var o trendOptions
	cmd := &cobra.Command{
		Use:   "trend",
		Short: "Follow a site's timings over its runs, and warn of one that is heading for a limit",
		Long: "List the timings in a site's logbook, and with --out plot them. Simulated runs are kept apart.\n\n" +
			"Exits 1 if a timing has reached a limit or is heading for one, 0 if none is,\n" +
			"and 2 for bad input, a damaged logbook, or one without timings.",
		Example: "  sbvhil trend --site rske/knauber-markt --out trend.html\n  sbvhil trend --timing reset",
		Args:    cobra.NoArgs,
		RunE:    o.run,
	}
	o.addForReading(cmd)
	cmd.Flags().StringSliceVar(&o.timings, "timing", nil, "only the timing of this `NAME`, with every value; may be repeated")
	cmd.Flags().StringVar(&o.out, "out", "", "write the plots to this HTML `FILE`")
	return cmd
}

func (o *trendOptions) run(cmd *cobra.Command, _ []string) error {
	// The ending keeps a slip from replacing a logbook or a site file.
	if o.out != "" && !slices.Contains([]string{".html", ".htm"}, strings.ToLower(filepath.Ext(o.out))) {
		return fmt.Errorf("--out %s: the plots are one HTML page, so name a file that ends in .html", o.out)
	}
	books, err := o.books(cmd.Context())
	if err != nil {
		return err
	}
	trends, err := trend.Of(books, o.timings...)
	if err != nil {
		return err
	}
	var outcome error
	for i, t := range trends {
		separate(cmd, i)
		if err := t.WriteText(cmd.OutOrStdout(), len(o.timings) > 0); err != nil {
			return err
		}
		if len(t.Warnings()) > 0 {
			outcome = exit.With(exit.Fail, nil)
		}
	}
	if o.out == "" {
		return outcome
	}
	return cmp.Or(o.plot(cmd, trends), outcome)
}

func (o *trendOptions) plot(cmd *cobra.Command, trends []*trend.Trend) error {
	var page bytes.Buffer
	if err := trend.WriteHTML(&page, trends...); err != nil {
		return err
	}
	if err := os.WriteFile(o.out, page.Bytes(), 0o666); err != nil {
		return err
	}
	fmt.Fprintln(cmd.OutOrStdout(), o.lang.Say("plots: %v", o.out))
	return nil
}
