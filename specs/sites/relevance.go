package sites

import (
	"slices"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

var (
	// descriptiveKeys say which site this is. They are no settings.
	descriptiveKeys = []string{
		"id", "name", "name_de", "kind", "railway", "line", "sbv", "source", "notes", "notes_de",
		"no_sign_off", "no_sign_off_de", "citations", "added_signals",
	}
	// everyKindsKeys hold for points and interlockings too.
	everyKindsKeys = []string{"yard", "interlocking", "limits.tolerance", "limits.contact_pulse", "limits.counter_phase"}
)

func withinAny(key string, parents []string) bool {
	return slices.ContainsFunc(parents, func(parent string) bool { return within(key, parent) })
}

// relevance tells of a key whether its value bears on s.
func relevance(s *site.Site) func(key string) bool {
	if s.Kind != site.KindCrossing {
		return func(key string) bool { return key == "km" || withinAny(key, everyKindsKeys) }
	}
	idle := slices.Concat(descriptiveKeys, idleEquipment(&s.Crossing), idleLimits(&s.Crossing))
	return func(key string) bool { return !withinAny(key, idle) }
}

// unless lists the keys that are idle unless the site has what they are about.
func unless(fitted bool, keys string) []string {
	if fitted {
		return nil
	}
	return strings.Fields(keys)
}

func idleEquipment(c *site.Crossing) []string {
	road := c.Control == site.ByTrafficSignal
	_, hasUS := c.USDirection()
	return slices.Concat(
		unless(!road, "aspect changeover twin_spacing"),
		unless(road, "direction1.on_contact direction1.off_contacts direction2.on_contact direction2.off_contacts"),
		unless(c.TrainWorked(), "repeaters ues_magnet braking_distance battery direction1.switch_on direction2.switch_on direction1.ues direction2.ues"),
		unless(c.Direction1.Speed == 0 || c.Direction2.Speed == 0, "speed"),
		unless(c.Junction != site.NoJunction, "junction"),
		unless(c.HET != site.NoHET || c.AutoHET || c.AutoHAT, "het_loops"),
		unless(hasUS, "us"),
		unless(c.GT > 0 && c.TrainWorked(), "gt_clears_lockout"),
		unless(c.Charger, "charger_test_button"))
}

func idleLimits(c *site.Crossing) []string {
	road := c.Control == site.ByTrafficSignal
	down, _ := c.BarrierEnds()
	hasHET := c.HET != site.NoHET
	return slices.Concat(
		unless(c.Detection != site.AxleCounter, "limits.contact_pulse"),
		unless(c.Detection == site.AxleCounter, "limits.counter_phase"),
		unless(c.Aspect == site.Lights && !road, "limits.yellow"),
		unless(!road, "limits.switch_off limits.fault_reaction limits.boot_time"),
		unless(c.TrainWorked(), "limits.reset"),
		unless(c.HasWarningTime(harness.Direction1) || c.HasWarningTime(harness.Direction2), "limits.warning_time"),
		unless(c.HasContact(harness.Direction1) || c.HasContact(harness.Direction2), "limits.lockout"),
		unless(c.Aspect == site.Flashing || c.TrainWorked() || c.HasUeL(), "limits.flash_rate"),
		unless(len(down) > 0, "limits.barriers_up"),
		unless(c.AutoHET || c.AutoHAT || (hasHET && c.HETLoops), "limits.auxiliary_loop"),
		unless(hasHET || c.AutoHAT || c.AT || c.RS || c.ES || c.GT > 0 || road, "limits.hand_off"),
		unless(c.HasUeL() || road || c.Control == site.BySignal, "limits.report_delay"),
		unless(c.Junction == site.Buestra, "limits.road_cycle"),
		unless(c.Charger, "limits.float_volts limits.float_amps limits.boost_volts limits.boost_amps limits.boost_time"))
}
