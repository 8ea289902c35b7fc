package livepage

import (
	"net/http"

	"golang.org/x/text/language"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/livepage/mimic"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// wire is a signal of the site or of the rig, as the page lists it.
type wire struct {
	Signal  harness.Signal `json:"signal"`
	Driven  bool           `json:"driven"`
	Wired   bool           `json:"wired"`
	Rest    harness.Level  `json:"rest"`
	Unit    string         `json:"unit,omitempty"`
	Meaning phrase.Phrase  `json:"-"`
}

// wires lists the site's signals, and then what else the rig has.
func (s *scene) wires() (wires []wire) {
	var signals []harness.Signal
	if s.site != nil {
		signals = s.site.Signals()
	}
	listed := map[harness.Signal]bool{}
	for _, signal := range append(signals, s.wired...) {
		if listed[signal] {
			continue
		}
		listed[signal] = true
		definition, _ := signal.Definition()
		driven, wired := s.driven[signal]
		wires = append(wires, wire{Signal: signal, Driven: driven || !wired && definition.Role.Driven(), Wired: wired, Rest: definition.Role.Rest(),
			Unit: definition.Unit, Meaning: phrase.Both(definition.Meaning, signal.Phrase().In(language.German))})
	}
	return wires
}

// serveScene sends the pictures, and lists every signal that they do not show.
func (p *Page) serveScene(w http.ResponseWriter, r *http.Request) {
	s, _ := p.feed.snapshot()
	view := struct {
		Groups         []mimic.Group
		Driven, Sensed []wire
	}{Groups: s.diagram.Groups}
	wires, drawn := s.wires(), s.diagram.Drawn()
	for _, wire := range wires {
		switch {
		case drawn[wire.Signal]:
		case wire.Driven:
			view.Driven = append(view.Driven, wire)
		default:
			view.Sensed = append(view.Sensed, wire)
		}
	}
	html, err := render(p.languageOf(r), "scene", view)
	var title phrase.Phrase
	if s.site != nil {
		title = s.site.Facts().Name.Or(s.site.ID)
	}
	reply(w, struct {
		Layout int    `json:"layout"`
		Title  string `json:"title"`
		HTML   string `json:"html"`
		Wires  []wire `json:"wires"`
	}{s.layout, title.In(p.languageOf(r)), html, wires}, err)
}
