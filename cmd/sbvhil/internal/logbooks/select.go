// Package logbooks finds the logbooks of the sites that a user names.
package logbooks

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sbvhil/sbvhil/reports/logbook"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// Select gives the books of the named sites, or all on the shelf. It gives what could be read also where there is an error.
func Select(ctx context.Context, shelf logbook.Shelf, refs []string) (books []*logbook.Book, err error) {
	if len(refs) == 0 {
		return all(ctx, shelf)
	}
	for _, ref := range refs {
		found, problem := named(ctx, shelf, ref)
		err = errors.Join(err, problem)
		for _, book := range found {
			if !slices.ContainsFunc(books, func(b *logbook.Book) bool { return b.Dir == book.Dir }) {
				books = append(books, book)
			}
		}
	}
	return books, err
}

func all(ctx context.Context, shelf logbook.Shelf) ([]*logbook.Book, error) {
	books, err := shelf.Books(ctx)
	if err == nil && len(books) == 0 {
		err = fmt.Errorf("there is no logbook in %s: start one with `sbvhil log`, or say where it is with --logbook", shelf)
	}
	for _, book := range books {
		// A built-in site may have been given its first check since its last entry.
		if len(book.Site.Checklist) > 0 {
			continue
		}
		if s, unknown := sites.Load(book.Site.ID); unknown == nil && s.ID == book.Site.ID {
			book.Site = logbook.SiteOf(s)
		}
	}
	return books, err
}

// named also takes the id of a user's own site once it has a book, so that its file need not be at hand.
func named(ctx context.Context, shelf logbook.Shelf, ref string) (books []*logbook.Book, err error) {
	selected, unknown := sites.Select([]string{ref})
	if unknown != nil {
		book, err := shelf.Find(ctx, ref)
		if book == nil {
			return nil, cmp.Or(err, unknown)
		}
		return []*logbook.Book{book}, err
	}
	for _, s := range selected {
		book, damage := shelf.Read(ctx, logbook.SiteOf(s))
		books, err = append(books, book), errors.Join(err, damage)
	}
	return books, err
}

// OneSite is the site that an entry is for. It is never guessed: an entry in the wrong book would stay there.
func OneSite(ctx context.Context, shelf logbook.Shelf, refs []string) (logbook.Site, error) {
	notOne := errors.New("name the one site that this is about with --site, such as --site rske/knauber-markt")
	if len(refs) != 1 {
		return logbook.Site{}, notOne
	}
	books, err := Select(ctx, shelf, refs)
	if err != nil || len(books) != 1 {
		return logbook.Site{}, cmp.Or(err, notOne)
	}
	return books[0].Site, nil
}
