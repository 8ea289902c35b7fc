package mimic

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
)

func ofInterlocking(s *site.Site) *Diagram {
	i, has, d := s.Interlocking, s.Signals(), &Diagram{}
	var routes, points, sections, signals []*Board
	inRoute := map[site.SectionID]bool{}
	for _, route := range i.ControlTable() {
		routes = append(routes, routeStrip(route))
		for _, id := range route.Sections {
			inRoute[id] = true
		}
	}
	for _, id := range site.InOrder(i.Points) {
		var occupied harness.Signal
		if section := i.Points[id].Section; section != "" {
			occupied = section.Occupied()
		}
		points = append(points, pointsTile(id, i.Machines, occupied, has))
	}
	for _, id := range i.Sections {
		if !inRoute[id] {
			sections = append(sections, sectionTile(id, id.Occupied(), site.YardSection{}))
		}
	}
	for _, id := range slices.Concat(i.MainSignals, i.ShuntSignals, i.TramSignals) {
		signals = append(signals, signalTile(id, has))
	}
	if i.Crossing != nil {
		signals = append(signals, lampTile(phrase.Verbatim("BÜ"), []light{{site.CrossingRed, "red", phrase.Verbatim("S1")}}))
	}
	d.add(phrase.Of("Routes"), routes...)
	d.add(phrase.Of("Light signals"), signals...)
	d.add(phrase.Of("Points and derailers"), points...)
	d.add(phrase.Of("Track sections"), sections...)
	return d
}

// routeStrip is one row of the control table: the report that it is set, and its sections from signal to target.
func routeStrip(route site.TrainRoute) *Board {
	const start, y, leastWidth = 64, 50, 460
	pitch := max(76, (leastWidth-start-40)/max(len(route.Sections), 1))
	end := start + pitch*max(len(route.Sections), 1)
	b := &Board{Width: end + 40, Height: 86}
	b.label(Point{8, 20}, "name start", phrase.Join(": ", name(route.ID), phrase.Join(" → ", name(route.Signal), name(route.Target))))
	b.lamps(Point{30, 46}, []light{{route.ID.Set(), "white", phrase.Of("is set")}})
	if len(route.Sections) == 0 {
		b.rail(Point{start, y}, Point{end, y})
	}
	for n, id := range route.Sections {
		x := start + n*pitch
		b.add(Shape{Kind: Section, At: Point{x, y}, To: Point{x + pitch - 10, y}, Signal: id.Occupied()})
		b.label(Point{x + pitch/2, y + 26}, "note", name(id))
	}
	if route.Contact != "" {
		b.contacts(Point{end + 18, y}, route.Contact)
		b.label(Point{end + 18, y + 26}, "note", name(route.Contact))
	}
	return b
}
