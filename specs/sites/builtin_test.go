package sites_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// crossings is every crossing of the rule books: km, control, aspect, km/h each way, barriers, detection, HET and the rest.
const crossings = `
rske/auf-dem-schellerod    0+075 train lights 15/15 half loop unstated advance het-loops auto-het auto-hat contact-and-he/contact-and-he
rske/magdalenenstrasse     0+350 train lights 15/15 none contact none us-k2 us-lamp us-bell
rske/knauber-markt         0+515 train lights 20/20 half contact hold us-k2
rske/im-zehntfeld          0+816 train lights 15/15 none loop hold buestra
rske/el-332                1+178 train lights 10/10 half loop hold us-k2
rske/hitzbroicher-weg      1+463, 1+514 train lights 10/10 none loop none buestra twin
rske/pastor-boehm-strasse  1+827 traffic-signal lights 10/10 none contact none gt-0 no-sign-off
rske/vorgebirgsblick       2+734 train lights 20/20 none contact hold
rske/kapellenstrasse       3+425 train lights 15/15 half loop hold advance auto-het auto-hat contact-and-he/contact-and-he
rske/rheinstrasse          3+949 train lights 15/20 none contact hold us-k1 us-lamp
rske/grosse-heerstrasse    4+850 train lights 15/15 half loop unstated buestra auto-het auto-hat
rske/zum-kalkofen          5+814 train lights 15/15 none contact hold linked
rske/provinzialstrasse     6+954 train lights 15/15 none contact hold
rske/johannesstrasse       7+264 train lights 15/15 none contact hold armed-contact/contact us-k2
rske/robert-bosch-strasse  8+307 train lights 15/15 none loop hold buestra
rske/suedstrasse           8+858 train lights 25/25 none contact hold buestra
rske/binger-strasse        9+316 train lights 15/15 none contact hold buestra
rske/bahnhofstrasse        9+494 train lights 15/15 half contact hold buestra
rske/akazienstrasse        9+756 train lights 15/15 half contact hold buestra advance
rske/am-schildchen         10+450 train lights 15/15 half loop unstated advance het-loops auto-het auto-hat contact-and-he/contact-and-he
rske/weidenstrasse         11+762 train lights 15/15 half loop auto-off buestra het-loops
rske/spicher-strasse       12+100 train lights 15/15 none contact auto-off het-loops
rske/schellenberg          12+349 train lights 15/15 half loop hold het-loops
rske/waldstrasse           13+039 train lights 15/15 half loop hold linked
rske/porzer-strasse        13+344 train lights 15/10 half contact hold buestra
rske/evonik-1              13+533 train lights 10/10 none contact hold
rske/evonik-2              13+748 train lights 10/10 none contact hold contact/key
hgk/koelnstrasse           0,2 train lights 25/25 half contact unstated het-loops auto-het
hgk/bonnstrasse-62         0,1 train lights 25/25 half contact unstated het-loops auto-het
hgk/trierer-strasse        2,3 train flashing 25/25 half contact none
hgk/kendenicher-strasse    2,6 train flashing 25/25 half contact none
hgk/langenackerstrasse     3,5 train flashing 25/25 half contact none magnet
hgk/godorfer-weg           4,1 train flashing 25/25 half contact none magnet
hgk/privatweg-infraserv    3,9 train flashing 25/25 none contact none
hgk/bergerstrasse          1,745 train lights 25/25 half contact none pedestrian et rs magnet
hgk/an-den-weissen-haeusern      signal-box steady 25/25 half contact none
hgk/werkstrasse-degussa    6,397 signal lights 25/25 half contact unstated het-loops auto-het key-request
hgk/hans-boeckler-strasse  6,3 signal lights 25/25 full contact none
hgk/ursulastrasse          7,7 signal lights 25/25 full contact none
hgk/bahnsteigzugang-wesseling-sued 17,0 signal lights 25/25 full contact none tracks-2
hgk/inselstrasse           21,0 signal lights 25/25 full contact none tracks-2
hgk/bonnstrasse-7          8,3 signal lights 25/25 half contact none
hgk/gennerstrasse          8,6 signal lights 25/25 half contact none
hgk/schmittenstrasse       8,9 signal lights 25/25 half contact none
hgk/bonnstrasse-10         9,7 signal lights 25/25 half contact none
hgk/urfelder-strasse       18,1 signal lights 25/25 half contact none tracks-2
hgk/salierweg              19,3 signal lights 25/25 half contact none tracks-2
hgk/waldorfer-weg          19,8 signal lights 25/25 half contact none tracks-2
hgk/isarstrasse            20,8 signal lights 25/25 half contact none tracks-2
hgk/bornheimer-strasse     21,2 signal lights 25/25 half contact none tracks-2
hgk/erfstrasse             21,7 signal lights 25/25 half contact none tracks-2
hgk/roisdorfer-strasse     22,5 signal lights 25/25 half contact none tracks-2
hgk/auf-dem-sandberg       4,48 train lights 15/15 half contact none
hgk/siegburger-strasse     4,27 train flashing 15/15 none contact none key/key
generic/lights             train lights 20/20 half contact hold
generic/double-track       train lights 20/20 half contact hold tracks-2
generic/axle-counter       train lights 20/20 half axle-counter hold
generic/flashing           train flashing 20/20 none contact none et rs es fu gt-2 charger
generic/bleckede           train lights 20/20 none contact unstated et at`

func row(s *site.Site) []string {
	words := strings.Fields(fmt.Sprintf("%s %s %s %s %g/%g %s %s %s", s.ID, s.Km, s.Control, s.Aspect,
		float64(s.Approach(harness.Direction1).Speed), float64(s.Approach(harness.Direction2).Speed), s.Barriers, s.Detection, s.HET))
	ways := fmt.Sprintf("%s/%s", s.Direction1.SwitchOn, s.Direction2.SwitchOn)
	var extras []string
	for word, fitted := range map[string]bool{
		string(s.Junction): s.Junction != site.NoJunction, "advance": s.AdvanceSignals, "twin": s.TwinSpacing > 51, "pedestrian": s.PedestrianBarriers,
		"het-loops": s.HETLoops, "auto-het": s.AutoHET, "auto-hat": s.AutoHAT, ways: ways != "contact/contact", "repeaters": s.Repeaters,
		"us-" + string(s.US.Contact): s.US.Contact != site.NoUS, "us-lamp": s.US.Lamp, "us-bell": s.US.Bell, "key-request": s.KeyRequest,
		"et": s.ET, "at": s.AT, "rs": s.RS, "es": s.ES, "fu": s.Changeover == site.ChangeoverByFU, fmt.Sprint("gt-", s.GT): s.GT != 1,
		"charger": s.Charger, "test-button": s.ChargerTestButton, "no-sign-off": s.NoSignOff != "", "no-battery": !s.Battery,
		"tracks-2": s.DoubleTrack(), "magnet": s.UeSMagnet,
	} {
		if fitted {
			extras = append(extras, word)
		}
	}
	return append(words, extras...)
}

func sorted[T ~string](words []T) []T { return slices.Sorted(slices.Values(words)) }

func builtinCrossings(t *testing.T) (all []*site.Site) {
	for _, id := range sites.IDs() {
		if s := load(t, id); s.Kind == site.KindCrossing {
			all = append(all, s)
		}
	}
	return all
}

func TestEveryCrossingOfTheRuleBooksShips(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(crossings), "\n")
	if got := len(builtinCrossings(t)); got != 54+5 || len(rows) != got {
		t.Errorf("%d crossings are built in, and the table has %d", got, len(rows))
	}
	for _, line := range rows {
		want := strings.Fields(line)
		if got := row(load(t, want[0])); !slices.Equal(sorted(got), sorted(want)) {
			t.Errorf("got  %v\nwant %v", got, want)
		}
	}
}

func TestBuiltinSitesAreNamedCitedAndWithoutWarning(t *testing.T) {
	for _, id := range sites.IDs() {
		s := load(t, id)
		if s.ID != id || s.Name == id || s.Source == "" || len(s.Deviations) > 0 || len(sites.Warnings(s)) > 0 {
			t.Errorf("%s: id %q, name %q, source %q, warnings %v", id, s.ID, s.Name, s.Source, sites.Warnings(s))
		}
	}
}

func TestLimitsOfTheBuiltinCrossings(t *testing.T) {
	const ms, s = time.Millisecond, time.Second
	usual := site.Limits{
		Tolerance: 100 * ms, ContactPulse: 40 * ms, CounterPhase: 10 * ms, Yellow: site.Range{Min: 3 * s, Max: 5 * s},
		SwitchOff: site.Range{Min: 3 * s, Max: 5 * s}, Reset: site.Range{Min: 90 * s, Max: 120 * s}, Lockout: site.Range{Min: 120 * s, Max: 180 * s},
		FlashRate: site.Band{Min: 40, Max: 120}, BarriersUp: 30 * s, FaultReaction: 2 * s, BootTime: 5 * s, AuxiliaryLoop: 30 * s,
		HandOff: 30 * s, ReportDelay: 30 * s, RoadCycle: 120 * s, FloatVolts: site.Band{Min: 32.5, Max: 33.5},
		FloatAmps: site.Band{Min: 0.01, Max: 0.05}, BoostVolts: site.Band{Min: 36.1, Max: 37.1}, BoostAmps: 3, BoostTime: time.Hour,
	}
	for _, crossing := range builtinCrossings(t) {
		want := usual
		if crossing.Aspect != site.Flashing {
			want.Reset.Max = 132 * s
		}
		switch crossing.ID {
		case "rske/magdalenenstrasse":
			want.SwitchOff = site.Range{Min: 4500 * ms, Max: 5500 * ms}
		case "hgk/siegburger-strasse":
			want.Reset = site.Range{Min: 216 * s, Max: 264 * s}
		}
		if crossing.Limits != want {
			t.Errorf("%s: got %+v", crossing.ID, crossing.Limits)
		}
	}
}

func TestKnauberMarktNeedsExactlyItsPublishedSignals(t *testing.T) {
	want := strings.Fields(`k1 k2 k3 het hat us gt mains battery ues1 ues2 barrier.down barrier.up
		fault.s1.main fault.s2.main fault.s3.main fault.s4.main fault.s1.reserve fault.s2.reserve fault.s3.reserve fault.s4.reserve
		s1.red s2.red s3.red s4.red s1.yellow s2.yellow s3.yellow s4.yellow`)
	if got := sorted(load(t, "rske/knauber-markt").Signals()); fmt.Sprint(got) != fmt.Sprint(sorted(want)) {
		t.Errorf("got %v", got)
	}
}

func TestConflictsWithinTheRuleBooksAreNoted(t *testing.T) {
	for id, word := range map[string]string{
		"rske/knauber-markt": "0+510", "rske/magdalenenstrasse": "contents page", "rske/im-zehntfeld": "10 km/h", "rske/el-332": "no barriers",
		"rske/hitzbroicher-weg": "1+530", "rske/vorgebirgsblick": "second GT", "rske/kapellenstrasse": "walking pace", "rske/rheinstrasse": "15 km/h",
		"rske/suedstrasse": "15 km/h", "rske/bahnhofstrasse": "no barriers", "rske/schellenberg": "BÜSTRA", "generic/flashing": "2.46 V",
	} {
		if notes := load(t, id).Notes; !strings.Contains(strings.Join(notes, "\n"), word) {
			t.Errorf("%s: no note has %q: %q", id, word, notes)
		}
	}
}

func BenchmarkSelectAll(b *testing.B) {
	for b.Loop() {
		if _, err := sites.Select([]string{"all"}); err != nil {
			b.Fatal(err)
		}
	}
}
