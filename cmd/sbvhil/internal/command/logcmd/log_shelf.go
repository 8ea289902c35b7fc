package logcmd

import (
	"cmp"
	"context"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/logbooks"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/reports/logbook"
)

// shelfFlags say where the logbooks are, and which of them are meant.
type shelfFlags struct {
	dir   string
	sites []string
	lang  reports.Language
}

func (f *shelfFlags) addPlace(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.dir, "logbook", "", "the `DIR` that holds the logbooks (default: $SBVHIL_LOGBOOK, or else logbook)")
	cmd.Flags().Var(&f.lang, "lang", "the language of what is printed (default en)")
}

func (f *shelfFlags) addForReading(cmd *cobra.Command) {
	f.addPlace(cmd)
	cmd.Flags().StringArrayVar(&f.sites, "site", nil, "a `SITE`: an id, a pattern like 'rske/*', or a site file; may be repeated (default: all that have a logbook)")
}

func (f *shelfFlags) addForWriting(cmd *cobra.Command) {
	f.addPlace(cmd)
	cmd.Flags().StringArrayVar(&f.sites, "site", nil, "the `SITE`: its id, or its site file (required)")
}

func (f *shelfFlags) shelf() logbook.Shelf {
	return logbook.Shelf(cmp.Or(f.dir, os.Getenv("SBVHIL_LOGBOOK"), "logbook"))
}

// books gives what could be read, also where there is an error.
func (f *shelfFlags) books(ctx context.Context) ([]*logbook.Book, error) {
	books, err := logbooks.Select(ctx, f.shelf(), f.sites)
	for _, book := range books {
		book.Language = f.lang
	}
	return books, err
}

func (f *shelfFlags) oneSite(ctx context.Context) (logbook.Site, error) {
	return logbooks.OneSite(ctx, f.shelf(), f.sites)
}

// typedDate is a flag that takes a date as people type it.
type typedDate struct{ time.Time }

func (d *typedDate) Set(text string) (err error) {
	d.Time, err = userfile.ParseDate(text)
	return err
}

func (d *typedDate) String() string {
	if d.IsZero() {
		return ""
	}
	return logbook.When(d.Time)
}

func (*typedDate) Type() string { return "DATE" }
