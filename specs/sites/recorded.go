package sites

import (
	"cmp"
	"slices"

	"github.com/sbvhil/sbvhil/harness/site"
)

// RecordedFacts are the facts of the resolved site in a run folder that was written before runs recorded them.
// Such a file has no railway, line or German. They come from the built-in site that it is based on, where its texts are still the same.
func RecordedFacts(path string) (site.Facts, error) {
	s, err := Load(path)
	if err != nil {
		return site.Facts{}, err
	}
	i := slices.IndexFunc(s.Values, func(v site.Value) bool { return v.Key == BasedOnKey })
	if i < 0 {
		return s.Facts(), nil
	}
	_, builtin, err := mergeBuiltin(s.Values[i].Text)
	if err != nil {
		return site.Facts{}, err
	}
	s.Railway, s.Line = cmp.Or(s.Railway, builtin.Railway), cmp.Or(s.Line, builtin.Line)
	if s.Name == builtin.Name {
		s.NameGerman = builtin.NameGerman
	}
	if s.NoSignOff == builtin.NoSignOff {
		s.NoSignOffGerman = builtin.NoSignOffGerman
	}
	known := slices.Concat(notesOf(s), notesOf(&builtin.Site), formerNotes)
	s.NotesGerman = make([]string, len(s.Notes))
	for i, text := range s.Notes {
		if at := slices.IndexFunc(known, func(n note) bool { return n.text == text && n.german != "" }); at >= 0 {
			s.NotesGerman[i] = known[at].german
		}
	}
	return s.Facts(), nil
}

// formerNotes stand in the run folders of the first release, and in no built-in site any more.
var formerNotes = notes{
	{
		"DA I 1.2 puts the reset at about 2 min. The 90 s to 120 s of WV III 6 are written for flashing lights, and are applied here too.",
		"DA I 1.2 nennt eine Grundstellzeit von etwa 2 min. Die 90 bis 120 s aus WV III 6 gelten für Blinklichtanlagen und werden auch hier angewendet.",
	}, {
		"The HGK SbV gives hardly any times. Those marked as assumed are borrowed from RSKE DA I, or are the harness's defaults.",
		"Die SbV der HGK nennt kaum Zeiten. Fehlende Werte sind aus DA I der RSKE übernommen oder angenommen.",
	}, {
		"The list of crossings gives 15 km/h at the unprotected crossings on either side. That speed is used here too.",
		"Das Verzeichnis der Bahnübergänge nennt 15 km/h für die nichttechnisch gesicherten Bahnübergänge auf beiden Seiten. Das gilt hier ebenso.",
	},
}
