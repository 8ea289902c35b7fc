package interlocking

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var panelDarkAlarm = specs.Rule{
	ID:         "panel-dark-alarm",
	Text:       "When the panel's lighting fails, an audible alarm sounds.",
	German:     "Fällt die Stelltischausleuchtung aus, ertönt eine akustische Störanzeige.",
	Clause:     "Rhens 1.1",
	Basis:      record.Stated,
	Equipment:  "supervised panel lighting",
	Free:       "Bell, horn and buzzer all count. The alarm may end at any time, or last until WuT is pressed after the repair. Once ended, it need not sound for a second fault while the first lasts.",
	FreeGerman: "Wecker, Hupe und Summer gelten gleich. Die Störanzeige darf jederzeit enden oder nach der Entstörung bis zur WuT anstehen. Ist sie beendet, muss sie für eine zweite Störung nicht erneut ertönen, solange die erste besteht.",
	Duty: duty(func(h *history) {
		failed := h.on(site.PanelLightingFault)
		h.expectAlarm(failed, h.unpowered)
		for _, lit := range h.wired(site.PanelLit) {
			Expect(h.is(lit)).To(stayOff(h.during(failed, h.reaction).until(h.unpowered)))
			Expect(h.is(lit)).To(stayOn(h.during(anyOf(failed, h.unpowered).gaps(), h.reaction+h.Limits.Restart)))
		}
	}),
}

// troubles are the faults that the panel announces.
func (h *history) troubles() spells {
	return anyOf(h.on(site.PanelLightingFault).plus(h.settling), h.impaired)
}

// expectAlarm judges that each new fault sounds the alarm, unless that has been ended while an earlier fault lasts.
func (h *history) expectAlarm(faults, excused spells) {
	troubles, silent := h.troubles(), h.off(site.PanelAlarm).plus(h.settling)
	for _, o := range h.after(faults.starts(), h.reaction).until(faults.ends(), excused, h.on(site.ButtonWuT).plus(h.settling)) {
		if !troubles.heldBefore(o.began) || !silent.heldBefore(o.began) {
			Expect(h.is(site.PanelAlarm)).To(Begin(o.limit).After(o.cause).As("alarm"))
		}
	}
}

// expectNoFalseAlarm lets a lamp be lit from each fault until WuT is pressed after the repair. The bell is not bound so,
// since it may also announce what no rule speaks of, such as a fault of the points.
func (h *history) expectNoFalseAlarm(alarm harness.Signal) {
	quiet := anyOf(h.troubles().latchedUntil(h.alone(h.on(site.ButtonWuT), 1)), h.on(site.PanelKey).starts()).gaps()
	Expect(h.is(alarm)).To(stayOff(h.during(quiet, h.reaction).provided(len(h.wired(alarm)) > 0)))
}

var _ = specs.Describe(&panelDarkAlarm, func(s *specs.Session) {
	if b := on(s); b.PanelLighting {
		It("at home", specs.Needs(site.PanelLightingFault, site.PanelLit, site.PanelAlarm), func() {
			for range 2 {
				b.Wait(pause)
				b.turn(site.PanelLightingFault, true)
				if b.turn(site.PanelLightingFault, false); b.Wired(site.ButtonWuT) {
					b.press(site.ButtonWuT)
					b.allow(b.Limits.Reaction)
				}
			}
			Expect(b).To(specs.Keep(panelDarkAlarm))
		})
	}
})
