package crossing

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var filamentMain = specs.Rule{
	ID:     "filament-main",
	Text:   "With the main filament of a road signal broken, its reserve filament shows red and the ÜS stays dark.",
	German: "Ist der Hauptfaden eines Straßensignals gebrochen, zeigt der Nebenfaden Rot, und das ÜS bleibt dunkel.",
	Clause: "RSKE DA II 1.1.3; RSKE WV III 5", Basis: record.Stated, Equipment: "control: train, with changeover: automatic",
	Free: "The changeover, and the ÜS going dark, may take fault_reaction. With the filament mended, the ÜS may stay dark until GT.",
	FreeGerman: "Die Umschaltung und das Erlöschen des ÜS dürfen die Fehlerreaktionszeit brauchen. Nach dem Lampentausch darf das ÜS bis zur " +
		"GT dunkel bleiben.",
	Duty: duty(func(h *history) {
		for _, head := range h.heads {
			broken := h.state(head.MainFault).And(h.state(head.ReserveFault).Not())
			h.expectRedWhile(broken, head, h.limits.FaultReaction)
			for _, p := range broken.Phases() {
				h.whole.between(p.From, p.To-rigSlack).expectUeSDark()
			}
		}
	}),
}

// expectRedWhile expects one road signal to show red whenever that is owed and its filaments are in some state.
func (h *history) expectRedWhile(state harness.Condition, head site.Head, reaction time.Duration) {
	for _, p := range state.Phases() {
		for _, c := range h.bindingCalls() {
			// The other road signals tell when red was due.
			due := min(c.redBy, max(h.redLight.next(c.at.Latest).begin.Latest, c.at.Latest)+time.Second)
			if !c.fromHome {
				due = c.redBy
			}
			from := harness.Exactly(max(p.From, due+h.redFlash()) + reaction).Called("red was due")
			until := earlier(c.until, h.justBefore(harness.Exactly(p.To).Called("the filaments changed")))
			if v := c.watched(); from.Latest < until.Earliest && !c.in.mayBeDark(head, until.Latest) {
				v.Expect(v.red(head.Red)).To(StayOn().From(from).Until(until))
			}
		}
	}
}

// expectUeSDark expects no light of any ÜS, however short, once the plant has had time to notice a fault that began with the view.
func (v *view) expectUeSDark() {
	v.Expect(v.lamps(v.everyUeS()...)).To(StayOff().From(v.begins().Called("the filament broke").Plus(v.limits.FaultReaction + v.limits.Tolerance)))
}

var _ = specs.Describe(&filamentMain, where(func(c *crossing) bool { return c.Site.TrainWorked() && c.Site.Changeover == site.AutomaticChangeover }, func(c *crossing) {
	DescribeTable("", func(head site.Head, d direction) {
		c.givenUeSLights(d)
		c.engineWithBrokenLamp(d, head.MainFault)
		By("the reserve filament shows red, and the ÜS stays dark")
		Expect(c).To(specs.Keep(filamentMain))
	}, c.eachHeadAndDirection(mainFilament, c.passage, always(c.reds()), c.ues))
}))
