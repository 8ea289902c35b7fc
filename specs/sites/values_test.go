package sites_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sbvhil/sbvhil/specs/sites"
)

func TestValuesAreStatedOrAssumed(t *testing.T) {
	const absent = ""
	for text, want := range map[string]map[string]string{
		"extends: rske/knauber-markt": {
			"speed": "20 km/h", "limits.reset.min": "90 s assumed", "us.contact": "k2", "based_on": "rske/knauber-markt",
			"road_signals": "4 assumed", "direction1.contact": "333 m assumed", "direction2.ues": "167 m assumed",
			"limits.on_delay": "2 s assumed", "limits.tolerance": "100 ms assumed",
			"limits.boost_amps": absent, "limits.counter_phase": absent, "et": absent, "name": absent,
		},
		"extends: rske/magdalenenstrasse": {
			"direction1.contact": "287 m", "direction1.ues": "153 m", "direction2.contact": "320 m", "direction2.ues": "186 m",
			"limits.switch_off.max": "5.5 s assumed", "limits.barriers_up": absent,
		},
		"extends: rske/suedstrasse":                                              {"limits.on_delay": "15 s assumed", "limits.road_cycle": "120 s assumed"},
		"extends: rske/pastor-boehm-strasse":                                     {"direction1.on_contact": "k1", "direction1.off_contacts": "k5, k6 assumed", "direction2.off_contacts": "k2 assumed", "limits.yellow.min": absent},
		"extends: hgk/salierweg":                                                 {"barriers": "half", "speed": "25 km/h assumed", "limits.yellow.min": "3 s assumed", "limits.reset.min": absent},
		"extends: hgk/poll-salmstrasse":                                          {"interlocking.routes.a.contact": "k3", "interlocking.limits.caution.max": "303 s assumed", "limits.tolerance": "100 ms assumed", "aspect": absent},
		"extends: hgk/auf-dem-sandberg":                                          {"speed": "15 km/h"},
		"extends: hgk/godorfer-weg\nspeed: 25 km/h\nlimits: {reset: {min: 90s}}": {"speed": "25 km/h", "limits.reset.min": "90 s", "limits.reset.max": "120 s assumed"},
		"gt: 0\nbattery: no\nes: yes\nassumed: [ES]":                             {"gt": "0", "battery": "false", "es": "true assumed", "aspect": "lights assumed", "based_on": absent},
	} {
		got := map[string]string{}
		for _, v := range loadText(t, text).Values {
			if got[v.Key] = v.Text; v.Assumed {
				got[v.Key] += " assumed"
			}
		}
		for key := range want {
			if got[key] != want[key] {
				t.Errorf("%q: %s is %q, want %q", text, key, got[key], want[key])
			}
		}
	}
}

func TestOnlyALooserLimitIsADeviation(t *testing.T) {
	for text, want := range map[string]string{
		"limits: {switch_off: {min: 2s, max: 6s}}":                                                 "[{limits.switch_off.min 3 s 2 s} {limits.switch_off.max 5 s 6 s}]",
		"limits: {switch_off: {min: 3.5s, max: 4s}, contact_pulse: 80ms}":                          "[]",
		"limits: {tolerance: 0.5s}":                                                                "[{limits.tolerance 100 ms 500 ms}]",
		"limits: {on_delay: 10s}":                                                                  "[{limits.on_delay 2 s 10 s}]",
		"junction: buestra\nlimits: {on_delay: 10s}":                                               "[]",
		"charger: true\nlimits: {boost_amps: 4, float_amps: {min: 0}}":                             "[{limits.float_amps.min 0.01 0} {limits.boost_amps 3 4}]",
		"extends: hgk/poll-salmstrasse\ninterlocking: {limits: {caution: {min: 200s, max: 300s}}}": "[{interlocking.limits.caution.min 297 s 200 s}]",
		"limits: {boost_amps: 4}":                                                                  "[]",
		"extends: rske/magdalenenstrasse":                                                          "[]",
		"extends: rske/magdalenenstrasse\nlimits: {switch_off: {min: 3s}}":                         "[{limits.switch_off.min 4.5 s 3 s}]",
		"extends: rske/el-332\nlimits: {reset: {min: 80s}}\nassumed: [limits.reset]":               "[{limits.reset.min 90 s 80 s}]",
	} {
		if got := fmt.Sprint(loadText(t, text).Deviations); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string][]string{
		"direction2: {speed: 4.5 km/h}":                  {"direction2.speed"},
		"speed: 4.6 km/h":                                nil,
		"speed: 4.5 km/h\ndetection: loop":               nil,
		"direction1: {contact: 500 m}":                   {"direction1.contact"},
		"direction1: {contact: 499 m}":                   nil,
		"direction1: {contact: 300 m, ues: 262 m}":       {"direction1.ues"},
		"direction1: {contact: 300 m, ues: 261 m}":       nil,
		"control: signal\ndirection1: {contact: 5000 m}": nil,
		"limits: {yellow: {max: 6s}}":                    {"limits.yellow.max"},
	} {
		var got []string
		for _, warning := range sites.Warnings(loadText(t, text)) {
			got = append(got, warning.Key)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
}

func TestABatterysOwnLimitsAreInForceWithoutACharger(t *testing.T) {
	s := loadText(t, "extends: rske/knauber-markt\nlimits: {float_volts: {min: 26, max: 28}}")
	expectRoundTrip(t, s)
	if got := fmt.Sprint(s.Values); !strings.Contains(got, "limits.float_volts.min 26 false") || strings.Contains(got, "float_amps") {
		t.Errorf("got %s", got)
	}
}
