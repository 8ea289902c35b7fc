package sites

import (
	"path/filepath"
	"slices"

	"github.com/sbvhil/sbvhil/harness/site"
)

// note is one note of a site. Its German is empty where the file gives none.
type note struct{ text, german string }

type notes []note

func notesOf(s *site.Site) notes {
	all := make(notes, len(s.Notes))
	for i, text := range s.Notes {
		all[i].text = text
		if i < len(s.NotesGerman) {
			all[i].german = s.NotesGerman[i]
		}
	}
	return all
}

// prependTo puts these notes before the site's own, and says nothing twice.
func (inherited notes) prependTo(s *site.Site) {
	all := slices.Concat(inherited, notesOf(s))
	s.Notes, s.NotesGerman = nil, nil
	for _, n := range all {
		if !slices.Contains(s.Notes, n.text) {
			s.Notes, s.NotesGerman = append(s.Notes, n.text), append(s.NotesGerman, n.german)
		}
	}
	if !slices.ContainsFunc(s.NotesGerman, func(german string) bool { return german != "" }) {
		s.NotesGerman = nil
	}
}

// codePageNotes warns every reader of a file whose letters may have been misread.
func (l *layer) codePageNotes() notes {
	text, name := l.doc.CodePageNote(), filepath.Base(l.name)
	if text == "" {
		return nil
	}
	return notes{{name + ": " + text, name + ": Die Datei ist nicht in UTF-8 gespeichert und wurde als Windows-1252 gelesen. Einzelne Buchstaben können falsch sein."}}
}
