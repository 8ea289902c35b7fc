package document

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
)

// Reservations says what was not tested, or deviates from the SbV, briefly enough for the first page.
func (d *Document) Reservations() []Fact {
	var untested, unshown, borrowed, deviations []string
	for _, gap := range d.Gaps {
		untested = append(untested, gap.Heading+": "+strings.TrimSuffix(gap.Reason, "."))
	}
	for _, s := range d.Sites {
		collect := func(list *[]string, texts []string) {
			if len(d.Sites) == 1 {
				*list = append(*list, texts...)
			} else if len(texts) > 0 {
				*list = append(*list, d.at(s, d.firstOf(texts, 0)))
			}
		}
		collect(&untested, d.leftOut(s))
		collect(&unshown, d.notShown(s))
		collect(&borrowed, d.borrowed(s))
		collect(&deviations, s.Deviations)
	}
	if open := d.OpenChecks(); open > 0 {
		untested = append(untested, d.Say("open items of the checklist: %v", open))
	}
	var f facts
	f.add(d.Say("Not tested"), cmp.Or(d.firstOf(untested, 600), d.Say("nothing that applies was left out")))
	f.add(d.Say("Not shown"), d.firstOf(unshown, 350))
	f.add(d.Say("Borrowed from elsewhere"), d.firstOf(borrowed, 300))
	f.add(d.Say("Deviations from the SbV"), cmp.Or(d.firstOf(deviations, 400), d.Say("none")))
	return f
}

func (d *Document) leftOut(s *Site) (texts []string) {
	if ids := s.Record.LeftOut; len(ids) > 0 {
		texts = append(texts, d.Say("requirements that were left out, wholly or in part: %v (%v)", len(ids), d.firstOf(ids, 120)))
	}
	if signals := s.Record.Unwired; len(signals) > 0 {
		texts = append(texts, d.Say("all that needs these signals, which the rig lacks: %v", d.Wires(signals)))
	}
	return texts
}

// notShown names what cannot be judged, because the distances that it rests on are only assumed.
func (d *Document) notShown(s *Site) (texts []string) {
	layout := s.Record.Facts.Layout
	if layout == nil {
		return nil
	}
	where := func(assumed func(site.LayoutApproach) bool) phrase.Phrase {
		var directions []harness.Direction
		for _, way := range layout.Approaches {
			if assumed(way) {
				directions = append(directions, way.Direction)
			}
		}
		return phrase.List(" and ", directions)
	}
	if ways := where(func(w site.LayoutApproach) bool { return w.ContactAssumed }); !ways.IsZero() && layout.Reset.Max > 0 {
		texts = append(texts, d.Say("that the road is warned in time and the train arrives before the reset (%v): the switch-on distance is only assumed", ways))
	} else if !ways.IsZero() {
		texts = append(texts, d.Say("that the road is warned in time (%v): the switch-on distance is only assumed", ways))
	}
	if ways := where(func(w site.LayoutApproach) bool { return w.UeSAssumed }); !ways.IsZero() {
		texts = append(texts, d.Say("that the ÜS stands at braking distance (%v): its place is only assumed", ways))
	}
	return texts
}

// Assumptions lists the values that neither the SbV nor the user states. The limits come first, since verdicts rest on them.
func (d *Document) Assumptions() []Fact {
	var limits, others facts
	for _, s := range d.Sites {
		assumed := slices.DeleteFunc(slices.Clone(s.Record.Values), func(v site.Value) bool { return !v.Assumed || v.BorrowedFrom != "" })
		if len(d.Sites) > 1 {
			others.add(s.Name, d.Say("assumed values: %v", len(assumed)))
			continue
		}
		for _, v := range assumed {
			if slices.Contains(strings.Split(v.Key, "."), "limits") {
				limits.add(d.Phrase(v.Label()), d.Phrase(v.Reading()))
			} else {
				others.add(d.Phrase(v.Label()), d.Phrase(v.Reading()))
			}
		}
	}
	return append(limits, others...)
}

func (d *Document) borrowed(s *Site) (texts []string) {
	rules := 0
	for _, rule := range s.Record.Rules {
		if s.Record.Bases[rule.ID].Basis == site.Borrowed {
			rules++
		}
	}
	if rules > 0 {
		texts = append(texts, d.Say("%v of the requirements from another SbV, each marked in the results", rules))
	}
	for _, v := range s.Record.Values {
		if v.BorrowedFrom != "" {
			texts = append(texts, d.Say("%v: %v (%v)", v.Label(), v.Reading(), v.BorrowedFrom))
		}
	}
	return texts
}
