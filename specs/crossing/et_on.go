package crossing

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var etOn = specs.Rule{
	ID:     "et-on",
	Text:   "ET switches on, and the ÜL flashes once all road signals are red.",
	German: "Die ET schaltet ein, und die ÜL blinkt, sobald alle Straßensignale Rot zeigen.",
	Clause: "RSKE DA I 1.2, 2.1.4", Basis: record.Stated, Equipment: "et",
	Free: "The button may act on its release, and the ÜL take report_delay. It may go out once the train is at K3. ET need do nothing to " +
		"a plant that is on. K3 or the reset time may switch off again.",
	FreeGerman: "Die Taste darf beim Loslassen wirken, die ÜL ihre Meldezeit brauchen. Sie darf erlöschen, sobald der Zug an K3 ist. An einer " +
		"eingeschalteten Anlage muss die ET nichts bewirken. K3 oder die Grundstellzeit dürfen wieder ausschalten.",
	Duty: duty(func(h *history) {
		for _, et := range h.callsBy(site.ButtonET) {
			et.expectSwitchOnToRed()
			et.expectUeL()
		}
	}),
}

// expectUeL expects the ÜL to flash, from soon after both the call and red, for as long as red is owed.
func (c *call) expectUeL() {
	v := c.lampsOwed()
	if len(v.lamps(v.reds()...)) == 0 || (!c.fromHome && c.control != site.KeyES) {
		return
	}
	at, seen := v.allRed(v.reds()...).Onset(c.at.Earliest)
	red, uel := at.Called("every road signal showed red"), v.shown(site.UeL)
	if !seen || !v.Expect(v.lamps(site.UeL)).To(Begin(v.limits.AtMost(v.limits.ReportDelay)).After(red).As("uel")) {
		return
	}
	until := c.until.MovedTo(harness.Exactly(v.until - v.wholeFlash()))
	if lit, _ := uel[0].Onset(red.Earliest); lit.Latest < until.Earliest {
		v.Expect(uel).To(ComeOnAndStay().From(red).Until(until))
	}
	v.Expect(v.lamps(site.UeL)).To(v.flash().From(c.at))
}

var _ = specs.Describe(&etOn, where(func(c *crossing) bool { return c.protects() && c.Site.ET }, func(c *crossing) {
	It("from home", needs(signals{site.ButtonET, site.UeL}, c.roadLamps()), func() {
		specs.Share(c.Session, specs.Text("switched on by hand, with the ÜL"), c.callForUeL)
		By("the road aspect starts in time, and the ÜL flashes under red")
		Expect(c).To(specs.Keep(etOn))
		Expect(c).To(specs.Keep(uesOnlyWhenRed))
	})
}))
