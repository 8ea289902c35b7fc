package sites

import (
	"math"
	"reflect"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

// deviations lists the limits in force at s that are looser than its built-in ancestor's.
func deviations(s, ancestor *site.Site) []site.Deviation {
	// The SbV's on_delay depends on the equipment, so its limits are taken with this site's.
	reference := *s
	reference.Limits, reference.Yard, reference.Interlocking = ancestor.Limits, ancestor.Yard, ancestor.Interlocking
	reference.BrakingDistance = ancestor.BrakingDistance
	sbv := byKey(inForce(&reference))
	var found []site.Deviation
	for _, setting := range inForce(s) {
		if stated, ok := sbv[setting.Key()]; ok && isLimit(setting) && looser(setting, stated) {
			found = append(found, site.Deviation{Key: setting.Key(), SbV: stated.Text, Site: setting.Text})
		}
	}
	if stated, ok := sbv["braking_distance"]; ok {
		found = append(found, shorterBrakingDistance(&s.Crossing, stated.Text, ancestor.BrakingDistance)...)
	}
	return found
}

// shorterBrakingDistance also finds a site that falls back on the assumed deceleration where the SbV gives a distance.
func shorterBrakingDistance(c *site.Crossing, text string, stated harness.Length) []site.Deviation {
	least := min(c.LeastUeSDistance(harness.Direction1), c.LeastUeSDistance(harness.Direction2))
	if least >= stated {
		return nil
	}
	return []site.Deviation{{Key: "braking_distance", SbV: text, Site: harness.Length(math.Ceil(float64(least))).String()}}
}

// isLimit tells a bound on the controller from equipment, and from the pulse lengths, which bind the rig.
func isLimit(s userfile.Setting) bool {
	if key := s.Key(); key == "limits.contact_pulse" || key == "limits.counter_phase" {
		return false
	}
	return s.Value.Type() == reflect.TypeFor[time.Duration]() || (slices.Contains(s.Path, "limits") && s.Value.CanFloat())
}

// looser takes every limit for an upper one, unless its key says that it is the least.
func looser(s, than userfile.Setting) bool {
	if name := s.Path[len(s.Path)-1]; name == "min" || name == "warning_time" {
		return magnitude(s.Value) < magnitude(than.Value)
	}
	return magnitude(s.Value) > magnitude(than.Value)
}

func magnitude(v reflect.Value) float64 {
	if v.CanFloat() {
		return v.Float()
	}
	return float64(v.Int())
}
