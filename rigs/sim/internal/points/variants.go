package points

import (
	"maps"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

func variant(name, difference string, applies func(*site.Site) bool, changes ...change) plc.Variant {
	return plc.Variant{Name: name, Difference: difference, Applies: applies, Build: build(changes...)}
}

func variants() []plc.Variant {
	return []plc.Variant{
		variant("slow-start", "A motor starts late in the reaction time.", nil, slowStart),
		variant("slow-lamps", "Every lamp and magnet follows late in the reaction time.", nil, slowLamps),
		variant("flashing-indicator", "The indicator flashes white while the points move, and blue while their section is disturbed.", hasEOW,
			func(d *design) { d.flashes = true }),
		variant("stored-command", "A command given under a vehicle is carried out once the section is clear.", hasEOW,
			func(d *design) { d.storesCommands = true }),
		variant("counted-wheels-only", "A wheel on a counting point occupies nothing until it is counted, or has stood there for a while.", hasEOW,
			func(d *design) { d.coverDelay = d.Limits.Reaction / 2 }),
		variant("turns-back", "Points that do not reach their end position run back.", hasEOW, func(d *design) { d.turnsBack = true }),
		variant("trailing-latched", "After an uncommanded loss of detection the indicator stays dark until the reset.", hasEOW,
			func(d *design) { d.latchesTrailing = true }),
		variant("returns-after-use", "Points go to their preferred position after every vehicle.", hasPreferringEOW, func(d *design) { d.returnsAfterUse = true }),
		variant("returns-by-timer", "Free points go to their preferred position after a minute.", hasPreferringEOW, func(d *design) { d.returnAfter = time.Minute }),
		variant("spring-pushes-at-once", "Spring points are driven back as soon as they are trailed, as a spring would.",
			func(s *site.Site) bool {
				return holdsForAny(s.Yard.Points, func(p site.YardPoints) bool { return p.Return == site.ByDrive })
			}, springsIgnoreVehicles),
		variant("points-in-turn", "A route throws its points one after another.", hasLongRoute, func(d *design) { d.oneAtATime = 1 }),
		variant("slow-points-in-reverse", "A route throws its points one after another from the other end, and each motor and lamp is slow.", hasLongRoute,
			func(d *design) { d.oneAtATime = -1 }, slowStart, slowLamps),
		variant("route-clears-again", "A route that lost a condition clears again when that is back.", hasLongRoute, func(d *design) { d.clearsAgain = true }),
		variant("correction-required", "After a route was taken back, the panel sets only the correcting route.",
			func(s *site.Site) bool {
				return holdsForAny(s.Yard.Panels, func(p site.RoutePanel) bool { return p.Correction != "" })
			}, func(d *design) { d.needsCorrection = true }),
		variant("gate-lock-armed", "The gate's lock is worked while the gate is still opening, and catches it.",
			func(s *site.Site) bool { return len(s.Yard.Gates) > 0 }, func(d *design) { d.armsGateLock = true }),
		variant("fast-machines", "The real machines take a tenth of the permitted time.", isWatched, func(d *design) { d.realThrow = d.Limits.Throw / 10 }),
		variant("slow-machines", "The real machines take nearly all of the permitted time.", isWatched, func(d *design) { d.realThrow = d.Limits.Throw * 49 / 50 }),
	}
}

func springsIgnoreVehicles(d *design) {
	for id, p := range d.Points {
		if p.Operation == site.SpringPoints {
			inPoints(id, func(p *site.YardPoints) { p.Section = "" })(d)
		}
	}
}

func holdsForAny[ID comparable, V any](elements map[ID]V, holds func(V) bool) bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(elements)), holds)
}

func hasPreferringEOW(s *site.Site) bool {
	return holdsForAny(s.Yard.Points, func(p site.YardPoints) bool { return p.Operation == site.EOW && p.Preferred != "" })
}

func hasEOW(s *site.Site) bool {
	return holdsForAny(s.Yard.Points, func(p site.YardPoints) bool { return p.Operation == site.EOW })
}

func hasLongRoute(s *site.Site) bool {
	return holdsForAny(s.Yard.Routes, func(r site.YardRoute) bool { return len(r.Points) > 1 })
}

func isWatched(s *site.Site) bool { return s.Yard.Machines == site.Watched }
