package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/specs"
)

var followingTrain = specs.Rule{
	ID:     "following-train",
	Text:   "A second train in the same direction is protected.",
	German: "Ein zweiter Zug in derselben Richtung wird gesichert.",
	Clause: "RSKE DA I 1.2", Basis: record.Derived, Equipment: "any crossing but a road traffic signal",
	Reasoning: "The lockout concerns only the opposite direction's contact, and every train switches the plant on.",
	Free: "A train that comes while the plant is still on for the one before need not be protected: its ÜS then stays dark. " +
		"Behind a train that found the plant on by ET, or by a HET that K3 ends, both contacts may be locked out.",
	FreeGerman: "Ein Zug, der kommt, solange die Anlage noch für den vorigen eingeschaltet ist, muss nicht gesichert werden: Sein ÜS bleibt " +
		"dann dunkel. Hinter einem Zug, der die Anlage durch die ET oder eine von K3 beendete HET eingeschaltet antraf, dürfen beide " +
		"Kontakte gesperrt sein.",
	Duty: duty(func(h *history) {
		for before, train := range h.successions() {
			if train.direction == before.direction {
				train.expectProtected()
			}
		}
	}),
}

// expectProtected is what a train needs: the road closed in time and to its end, and Bü 1 to say so.
func (c *call) expectProtected() {
	c.expectSwitchOn()
	c.expectRed()
	c.expectBarriersDown()
	c.expectBue1()
}

var _ = specs.Describe(&followingTrain, where(protected, func(c *crossing) {
	DescribeTable("", func(d direction) {
		c.followingTrains(d)
		By("each of them gets red, barriers and Bü 1")
		Expect(c).To(specs.Keep(followingTrain))
	}, eachDirection(c.protectedPassage, c.farContact))
}))
