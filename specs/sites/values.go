package sites

import (
	"math"
	"slices"
	"sync"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

// defaults are the settings of the common base, by key.
var defaults = sync.OnceValue(func() map[string]userfile.Setting {
	_, base, err := mergeBuiltin(commonBase)
	if err != nil {
		panic(err) // every test of this package loads it
	}
	return byKey(userfile.Settings(&base.Site))
})

func byKey(settings []userfile.Setting) map[string]userfile.Setting {
	keyed := make(map[string]userfile.Setting, len(settings))
	for _, s := range settings {
		keyed[s.Key()] = s
	}
	return keyed
}

// unset tells whether a setting is zero with no file having had to make it so.
func unset(s userfile.Setting) bool {
	base, known := defaults()[s.Key()]
	return s.Value.IsZero() && (!known || base.Value.IsZero())
}

// values lists the settings in force for people to read.
func (c chain) values(s *site.Site) []site.Value {
	given := byKey(userfile.Settings(s))
	var values []site.Value
	for _, setting := range inForce(s) {
		derived := given[setting.Key()].Text != setting.Text
		value := site.Value{Key: setting.Key(), Text: setting.Text, Assumed: derived || c.assumes(setting)}
		if value.Assumed {
			value.BorrowedFrom = lenderOf(setting)
		}
		values = append(values, value)
	}
	return values
}

// markAssumedDistances marks the distances that a file gives, but lists as assumed.
func (c chain) markAssumedDistances(s *site.Site, settings []userfile.Setting) {
	given := byKey(settings)
	for key, mark := range map[string]*bool{
		"direction1.contact": &s.Direction1.ContactAssumed, "direction1.ues": &s.Direction1.UeSAssumed,
		"direction2.contact": &s.Direction2.ContactAssumed, "direction2.ues": &s.Direction2.UeSAssumed,
	} {
		*mark = !unset(given[key]) && c.assumes(given[key])
	}
}

// inForce lists the settings that bear on a site of this kind and equipment, with derived ones filled in.
func inForce(s *site.Site) []userfile.Setting {
	filled := *s
	filled.Limits.OnDelay, filled.Limits.WarningTime = s.SwitchOnTime(), s.Limits.LeastWarningTime()
	filled.Direction1 = withDistances(s.Direction1, s.Approach(harness.Direction1))
	filled.Direction2 = withDistances(s.Direction2, s.Approach(harness.Direction2))
	matters := relevance(s)
	return slices.DeleteFunc(userfile.Settings(&filled), func(setting userfile.Setting) bool {
		return unset(setting) || (!matters(setting.Key()) && !limitsTheBattery(s, setting))
	})
}

// limitsTheBattery tells of a limit that a site without a charger has set for its battery. A person checks it.
func limitsTheBattery(s *site.Site, setting userfile.Setting) bool {
	key := setting.Key()
	return s.Kind == site.KindCrossing && s.Battery && setting.Text != defaults()[key].Text &&
		withinAny(key, []string{"limits.float_volts", "limits.float_amps", "limits.boost_amps"})
}

func withDistances(given, derived site.Approach) site.Approach {
	toTheMetre := func(l harness.Length) harness.Length { return harness.Length(math.Round(float64(l))) }
	if given.Contact == 0 {
		given.Contact = toTheMetre(derived.Contact)
	}
	if given.UeS == 0 {
		given.UeS = toTheMetre(derived.UeS)
	}
	return given
}
