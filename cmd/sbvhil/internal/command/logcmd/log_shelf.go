package logcmd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/reports/logbook"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// shelfFlags say where the logbooks are, and which of them are meant.
type shelfFlags struct {
	dir   string
	sites []string
}

func (f *shelfFlags) addPlace(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.dir, "logbook", "", "the `DIR` that holds the logbooks (default: $SBVHIL_LOGBOOK, or else logbook)")
}

func (f *shelfFlags) addForReading(cmd *cobra.Command) {
	f.addPlace(cmd)
	cmd.Flags().StringArrayVar(&f.sites, "site", nil, "a `SITE`: an id, a pattern like 'rske/*', or a site file; may be repeated (default: all that have a logbook)")
}

// addForWriting never guesses the site: an entry in the wrong book would stay there.
func (f *shelfFlags) addForWriting(cmd *cobra.Command) {
	f.addPlace(cmd)
	cmd.Flags().StringArrayVar(&f.sites, "site", nil, "the `SITE`: its id, or its site file (required)")
}

func (f *shelfFlags) shelf() logbook.Shelf {
	return logbook.Shelf(cmp.Or(f.dir, os.Getenv("SBVHIL_LOGBOOK"), "logbook"))
}

// books gives what could be read, also where there is an error.
func (f *shelfFlags) books(ctx context.Context) (books []*logbook.Book, err error) {
	if len(f.sites) == 0 {
		if books, err = f.shelf().Books(ctx); err == nil && len(books) == 0 {
			err = fmt.Errorf("there is no logbook in %s: start one with `sbvhil log`, or say where it is with --logbook", f.shelf())
		}
		return books, err
	}
	for _, ref := range f.sites {
		named, problem := f.named(ctx, ref)
		err = errors.Join(err, problem)
		for _, book := range named {
			if !slices.ContainsFunc(books, func(b *logbook.Book) bool { return b.Dir == book.Dir }) {
				books = append(books, book)
			}
		}
	}
	return books, err
}

// named also takes the id of a user's own site once it has a book, so that its file need not be at hand.
func (f *shelfFlags) named(ctx context.Context, ref string) (books []*logbook.Book, err error) {
	selected, unknown := sites.Select([]string{ref})
	if unknown != nil {
		book, err := f.shelf().Find(ctx, ref)
		if book == nil {
			return nil, cmp.Or(err, unknown)
		}
		return []*logbook.Book{book}, err
	}
	for _, s := range selected {
		book, damage := f.shelf().Read(ctx, logbook.SiteOf(s))
		books, err = append(books, book), errors.Join(err, damage)
	}
	return books, err
}

func (f *shelfFlags) oneSite(ctx context.Context) (logbook.Site, error) {
	notOne := errors.New("name the one site that this is about with --site, such as --site rske/knauber-markt")
	if len(f.sites) != 1 {
		return logbook.Site{}, notOne
	}
	books, err := f.books(ctx)
	if err != nil || len(books) != 1 {
		return logbook.Site{}, cmp.Or(err, notOne)
	}
	return books[0].Site, nil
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
