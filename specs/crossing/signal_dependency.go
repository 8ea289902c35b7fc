package crossing

import (
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var signalDependency = specs.Rule{
	ID:     "signal-dependency",
	Text:   "A request switches on. Secured is reported only under red with the barriers down, and is withdrawn on a lamp fault.",
	German: "Die Anforderung schaltet ein. Gesichert wird nur bei Rot und geschlossenen Schranken gemeldet und bei einem Lampenausfall zurückgenommen.",
	Clause: "HGK Süd 2.3, 2.4.3; HGK Deutz 5.5 (2.3)", Basis: record.Derived, Equipment: "control: signal",
	Reasoning: "A signal clears on the strength of that report, so it must never outlast the protection; nor may a timer end the protection under a cleared signal.",
	Free:      "The report may take report_delay, and fault_reaction to be withdrawn. After any lamp fault it may stay off until GT.",
	FreeGerman: "Die Meldung darf die Meldezeit brauchen, ihre Rücknahme die Fehlerreaktionszeit. Nach jedem Lampenfehler darf sie bis zur GT " +
		"ausbleiben.",
	Duty: duty(func(h *history) {
		if v := h.whole; len(v.lamps(h.reds()...)) > 0 {
			unprotected := h.outsideReactionTimes(append(v.lamps(h.lowerEnds()...), v.allRed(h.reds()...)).All().Not())
			v.Expect(mapped(v.lamps(site.Secured, site.UeL), func(report harness.Condition) harness.Condition {
				return report.And(unprotected).Called("%v without red and closed barriers", report)
			})).To(NeverLastOver(h.limits.Tolerance).Until(v.endsLess(h.redFlash() - settling)))
		}
		for _, request := range h.callsBy(site.Request) {
			request.expectReport(site.Secured)
		}
		for _, key := range h.callsBy(site.KeyOn) {
			key.expectReport(site.UeL)
		}
		for _, head := range h.heads {
			for _, v := range h.whileDark(head) {
				broke := v.begins().Called("both filaments of %v broke", headName(head))
				v.Expect(v.lamps(site.Secured)).To(Cease(h.limits.AtMost(h.limits.FaultReaction)).After(broke).As("fault_reaction"))
			}
		}
	}),
}

func (c *call) expectReport(report harness.Signal) {
	c.expectSwitchOn()
	c.expectRed()
	v := c.owed().between(0, c.lampsUntil)
	v.Expect(v.lamps(report)).To(Begin(v.limits.AtMost(c.redBy - c.at.Latest + v.limits.ReportDelay)).After(c.at).As("secured"))
}

var _ = specs.Describe(&signalDependency, where(func(c *crossing) bool { return c.Site.Control == site.BySignal }, func(c *crossing) {
	seen := append(c.reds(), c.barrierEnds()...)
	awaitReport := func(report harness.Signal) {
		c.WaitUntil(c.timeToRed()+c.limits.ReportDelay+2*c.wholeFlash(), c.anyOn(signals{report}))
		c.Wait(2 * c.wholeFlash())
	}
	expectKept := func() {
		By("the report comes in time, and stands only under red with the barriers down")
		Expect(c).To(specs.Keep(signalDependency))
	}
	DescribeTable("", specs.Monthly, func(d direction) {
		c.shortTrain(d)
		expectKept()
	}, eachDirection(c.passage, always(slices.Concat(seen, c.yellows(), signals{site.Secured}))))

	It("standing request", needs(seen, signals{site.Request, site.Secured}), func() {
		By("the request stands for longer than a reset time")
		c.watchTill(c.Set(site.Request, true).Plus(c.pastReset()))
		expectKept()
	})

	if c.Site.KeyRequest {
		It("key", needs(seen, signals{site.KeyOn, site.UeL}), func() {
			By("the key is turned")
			c.Play(harness.Pulse(site.KeyOn, keyTime))
			awaitReport(site.UeL)
			expectKept()
		})
	}
	DescribeTable("dark lamp", needs(c.reds(), signals{site.Request, site.Secured}), func(head site.Head) {
		By("the request comes")
		c.Set(site.Request, true)
		awaitReport(site.Secured)
		By(specs.Text("both filaments of %v are broken", headName(head)))
		c.Set(head.MainFault, true)
		broke := c.Set(head.ReserveFault, true)
		c.Wait(c.limits.FaultReaction + graceAfterLimit)
		expectKept()
		c.givenLit(site.Secured)
		c.Given(c.Signal(head.Red), StayOff().From(broke.Plus(c.limits.FaultReaction)))
	}, c.eachHead(bothFilaments))
}))
