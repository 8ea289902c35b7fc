package site

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// Facts is what a protocol says of a site on its first page, and needs to draw it.
type Facts struct {
	Railway string `json:"railway,omitempty"`
	Line    string `json:"line,omitempty"`
	Km      string `json:"km,omitempty"`
	// Name, Notes and NoSignOff are in both languages where the site gives both, and otherwise as they were typed.
	Name      phrase.Phrase   `json:"name,omitzero"`
	Notes     []phrase.Phrase `json:"notes,omitempty"`
	NoSignOff phrase.Phrase   `json:"no_sign_off,omitzero"`
	// Plant is the kind of plant, such as "yellow and red lights, half barriers, train-worked".
	Plant phrase.Phrase `json:"plant,omitzero"`
	// Layout is nil unless the site is a technically protected level crossing.
	Layout *Layout `json:"layout,omitempty"`
}

// Layout is a crossing's distances, speeds and times, with every default filled in.
type Layout struct {
	Tracks      int            `json:"tracks"`
	Barriers    bool           `json:"barriers"`
	TwinSpacing harness.Length `json:"twin_spacing_m,omitempty"`
	// Approaches holds direction 1, then direction 2.
	Approaches []LayoutApproach `json:"approaches"`
	// The limits. Yellow and Reset are zero where the plant has none.
	OnDelay     time.Duration `json:"on_delay_ns"`
	WarningTime time.Duration `json:"warning_time_ns"`
	Yellow      Range         `json:"yellow_ns,omitzero"`
	Reset       Range         `json:"reset_ns,omitzero"`
}

// LayoutApproach is one direction of a Layout. Distances count back from the crossing.
type LayoutApproach struct {
	Direction harness.Direction `json:"direction"`
	Speed     harness.Speed     `json:"speed_kmh"`
	Contact   harness.Length    `json:"contact_m"`
	// UeS and BrakingDistance are zero where the plant has no ÜS.
	UeS             harness.Length `json:"ues_m,omitempty"`
	BrakingDistance harness.Length `json:"braking_distance_m,omitempty"`
	// Where a distance is assumed, the rules about it do not apply, and a protocol says that they were not shown.
	ContactAssumed bool `json:"contact_assumed,omitempty"`
	UeSAssumed     bool `json:"ues_assumed,omitempty"`
}

// Facts gathers the site's facts.
func (s *Site) Facts() Facts {
	facts := Facts{
		Railway: s.Railway, Line: s.Line, Km: s.Km, Plant: s.plant(),
		Name: phrase.Both(s.Name, s.NameGerman), NoSignOff: phrase.Both(s.NoSignOff, s.NoSignOffGerman),
	}
	for i, note := range s.Notes {
		german := ""
		if i < len(s.NotesGerman) {
			german = s.NotesGerman[i]
		}
		facts.Notes = append(facts.Notes, phrase.Both(note, german))
	}
	if s.Kind == KindCrossing && s.Control != ByTrafficSignal {
		facts.Layout = s.layout()
	}
	return facts
}

func (c *Crossing) layout() *Layout {
	l := &Layout{
		Tracks: len(c.EachTrack()), Barriers: c.Barriers != NoBarriers, TwinSpacing: c.TwinSpacing,
		OnDelay: c.SwitchOnTime(), WarningTime: c.Limits.LeastWarningTime(),
	}
	if c.Aspect == Lights {
		l.Yellow = c.Limits.Yellow
	}
	for _, d := range harness.Directions() {
		a := c.Approach(d)
		way := LayoutApproach{Direction: d, Speed: a.Speed, Contact: a.Contact, ContactAssumed: a.ContactAssumed}
		if c.TrainWorked() {
			l.Reset = c.Limits.Reset
			way.UeS, way.UeSAssumed, way.BrakingDistance = a.UeS, a.UeSAssumed, c.LeastUeSDistance(d)
		}
		l.Approaches = append(l.Approaches, way)
	}
	return l
}

func (s *Site) plant() phrase.Phrase {
	switch {
	case s.Kind == KindPoints:
		return phrase.Of("points with their controls and indicators")
	case s.Kind == KindInterlocking:
		return phrase.Of("interlocking")
	case s.Control == ByTrafficSignal:
		return choice(s.Control)
	}
	barriers := choice(s.Barriers)
	if s.Barriers == NoBarriers {
		barriers = phrase.Of("no barriers")
	}
	parts := []phrase.Phrase{choice(s.Aspect), barriers, choice(s.Control)}
	if s.Junction == Buestra {
		parts = append(parts, phrase.Verbatim("BÜSTRA"))
	}
	if s.DoubleTrack() {
		parts = append(parts, phrase.Of("double track"))
	}
	return phrase.Join(", ", parts...)
}

func choice[T ~string](value T) phrase.Phrase { return readingOf("", string(value)) }
