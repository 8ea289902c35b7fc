package recording_test

import (
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/reports/recording"
)

func TestFollowingARefusalsAdviceGivesTheTrueHistory(t *testing.T) {
	const at = "(02.01.2006 15:04:05,000);"
	twoPlants := at + "{k3|s1.red};<0|1>;Nord\n" + at + "{k3|s1.red};<1|0>;Süd"
	for advice, c := range map[string]struct{ file, followed string }{
		"name their column as columns.milliseconds":  {events(morning, "Zeit;Rest;Signal;Wert", "(15:04:05);MILLI;{k3|s1.red};<0|1>"), "columns: {milliseconds: Rest}"},
		"give sample_period":                         {"Sample,k3,s1.red\n0,0,1\n113,1,1\n181,0,1\n421,0,0\n700,0,0\n", "sample_period: 10 ms"},
		"sample_period in a channel map if every":    {"k3,s1.red\n" + sampled("%[3]d,%[4]d"), "sample_period: 10 ms"},
		`columns: {time: "Uhr"} with time_unit`:      {"Uhr,k3,s1.red\n" + sampled("%[2]d,%[3]d,%[4]d"), "columns: {time: Uhr}\ntime_unit: ms"},
		`columns: {sample: "Nr"} with sample_period`: {"Nr,k3,s1.red\n0,0,1\n113,1,1\n181,0,1\n421,0,0\n700,0,0\n", "columns: {sample: Nr}\nsample_period: 10 ms"},
		"like time_unit: ms":                         {events(morning, plainHeader, "COUNT;{k3|s1.red};<0|1>"), "time_unit: ms"},
		"time_unit: ms or time_unit: us":             {"[key]; [value]\n0.Variable; k3\n" + sampled("; %[2]d; %[3]d") + "1.Variable; s1.red\n" + sampled("; %[2]d; %[4]d"), "time_unit: ms"},
		"date_order: mdy if it is 4 March 2025":      {events(morning, plainHeader, "(01/02/2006 15:04:05.000);{k3|s1.red};<0|1>"), "date_order: mdy"},
		`like values: {on: ["offen"]}`:               {events(morning, plainHeader, at+"{k3|s1.red};<offen|zu>"), "values: {on: [zu], off: [offen]}"},
		`"" is neither on nor off`:                   {"t [ms];k3;s1.red\n0;0;1\n1130;1;\n1810;0;\n4210;;0\n", `values: {unchanged: [""]}`},
		`columns: {value: "Wert"}, or "Zustand"`:     {events(morning, "Zeit;Signal;Zustand;Wert", at+"{k3|s1.red};<1;0|0;1>"), "columns: {value: Wert}"},
		`columns: {channel: "Eingang"}, or "Text"`:   {events(morning, "Zeit;Eingang;Text;Wert", at+"{K1;K3|K2;S1 rot};<0|1>"), "columns: {channel: Text}"},
		`columns: {time: "Empfangen"}, or "SPS"`:     {events(morning, "Empfangen;SPS;Signal;Wert", "(15:04:05),<7|9>;(15:04:05,000);{k3|s1.red};<0|1>"), "columns: {time: SPS}"},
		"like values: {valid: [gut]}":                {events(morning, "Zeit;Signal;Wert;Quality", plainRow+";0"), "values: {valid: [0]}"},
		"as plant in a channel map":                  {events(morning, "Zeit;Signal;Wert;Anlage", twoPlants), "plant: Nord"},
		`columns: {plant: "Quelle"} and which`:       {events(morning, "Zeit;Signal;Wert;Quelle", twoPlants), "columns: {plant: Quelle}\nplant: Nord"},
		`like signals: {k3: {channel: "A.k3"}}`:      {events(morning, plainHeader, at+"A.{k3|s1.red};<0|1>\n"+at+"B.{k3|het};<1|0>"), "signals: {k3: {channel: A.k3}}"},
		"say which is which in a channel map":        {events(morning, "Zeit;Meldetext;Status", at+"{E 7|A 2};<0|1>"), "signals: {k3: {channel: E 7}, s1.red: {channel: A 2}}"},
		`write ignore: ["k1"]`:                       {"t [ms];k3;s1.red;k1\n" + sampled("%[2]d;%[3]d;%[4]d;%[1]d"), "ignore: [k1]"},
		"give date in a channel map": {strings.ReplaceAll(events(time.Date(2025, 10, 26, 2, 59, 58, 0, time.UTC), plainHeader, "(15:04:05,000);{k3|s1.red};<0|1>"), "03:00", "02:00"),
			"date: 26.10.2025"},
	} {
		t.Run(advice, func(t *testing.T) {
			NewWithT(t).Expect(open(t, c.file, "")).Error().To(MatchError(ContainSubstring(advice)))
			expectTheHistory(t, whole(t, c.file, c.followed))
		})
	}
}

func TestNoTrueFigureInAMapMakesACoarseFileExact(t *testing.T) {
	file := events(morning, "Zeit;Rest;Signal;Wert", "(15:04:05);MILLI;{k3|s1.red};<0|1>")
	for _, truth := range []string{"resolution: 1 ms", "sample_period: 10 ms", "resolution: 1 s"} {
		trace := whole(t, file, truth)
		left, dark := trace.Channel("k3").Edges[1].At, trace.Channel("s1.red").Edges[0].At
		NewWithT(t).Expect(dark.Earliest-left.Latest).To(BeNumerically("<=", 2400*ms), truth)
	}
}

func TestWhatNoMapCanMendIsRefused(t *testing.T) {
	for complaint, c := range map[string][2]string{
		"they are changes and not samples":  {"k3,s1.red\n0,1\n1,1\n0,1\n0,0\n1,0\n", "sample_period: 10 ms"},
		"may hold times or sample numbers":  {"Uhr,k3,s1.red\n" + sampled("%[2]d,%[3]d,%[4]d"), "sample_period: 20 ms"},
		"capture:6: the time goes back":     {strings.Replace(events(morning, plainHeader, plainRow), "10:00:02,210", "09:59:59,210", 1)},
		"samples are more than 250ms apart": {"t [ms];Tag;Value\n" + sampled("%[2]d00;k3;%[3]d\n%[2]d00;s1.red;%[4]d"), "resolution: 1 ms"},
		`capture:5: "04.03.2025 09:5#`:      {strings.Replace(events(morning, plainHeader, plainRow), "09:59:59,810", "09:5#", 1)},
	} {
		NewWithT(t).Expect(open(t, c[0], c[1])).Error().To(MatchError(ContainSubstring(complaint)))
	}
}

func explain(t *testing.T, file string) (string, error) {
	var text strings.Builder
	err := recording.Explain(&text, save(t, "capture", file), recording.Options{})
	return text.String(), err
}

func TestAnExplanationIsAMapThatReadsTheFileAlike(t *testing.T) {
	for _, exports := range []map[string]string{datedExports(), undatedExports()} {
		for name, file := range exports {
			t.Run(name, func(t *testing.T) {
				text, err := explain(t, file)
				NewWithT(t).Expect(text, err).To(And(ContainSubstring("is s1.red"), ContainSubstring("k3 on")))
				expectTheHistory(t, whole(t, file, text))
			})
		}
	}
}

func TestAnExplanationListsTheChannelsToBeNamed(t *testing.T) {
	file := events(morning, plainHeader, "(15:04:05,000);{E 7|A 2};<0|1>")
	text, err := explain(t, file)
	NewWithT(t).Expect(text, err).To(ContainSubstring(`  # SIGNAL: {channel: "E 7"}`))
	expectTheHistory(t, whole(t, file, strings.NewReplacer(`# SIGNAL: {channel: "E`, `k3: {channel: "E`, `# SIGNAL`, "s1.red").Replace(text)))
}
