package interlocking

import (
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var noConflict = specs.Rule{
	ID:     "no-conflict",
	Text:   "A railway signal never shows Hp 1 or the Vorsichtsignal together with a tram signal's Hp 1, or with either aspect of a conflicting route.",
	German: "Ein Signal der Eisenbahn zeigt Hp 1 oder das Vorsichtsignal nie zugleich mit Hp 1 der Straßenbahn oder mit einem dieser Begriffe für eine feindliche Fahrstraße.",
	Clause: "HGK Deutz 5.5 (2.3, 2.5)",
	Basis:  record.Derived,
	Reasoning: "The signaller is to find every signal at stop before setting a route, and the tram signals at stop before giving the Vorsichtsignal. " +
		"The signals protect one flat crossing and one track, so two movements that are let in together can collide.",
	Equipment:  "tram signals, or routes that conflict",
	Free:       "This rule does not say which of the two gives way.",
	FreeGerman: "Welche der beiden Fahrten warten muss, legt diese Regel nicht fest.",
	Always:     true,
	Duty: duty(func(h *history) {
		all := h.permissions()
		for i, first := range all {
			for _, second := range all[:i] {
				if signs := slices.Concat(h.signsOf(first, second), h.signsOf(second, first)); first.excludes(second) && h.Wired(signs...) {
					Expect(h.Each(signs...).All().Called("%v together with %v", second.name, first.name)).To(StayOff())
				}
			}
		}
	}),
}

var _ = specs.Describe(&noConflict, func(s *specs.Session) {
	b := on(s)
	all := b.permissions()
	for _, first := range all {
		for _, second := range all {
			if !first.excludes(second) {
				continue
			}
			It(specs.Text("%v, then %v", first.name, second.name), b.toShow(first), b.toShow(second), func() {
				b.oppose(first, second)
				Expect(b).To(specs.Keep(noConflict))
			})
		}
	}
})

// oppose shows one aspect and asks for another, which is first seen to show by itself. A tram asks again with the panel off.
func (b box) oppose(first, second permission) {
	specs.Share(b.Session, specs.Text("%v alone", second.name), func() bool { return b.show(second) })
	specs.Share(b.Session, specs.Text("%v, then %v", first.name, second.name), func() bool {
		b.show(first)
		By(specs.Text("%v is asked for", second.name))
		if b.mayBeRefused = true; second.tram != "" {
			b.runOver(second.tram.TramApproach(), b.Limits.Reaction)
			b.switchPanel(false)
		}
		return b.show(second)
	})
}

// permission is an aspect that lets a movement in: a tram's Hp 1, or a route's Hp 1 or Vorsichtsignal.
type permission struct {
	name    phrase.Phrase
	lamp    harness.Signal
	tram    site.LightSignal
	route   site.TrainRoute
	caution bool
}

func (b box) permissions() (all []permission) {
	for _, r := range b.ControlTable() {
		at := phrase.Verbatim(label(r.Signal))
		if len(b.startingAt(r.Signal)) > 1 {
			at = phrase.Of("%v for route %v", at, r.ID)
		}
		all = append(all, permission{name: phrase.Of("Hp 1 at %v", at), lamp: r.Signal.Hp1(), route: r})
		all = append(all, when(b.HasCaution(r.Signal), permission{name: phrase.Of("Vorsichtsignal at %v", at), lamp: r.Signal.Zs7(), route: r, caution: true})...)
	}
	for _, tram := range b.TramSignals {
		all = append(all, permission{name: phrase.Of("Hp 1 at %v", label(tram)), lamp: tram.Hp1(), tram: tram})
	}
	return all
}

func (b box) toShow(p permission) Labels {
	if p.tram != "" {
		return specs.Needs(toRunTram(p.tram)...)
	}
	return b.toClear(p.route, when(p.caution, site.ButtonErsGT, p.lamp)...)
}

func (b box) show(p permission) bool {
	switch {
	case p.tram != "":
		b.clearTramSignal(p.tram)
	case p.caution:
		b.showCaution(p.route)
	default:
		b.clearSignal(p.route)
	}
	b.Wait(max(0, b.Limits.Reaction-pause))
	return true
}

func (p permission) excludes(other permission) bool {
	if p.tram != "" || other.tram != "" {
		return p.tram == "" || other.tram == ""
	}
	oneSignalsCaution := p.route.Signal == other.route.Signal && (p.caution || other.caution)
	return p.route.ConflictsWith(other.route) && !oneSignalsCaution
}

// signsOf is what shows that p is given: its lamp, and its route's report if the signal has a route that does not exclude the other.
func (b box) signsOf(p, other permission) []harness.Signal {
	harmless := other.tram == "" && slices.ContainsFunc(b.startingAt(p.route.Signal), func(r site.TrainRoute) bool { return !r.ConflictsWith(other.route) })
	return append(when(harmless, p.route.ID.Set()), p.lamp)
}
