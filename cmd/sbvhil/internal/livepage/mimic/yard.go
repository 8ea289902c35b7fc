package mimic

import (
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
)

// A site file has no track plan, so each element of a yard gets a picture of its own.
const tileWidth = 180

func ofYard(s *site.Site) *Diagram {
	y, has := s.Yard, s.Signals()
	d := &Diagram{counted: map[site.SectionID]site.YardSection{}}
	all := y.AllSections()
	var points, sections, signals, gates []*Board
	for _, id := range site.InOrder(y.Points) {
		points = append(points, pointsTile(id, y.Machines, occupancy(y.SectionOf(id), all), has))
	}
	for _, id := range site.InOrder(all) {
		if !all[id].TrackCircuit {
			d.counted[id] = all[id]
		}
		if _, own := y.Sections[id]; own {
			sections = append(sections, sectionTile(id, occupancy(id, all), all[id]))
		}
	}
	for _, id := range site.InOrder(y.Lights) {
		signals = append(signals, signalTile(id, has))
	}
	for _, id := range site.InOrder(y.Advance) {
		signals = append(signals, lampTile(name(id), fitted(has,
			light{id.Yellow(site.Vertical), "yellow", phrase.Verbatim("|")},
			light{id.Yellow(site.Horizontal), "yellow", phrase.Verbatim("—")},
			light{id.Blue(), "blue", phrase.Of("blue")})))
	}
	for _, id := range site.InOrder(y.Gates) {
		gates = append(gates, gateTile(id, y.Machines))
	}
	d.add(phrase.Of("Points and derailers"), points...)
	d.add(phrase.Of("Track sections"), sections...)
	d.add(phrase.Of("Light signals"), signals...)
	d.add(phrase.Of("Gates"), gates...)
	return d
}

// occupancy is a section's track circuit, or the count that [Vehicles] keeps of its axles.
func occupancy(id site.SectionID, all map[site.SectionID]site.YardSection) harness.Signal {
	switch {
	case id == "":
		return ""
	case all[id].TrackCircuit:
		return id.Occupied()
	default:
		return axlesIn(id)
	}
}

func pointsTile(id site.PointsID, machines site.Machines, occupied harness.Signal, has []harness.Signal) *Board {
	b := &Board{Width: tileWidth, Height: 90}
	b.label(Point{8, 20}, "name start", name(id))
	toe, left, right := Point{66, 52}, Point{126, 32}, Point{126, 72}
	if occupied != "" {
		b.add(Shape{Kind: Section, At: Point{6, toe.Y}, To: toe, Signal: occupied})
	} else {
		b.rail(Point{6, toe.Y}, toe)
	}
	for _, leg := range []Point{left, right} {
		b.add(Shape{Kind: Line, Style: "unset", At: toe, To: leg})
		b.rail(leg, Point{tileWidth - 6, leg.Y})
	}
	b.add(Shape{Kind: Mover, Style: "blade", At: toe, To: left, OtherTo: right, Signal: id.Detection(machines, site.Left), Other: id.Detection(machines, site.Right)})
	for i, side := range site.Positions() {
		b.add(Shape{Kind: Flag, Style: "motor", At: Point{150, 51 + 14*i}, Signal: id.Motor(side), Text: phrase.Verbatim([]string{"M ↑", "M ↓"}[i])})
	}
	for part, at := range []Point{{16, toe.Y + 24}, {158, left.Y - 16}, {158, right.Y + 16}} {
		if wires := (site.CounterID(id) + []site.CounterID{"-toe", "-left", "-right"}[part]).Systems(); slices.Contains(has, wires[0]) {
			b.contacts(Point{at.X + 4, at.Y}, wires...)
			b.Height = 100
		}
	}
	if lights := fitted(has,
		light{id.White(site.Left), "white", phrase.Of("left")}, light{id.White(site.Right), "white", phrase.Of("right")}, light{id.Blue(), "blue", phrase.Of("blue")},
		light{id.MonitorWhite(), "white", phrase.Of("white")}, light{id.MonitorRed(), "red", phrase.Of("red")}); len(lights) > 0 {
		b.lamps(Point{tileWidth / 2, 116}, lights)
		b.Height = 156
	}
	return b
}

func sectionTile(id site.SectionID, occupied harness.Signal, section site.YardSection) *Board {
	const y, pitch = 48, 20
	b := &Board{Width: tileWidth, Height: y + 14 + pitch*max(len(section.In), len(section.Out))}
	b.label(Point{8, 20}, "name start", name(id))
	b.add(Shape{Kind: Section, At: Point{8, y}, To: Point{tileWidth - 8, y}, Signal: occupied})
	for end, counters := range [][]site.CounterID{section.In, section.Out} {
		for i, counter := range counters {
			b.contacts(Point{24 + end*(tileWidth-48), y + pitch*(i+1)}, counter.Systems()...)
		}
	}
	return b
}

func signalTile(id site.LightSignal, has []harness.Signal) *Board {
	return lampTile(name(id), fitted(has,
		light{id.Hp0(), "red", phrase.Verbatim("Hp 0")}, light{id.Hp1(), "green", phrase.Verbatim("Hp 1")},
		light{id.Shows(site.ProceedHp2), "green", phrase.Verbatim("Hp 2")}, light{id.Sh1(), "white", phrase.Verbatim("Sh 1")},
		light{id.Zs7(), "yellow", phrase.Verbatim("Zs 7")}, light{id.Kennlicht(), "white", phrase.Verbatim("Kl")}))
}

func lampTile(title phrase.Phrase, lights []light) *Board {
	b := &Board{Width: max(len(lights)*lampPitch, 12*len(title.String())) + 16, Height: 84}
	b.label(Point{8, 20}, "name start", title)
	b.lamps(Point{b.Width / 2, 44}, lights)
	return b
}

func gateTile(id site.GateID, machines site.Machines) *Board {
	b := &Board{Width: tileWidth, Height: 100}
	b.label(Point{8, 20}, "name start", name(id))
	b.rail(Point{6, 62}, Point{tileWidth - 6, 62})
	b.add(Shape{Kind: Mover, Style: "barrier", At: Point{80, 88}, To: Point{80, 32}, OtherTo: Point{136, 88},
		Signal: id.Detection(machines, site.GateClosed), Other: id.Detection(machines, site.GateOpen)})
	return b
}
