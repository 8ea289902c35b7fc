package vocabulary_test

import (
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/vocabulary"
)

func init() {
	harness.Declare(harness.Definition{Pattern: "t2.k1", Role: harness.Detector}, harness.Definition{Pattern: "t2.ues2", Role: harness.Indication})
}

func TestSpellings(t *testing.T) {
	for want, spellings := range map[string]string{
		"k1":                  `K 1|K01|Einschaltkontakt K1|Einschaltkontakt 1|K1 (Schienenkontakt)|GVL.xK1|MAIN.bk1|"DB_BÜ".K1|k1[%I0.0]|DI_K1|K1 belegt|Gleis 1 K1`,
		"k3":                  "Ausschaltkontakt|Ausschaltkontakt K3|K3 Ausschaltung",
		"k3a.sys2":            "K3a System 2",
		"t2.k1":               "Gleis 2 K1|K1 Gl. 2|T2_K1|GVL.Gleis2.K1",
		"t2.ues2":             "ÜS2 Gleis 2",
		"s2.red":              "S2 rot|Rot S2|S2Rot|bs2_red|Straßensignal 2 Rotlicht|LZ2 rt|Rot 2|Application.GVL_IO.qxS2_Rot|Lampe S2 rot",
		"ues1":                "ÜS1|UeS 1|Überwachungssignal Richtung 1|bues1|xUeS1|ÜS 1 Bü 1",
		"barrier.down":        "Schranke zu|Schranken geschlossen|Endlage unten Schranke|barrier closed",
		"barrier.up":          "Schranke auf|Halbschranke oben",
		"fault.s2.main":       "Fadenbruch S2 Hauptfaden|S2 rot Hauptfaden Störung",
		"het":                 "Hilfseinschalttaste|Taste HET",
		"het.loop":            "HET Schleife",
		"us.lamp":             "Lampe US",
		"ersgt":               "ErsGT",
		"battery.volts":       "Batteriespannung",
		"points.7.motor.left": "Weiche 7 Motor links",
		"/k3":                 "/K3|!K3|¬K3|~K3|NOT K3|K3 frei|K3 (invertiert)|K\u03053\u0305",
		"/mains":              "Netzausfall|Netz aus",
		"/barrier.up":         "Schranke nicht oben",
		"?":                   "-K1|=A1+S2-K3|Relais K2|K3_N|K3#|K3/|/Netzausfall",
		"": "Türkontakt|Bus|bat|HET Lampe|K3 aus|Einschaltkontakt K3|Ausschaltkontakt K1|Stoerung.S1_rot|Gleis3.K1|S1 rot Störung|" +
			"Hauptfaden S1|Rot|Schranke|ÜS|K1/K2|Com.Request|xKey|//K1|Not-Aus|S1 grün",
	} {
		for spelling := range strings.SplitSeq(spellings, "|") {
			n := vocabulary.Read(spelling)
			got := string(n.Signal)
			if n.Doubt != "" {
				got = "?"
			} else if n.Negated {
				got = "/" + got
			}
			if got != want {
				t.Errorf("%q reads as %q, want %q", spelling, got, want)
			}
		}
	}
}

func TestEverySignalIsKnownByItsOwnName(t *testing.T) {
	for _, d := range harness.Definitions() {
		name := strings.Replace(d.Pattern, "*", "w1", 1)
		for _, spelling := range []string{name, strings.ToUpper(strings.ReplaceAll(name, ".", "_"))} {
			NewWithT(t).Expect(vocabulary.Read(spelling)).To(And(HaveField("Signal", harness.Signal(name)), HaveField("Negated", false), HaveField("Doubt", "")), spelling)
		}
	}
}

func TestASuggestionMendsOnlyASlip(t *testing.T) {
	g := NewWithT(t)
	for name, want := range map[string]string{"s1.rde": "s1.red", "Schrnake zu": "barrier.down", "k11": "k1", "points.w1.buton": "points.w1.button"} {
		g.Expect(vocabulary.Remedy(name)).To(Equal(`did you mean "` + want + `"?`))
	}
	for _, name := range []string{"Türkontakt", "Schranke ab", "Schranke aus", "barrier.dn", "S1 grün", "ÜS"} {
		g.Expect(vocabulary.Remedy(name)).NotTo(ContainSubstring("did you mean"), name)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(`"DB".xS1_rot[%I0.0]`)
	f.Add("/Gleis 2 K 1 frei")
	f.Fuzz(func(t *testing.T, name string) {
		misspelt, _ := vocabulary.Misspelt(name)
		for _, signal := range []harness.Signal{vocabulary.Read(name).Signal, misspelt} {
			if _, known := signal.Definition(); signal != "" && !known {
				t.Errorf("%q gives %q, which is no signal", name, signal)
			}
		}
	})
}
