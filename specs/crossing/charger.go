package crossing

import (
	"math"
	"slices"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	. "github.com/sbvhil/sbvhil/harness/match"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

var charger = specs.Rule{
	ID:     "charger",
	Text:   "The battery floats at about 33 V and 10 to 50 mA. After a train, or the test button, it is boosted at no more than 3 A to about 36.6 V, and then floats again.",
	German: "Die Batterie liegt in Ladeerhaltung bei etwa 33 V und 10 bis 50 mA. Nach einer Zugfahrt oder dem Prüfknopf wird sie mit höchstens 3 A bis etwa 36,6 V stark geladen, dann folgt wieder die Ladeerhaltung.",
	Clause: "RSKE DA II 1.1.3; RSKE WV III 3", Basis: record.Stated, Equipment: "charger",
	Free: "The boost may begin up to hand_off after its cause, and last up to boost_time. RSKE WV III 2 gives 33 V and also 2.4 to 2.46 " +
		"V a cell, which for 15 cells is 36 to 36.9 V: 33 V is taken as the float voltage and 36.6 V as the end of the boost.",
	FreeGerman: "Die Starkladung darf bis zur Handausschaltzeit nach ihrem Anlass beginnen und bis zur Starkladezeit dauern. RSKE WV III 2 " +
		"nennt 33 V und auch 2,4 bis 2,46 V je Zelle, bei 15 Zellen also 36 bis 36,9 V: 33 V gelten als Erhaltungsspannung, 36,6 V als " +
		"Ende der Starkladung.",
	Duty: duty(func(h *history) {
		if len(h.meters()) == 0 {
			return
		}
		presses := actuationsOf(h.trace, site.ChargerTest)
		for _, r := range h.closures {
			rest := r.atRest()
			boostFrom := harness.Forever
			if slices.ContainsFunc(r.endings, func(e *ending) bool { return e.cause == behindTrain }) {
				boostFrom = r.from
			}
			for from := rest.from; from < rest.until && !h.mayBeAway(site.Mains, r.from, rest.until); {
				press := presses.next(from)
				rest.between(from, press.begin.Earliest-rigSlack).expectCharge(boostFrom)
				if from, boostFrom = press.end.Latest, press.begin.Earliest; !press.lasted(shortestPress) {
					boostFrom = harness.Forever
				}
			}
		}
	}),
}

// meter is one of the charger's two, with what it reads under float charge and at the peak of a boost.
type meter struct {
	signal       harness.Signal
	unit         string
	float, boost site.Band
}

// meters lists those that the rig has.
func (c *crossing) meters() []meter {
	l := c.limits
	return slices.DeleteFunc([]meter{
		{site.ChargerAmps, "amps", l.FloatAmps, site.Band{Min: math.Inf(-1), Max: l.BoostAmps}}, {site.BatteryVolts, "volts", l.FloatVolts, l.BoostVolts},
	}, func(m meter) bool { return !c.Wired(m.signal) })
}

func (m meter) floats(level harness.Level) bool {
	return float64(level) >= m.float.Min && float64(level) <= m.float.Max
}

// expectCharge judges a time at rest, once the float charge stands or is overdue. boostFrom is when a boost was caused, if one was.
func (v *view) expectCharge(boostFrom time.Duration) {
	boosted, settled := boostFrom < harness.Forever, harness.Period{From: v.until - graceAfterLimit/2, To: v.until}
	floats := !slices.ContainsFunc(v.meters(), func(m meter) bool { return !surely(v.trace.Where(m.signal, m.floats), settled.From, settled.To) })
	if length := v.until - v.from; length < graceAfterLimit/2 || (length < v.limits.BoostTime && (!floats || (boosted && length < v.limits.HandOff))) {
		return
	}
	for _, m := range v.meters() {
		name, channel := "float_"+m.unit, v.trace.Channel(m.signal)
		if boosted {
			name += "_after"
			v.Report(Peak("boost_"+m.unit, m.boost.Min, m.boost.Max, harness.Period{From: boostFrom, To: v.until}).Judge(channel))
		}
		v.Report(Read(name, m.float.Min, m.float.Max, settled).Judge(channel))
	}
}

var _ = specs.Describe(&charger, where(func(c *crossing) bool { return c.protects() && c.Site.Charger }, func(c *crossing) {
	meters := signals{site.BatteryVolts, site.ChargerAmps}
	awaitFloat := func() bool {
		return c.WaitSteady(c.limits.BoostTime+graceAfterLimit, graceAfterLimit, func() bool {
			return !slices.ContainsFunc(c.meters(), func(m meter) bool { return !m.floats(c.Level(m.signal)) })
		})
	}
	expectBoostAfter := func(cause func()) {
		if len(c.meters()) == 0 {
			c.Need(site.BatteryVolts)
		}
		By("the battery comes to its float charge")
		if awaitFloat() {
			cause()
			c.Wait(c.limits.HandOff)
			awaitFloat()
		}
		By("it is boosted within the limits, and floats again")
		Expect(c).To(specs.Keep(charger))
	}
	DescribeTable("", func(d direction) {
		expectBoostAfter(func() { c.nextEngine(d) })
		c.givenRedHasEnded()
	}, eachDirection(c.passage, always(append(c.reds(), meters...))))

	if c.Site.ChargerTestButton {
		It("test button", needs(meters, signals{site.ChargerTest}), func() {
			expectBoostAfter(func() {
				By("the test button is pressed")
				c.Press(site.ChargerTest)
			})
		})
	}
}))
