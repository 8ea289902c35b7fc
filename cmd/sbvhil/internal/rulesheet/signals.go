package rulesheet

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

const signalsIntroduction = generated + "# Signals\n\n" +
	"To see which wires your installation needs, and what each means, run:\n\n    sbvhil sites rske/knauber-markt\n\n" +
	"That site needs `k1` `k2` `k3` `het` `hat` `us` `gt` `mains` `battery` `ues1` `ues2`, both `barrier.…`, and the lamps and faults of four road signals. " +
	"With those wired, everything there is tested.\n\n" +
	"A *signal* here is one wire between the rig and the controller. The rig *drives* some signals, and *senses* the others. " +
	"This page lists those of level crossings. [Points](points.md#signals) and [interlockings](interlockings.md#signals) have their own.\n\n" +
	"*At rest* the supplies are on, and every other driven signal is off. A button is pressed for 500 ms. Switches, supplies and faults are held. " +
	"A sensed lamp that flashes must be seen flashing.\n\n" +
	"A *detector* notices trains. A contact is on under each axle, for at least 40 ms. A loop is on under the whole train.\n\n" +
	"An axle counter has two signals in place of one, such as `k1.sys1` and `k1.sys2`. At every counter, a wheel in direction 1 gives `sys1`, both, `sys2`, neither. " +
	"Direction 2 is the reverse. Each of these phases lasts at least 10 ms.\n\n" +
	"A site may set other least times. A slow link may delay a pulse, but never shortens or reorders it.\n\n" +
	"The tables show road signal `s1`. The others, `s2` to `s8`, have the same signals.\n"

// followsAPattern matches the names that the introduction explains once for all: a counter's systems, and further road signals.
var followsAPattern = regexp.MustCompile(`\.sys[12]$|\bs[2-8]\.`)

// Signals is the manual's page of the signals of level crossings. The sites tell which signals belong to other kinds of plant.
func Signals(definitions []harness.Definition, sites []*site.Site) string {
	elsewhere := ofOtherKinds(sites)
	var secondTrack []string
	rows := map[bool]string{}
	for _, d := range definitions {
		switch {
		case elsewhere[d.Pattern] || strings.Contains(d.Pattern, "*") || followsAPattern.MatchString(d.Pattern):
		case strings.HasPrefix(d.Pattern, "t2."):
			secondTrack = append(secondTrack, "`"+d.Pattern+"`")
		default:
			rows[d.Role.Driven()] += fmt.Sprintf("| `%s` | %s | %s |\n", d.Pattern, strings.TrimSuffix(string(d.Role)+", "+d.Unit, ", "), d.Meaning)
		}
	}
	const head = "\n\n| signal | role | on means |\n|---|---|---|\n"
	return signalsIntroduction + "\nOn a double line, the second track has " + strings.Join(secondTrack, " ") + ".\n" +
		"\n## Driven by the rig" + head + rows[true] + "\n## Sensed by the rig" + head + rows[false]
}

// ofOtherKinds are the signals that some of the sites need, but no level crossing among them.
func ofOtherKinds(sites []*site.Site) map[string]bool {
	only := map[string]bool{}
	for _, s := range sites {
		for _, signal := range s.Signals() {
			soFar, seen := only[string(signal)]
			only[string(signal)] = (soFar || !seen) && s.Kind != site.KindCrossing
		}
	}
	return only
}
