package crossing

import (
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// laidOut gives one direction of a site a speed and stated distances.
func laidOut(d plc.Defect, way harness.Direction, speed harness.Speed, contact, ues harness.Length) plc.Defect {
	return equipped(d, func(s *site.Site) {
		approach := &s.Direction1
		if way == harness.Direction2 {
			approach = &s.Direction2
		}
		approach.Speed, approach.Contact, approach.UeS = speed, contact, ues
		approach.ContactAssumed, approach.UeSAssumed = false, false
	})
}

// layoutDefects keep every timer within its limits. The fault lies in where the contacts and signals stand.
func layoutDefects() []plc.Defect {
	const template = "generic/lights"
	return []plc.Defect{
		laidOut(defect("approach-too-long", "approach-time", template, "K2 lies 115 s before the crossing, and the reset comes after 104 s", reference),
			harness.Direction2, 20, 640, 300),
		laidOut(defect("reset-before-slow-train", "approach-time", template, "K1 lies 95 s before the crossing, and the reset comes after 94 s", resetAfter(94*second)),
			harness.Direction1, 20, 528, 300),
		laidOut(defect("warning-too-short", "warning-time", template, "K1 lies 17 s before the crossing", reference), harness.Direction1, 60, 280, 150),
		laidOut(defect("warning-eaten-by-delay", "warning-time", template, "K2 lies 21 s before the crossing, and the road aspect starts after 1.5 s",
			tuned(func(s *settings) { s.onDelay = 15 * tenth })), harness.Direction2, 60, 350, 150),
		laidOut(defect("ues-too-near", "ues-distance", template, "ÜS 1 stands 80 m before the crossing, too near for a stop from 60 km/h", reference),
			harness.Direction1, 60, 600, 80),
		laidOut(defect("ues-within-braking-distance", "ues-distance", lightsSite, "ÜS 2 stands 250 m before the crossing, where the braking distance is 300 m", reference),
			harness.Direction2, 20, 400, 250),
	}
}

func claimed(track int) condition {
	return state(func(c *controller, _ *plc.Scan) bool { return c.tracks[track-1].passage.active })
}

// clearedBy is the moment at which one track's claim ends in a way, while the other's stands.
func clearedBy(track int, way condition) condition {
	return allOf(ends(claimed(track)), previously(way), claimed(3-track))
}

// oneClaimForBoth ends the other track's claim with this one's, as soon as the scan has dropped it.
func oneClaimForBoth(ends func(gone, other passage) bool) build {
	return func(at *site.Site) plc.Program {
		c := newController(defaults(at))
		return plc.Func(func(s *plc.Scan) {
			before := [2]passage{c.tracks[0].passage, c.tracks[1].passage}
			c.Scan(s)
			for i, gone := range before {
				if other := &c.tracks[1-i].passage; gone.active && !c.tracks[i].passage.active && other.active && ends(gone, *other) {
					*other = passage{}
					s.Reached(s.Now + time.Millisecond)
				}
			}
		})
	}
}

func secondTrackDefects() []plc.Defect {
	const rule, doubleSite, signalledSite = "second-track", "generic/double-track", "hgk/salierweg"
	t2 := site.Track2
	contacts1, contacts2 := []harness.Signal{site.K1, site.K2}, t2.Signals(site.K1, site.K2)
	firstK3 := oneClaimForBoth(func(gone, _ passage) bool { return gone.reachedK3 })
	return []plc.Defect{
		defect("first-k3-opens-road", rule, doubleSite, "the first train's K3 opens the road in front of the second", firstK3),
		defect("first-k3-opens-signalled-road", rule, signalledSite, "the first train's K3 opens the road although the other track is requested", firstK3),
		defect("k3-opens-road-for-opposite-train", rule, doubleSite, "the first train's K3 opens the road if the second comes the other way",
			oneClaimForBoth(func(gone, other passage) bool { return gone.reachedK3 && gone.direction != other.direction })),
		defect("k3-opens-road-for-parallel-train", rule, doubleSite, "the first train's K3 opens the road if the second runs the same way",
			oneClaimForBoth(func(gone, other passage) bool { return gone.reachedK3 && gone.direction == other.direction })),
		defect("overtaking-train-opens-road", rule, doubleSite, "a train that came in second and leaves first opens the road",
			oneClaimForBoth(func(gone, other passage) bool { return gone.reachedK3 && gone.enteredAt > other.enteredAt })),
		defect("second-track-deaf", rule, doubleSite, "K2 of the second track was left isolated", inputs(isolated(t2.Signal(site.K2)))),
		defect("second-request-isolated", rule, signalledSite, "the request for the second track does nothing", inputs(isolated(t2.Signal(site.Request)))),
		defect("second-train-unnoticed", rule, doubleSite, "a train on the second track goes unnoticed while the first is claimed",
			when(claimed(1), loses(contacts2...))),
		defect("lockout-blinds-second-track", rule, doubleSite, "the first track's lockout blinds the second",
			when(state(func(c *controller, s *plc.Scan) bool { return s.Now < c.tracks[0].lockout.until }), loses(t2.Signal(site.K2)))),
		defect("lockout-blinds-first-track", rule, doubleSite, "the second track's lockout blinds the first",
			when(state(func(c *controller, s *plc.Scan) bool { return s.Now < c.tracks[1].lockout.until }), loses(site.K1))),
		swept("first-reset-opens-road", rule, doubleSite, "one track's timed reset opens the road in front of the other's train",
			oneClaimForBoth(func(gone, _ passage) bool { return !gone.reachedK3 })),
		swept("k3-opens-road-under-other-train", rule, doubleSite, "the first train's K3 opens the road while the second is on the crossing",
			when(allOf(clearedBy(1, trainAtK3), trainAtK3), reboots)),
		swept("second-train-lost-in-delay", rule, doubleSite, "a train on the first track is lost if it comes while the second's is at K3",
			when(within(10*second, allOf(trainAtK3, claimed(2))), loses(contacts1...))),
		swept("second-train-restarts-yellow", "red-aspect", doubleSite, "the second train starts again with yellow",
			when(allOf(begins(allOf(claimed(1), claimed(2))), atRed), startsAnew)),
		swept("second-ues-dark-behind-first", "ues-proceed", doubleSite, "the second track's ÜS stay dark while the first track is claimed",
			when(claimed(1), shows(false, t2.Signals(ues1, ues2)...))),
		swept("second-track-without-lockout", "lockout", doubleSite, "the second track has no lockout",
			when(atAnyTime, does(func(c *controller, _ time.Duration) { c.tracks[1].lockout = lockout{} }))),
		swept("second-track-never-resets", "auto-reset", doubleSite, "a stray wheel on the second track is never reset", when(claimed(2), neverResets)),
		swept("second-ues-unsupervised", "filament-main", doubleSite, "filaments are not supervised for a train on the second track", when(claimed(2), blindSupervision)),
	}
}

func magnetDefects() []plc.Defect {
	const rule, magnetSite, flashingMagnetSite = "ues-magnet", "hgk/bergerstrasse", "hgk/godorfer-weg"
	magnet1, magnet2 := site.UeSMagnet(harness.Direction1), site.UeSMagnet(harness.Direction2)
	return []plc.Defect{
		defect("ues-magnet-dead", rule, flashingMagnetSite, "the magnet of ÜS 2 is never active", outputs(isolated(magnet2))),
		defect("ues-magnet-always-active", rule, magnetSite, "the magnet of ÜS 1 stays active under Bü 1", outputs(bridged(magnet1))),
		defect("ues-magnets-crossed", rule, magnetSite, "the magnets of ÜS 1 and ÜS 2 are crossed", outputs(crossed(magnet1, magnet2))),
		defect("ues-magnet-off-in-yellow", rule, magnetSite, "the magnet of ÜS 1 is switched off from the start of yellow", when(inYellow, shows(false, magnet1))),
		defect("ues-magnet-stays-off", rule, magnetSite, "the magnet of ÜS 1 stays off behind a train", when(since(endedByTrain), shows(false, magnet1))),
		defect("ues-magnet-ignores-lamp-fault", rule, magnetSite, "the magnets are switched off under red although a lamp fault keeps the ÜS dark",
			when(allOf(atRed, aFilamentBroken), shows(false, magnet1, magnet2))),
		swept("ues-magnet-needs-power", rule, magnetSite, "the magnets are off while the plant has no power",
			when(not(input(site.Mains, site.Battery)), shows(false, magnet1, magnet2))),
		swept("ues-magnet-off-after-et", rule, magnetSite, "ET switches the magnets off, although no ÜS shows Bü 1",
			when(state(func(c *controller, _ *plc.Scan) bool { return c.hand.lightsUeL }), shows(false, magnet1, magnet2))),
	}
}
