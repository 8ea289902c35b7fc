package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var armedContact = specs.Rule{
	ID:     "armed-contact",
	Text:   "The switch-on contact does nothing until the neighbouring plant's has been passed.",
	German: "Der Einschaltkontakt ist unwirksam, bis der Kontakt der Nachbaranlage befahren wurde.",
	Clause: "RSKE BA XVII", Basis: record.Stated, Equipment: "switch_on: armed-contact",
	Free:       "The arming may lapse after a minute. It must end behind the train, and may outlast any other ending.",
	FreeGerman: "Die Wirksamschaltung darf nach einer Minute verfallen. Hinter dem Zug muss sie enden; jedes andere Ende darf sie überdauern.",
	Duty: duty(func(h *history) {
		h.expectToIgnore(unarmed)
		for _, train := range h.trains() {
			if h.Site.Approach(train.ways()[0]).SwitchOn == site.OnByArmedContact {
				train.expectSwitchOn()
			}
		}
	}),
}

var _ = specs.Describe(&armedContact, where(trainWorked, func(c *crossing) {
	DescribeTable("", func(d direction) {
		passAlone := func() {
			By("an engine passes the contact without the neighbour's")
			alone := c.engine(d).stopping()
			alone.unarmed = true
			c.send(alone).toItsEnd()
			c.Wait(c.timeToShow() + rigSlack)
		}
		passAlone()
		By("an engine makes a whole passage, after the neighbour's contact")
		home := c.sendPromptly(c.engine(d), 0).untilHome()
		passAlone()
		By("only that passage switches on")
		Expect(c).To(specs.Keep(armedContact))
		c.judgeAll(chain{goesOn: home})
	}, directionsWhere(func(d direction) bool { return c.Site.Approach(d).SwitchOn == site.OnByArmedContact }, c.passage, always(c.roadLamps())))
}))
