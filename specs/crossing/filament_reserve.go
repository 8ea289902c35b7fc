package crossing

import (
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var filamentReserve = specs.Rule{
	ID:     "filament-reserve",
	Text:   "With only the reserve filament of a road signal broken, its main filament shows red.",
	German: "Ist nur der Nebenfaden eines Straßensignals gebrochen, zeigt der Hauptfaden Rot.",
	Clause: "RSKE DA I 1.2", Basis: record.Derived, Equipment: "filaments that the rig can break",
	Reasoning: "The reserve filament is there for when the main one has burnt through, so red cannot depend on it.",
	Free:      "The ÜS may light or stay dark. A plant that has changed over to the reserve filament may stay on it until GT.",
	FreeGerman: "Das ÜS darf leuchten oder dunkel bleiben. Eine Anlage, die auf den Nebenfaden umgeschaltet hat, darf bis zur GT dabei " +
		"bleiben.",
	Duty: duty(func(h *history) {
		for _, head := range h.heads {
			h.expectRedWhile(h.state(head.ReserveFault).And(h.state(head.MainFault).Not()), head, 0)
		}
	}),
}

var _ = specs.Describe(&filamentReserve, where(func(c *crossing) bool { return len(c.fitted(site.RoadSignal(1).ReserveFault)) > 0 }, func(c *crossing) {
	DescribeTable("", func(head site.Head, d direction) {
		c.outwaitEarlierLockout(d)
		By(specs.Text("the reserve filament of %v is broken", headName(head)))
		c.inject(head.ReserveFault)
		By("an engine passes the switch-on contact")
		c.engineComes(d)
		c.awaitRed()
		c.Wait(2*time.Second + 2*c.redFlash())
		By("the main filament shows red")
		Expect(c).To(specs.Keep(filamentReserve))
	}, c.otherWayFirst(c.eachHeadAndDirection(reserveFilament, c.approach, always(c.reds()))))
}))
