package recording_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/recording"
	"github.com/sbvhil/sbvhil/reports/vcd"
)

const ms = time.Millisecond

func save(t testing.TB, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func open(t testing.TB, content, mapText string) (r *recording.Recording, err error) {
	var m *recording.Map
	if mapText != "" {
		if m, err = recording.LoadMap(save(t, "map.yaml", mapText)); err != nil {
			return nil, err
		}
	}
	return recording.Open(save(t, "capture", content), m)
}

func whole(t testing.TB, content, mapText string) *harness.Trace {
	t.Helper()
	r, err := open(t, content, mapText)
	if err != nil {
		t.Fatal(err)
	}
	return joined(t, r)
}

// joined puts the pieces together.
func joined(t testing.TB, r *recording.Recording) *harness.Trace {
	t.Helper()
	var trace *harness.Trace
	NewWithT(t).Expect(r.Play(func(piece *harness.Trace) error {
		if trace == nil {
			trace = piece
			return nil
		}
		for i, c := range piece.Channels {
			trace.Channels[i].Edges = append(trace.Channels[i].Edges, c.Edges...)
			trace.Channels[i].Unwatched = append(trace.Channels[i].Unwatched, c.Unwatched...)
		}
		trace.End, trace.Upsets = piece.End, append(trace.Upsets, piece.Upsets...)
		return nil
	})).To(Succeed())
	return trace
}

func edge(earliest, latest time.Duration, level harness.Level) harness.Edge {
	return harness.Edge{At: harness.Instant{Earliest: earliest, Latest: latest}, Level: level}
}

func must(text string, err error) string {
	if err != nil {
		panic(err)
	}
	return text
}

func TestEveryFormGivesTheSameTrace(t *testing.T) {
	const period = "sample_period: 10 ms\n"
	const names = "signals: {k1: {channel: K1 Einschaltung}, ues1: {channel: Überwachung 1, invert: true}}\n"
	const german = "Ereignisspeicher BÜ 0+515\nDatum;20.12.2026\n\nZeit;Kanal;Wert\n20.12.2026 23:59:07,250;K1 Einschaltung;AUS\n20.12.2026 23:59:07,250;überwachung 1;EIN\n" +
		"20.12.2026 23:59:08,750;K1 Einschaltung;EIN\n20.12.2026 23:59:08,800;K1 Einschaltung;AUS\n;;\n20.12.2026 23:59:27,250;Überwachung 1;AUS\n21.12.2026 00:00:17,250;Tür;EIN\n"
	for name, file := range map[string][2]string{
		"Saleae": {"Time [s],k1,ues1\n-0.500000000,0,0\n1.000000000,1,0\n1.050000000,0,0\n19.500000000,0,1\n69.500000000,0,1\n", period},
		"Saleae with wall clock": {"Time [s],K1,ÜS1\n2026-12-20T14:00:00.000000000+00:00,0,0\n2026-12-20T14:00:01.500+00:00,1,0\n" +
			"2026-12-20T14:00:01.550+00:00,0,0\n2026-12-20T14:00:20+00:00,0,1\n2026-12-20T15:01:10+01:00,0,1\n", period},
		"decimal commas":                  {"\ufeffZeit in s;k1;ues1\r\n0;0;0\r\n1,500;1;0\r\n1,55;0;0\r\n20;0;1\r\n70;0;1\r\n", period},
		"a row of units":                  {"Zeit;k1;ues1\n[ms];;\n0;0;0\n1500;1;0\n1550;0;0\n20000;0;1\n70000;0;1\n", period},
		"units in the cells":              {"Zeit;k1;ues1\n0 s;0;0\n1,5 s;1;0\n1550 ms;0;0\n20s;0;1\n70 s;0;1\n", period},
		"a busy channel that is left out": {"t [s],k1,ues1,clock\n0,0,0,0\n0.5,0,0,1\n1.5,1,0,1\n1.55,0,0,1\n2,0,0,0\n3,0,0,1\n4,0,0,0\n20,0,1,0\n70,0,1,1\n", period},
		"quoted commas":                   {"\"t (s)\",\"k1\",\"ues1\"\n0,0,0\n\"1,5\",1,0\n\"1,55\",0,0\n20,0,1\n7e1,0,1\n", period},
		"unit in the map":                 {"Time\tk1\tues1\n1797775200000\t0\t0\n1797775201500\t1\t0\n1797775201550\t0\t0\n1797775220000\t0\t1\n1797775270000\t0\t1\n", period + "time_unit: ms"},
		"over midnight":                   {"Uhrzeit;k1;ues1\n23:59:50;0;0\n23:59:51,5;1;0\n23:59:51,55;0;0\n00:00:10;0;1\n00:01:00;0;1\n", period},
		"date and time":                   {"Datum;Uhrzeit;k1;ues1\n20.12.2026;11:59:50 AM;0;0\n20.12.2026;11:59:51,5 AM;1;0\n20.12.2026;11:59:51,55 AM;0;0\n20.12.2026;12:00:10 PM;0;1\n20.12.2026;12:01:00 PM;0;1\n", period},
		"events":                          {german, period + names},
		"events in UTF-16":                {must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(german)), period + names},
		"events in ANSI":                  {must(charmap.Windows1252.NewEncoder().String(german)), period + names},
		"only what changed":               {"time_ms,channel,value\n0,door,1\n1500,k1,1\n1550,k1,0\n20000,ues1,1\n70000,door,0\n", period},
		"sigrok's VCD":                    {"$comment\n Acquisition with 2/8 channels at 100 Hz\n$end\n$timescale 10 ms $end\n$var wire 1 ! k1 $end\n$var wire 1 $ ues1 $end\n$enddefinitions $end\n#0 0! 0$\n#150 1!\n#155 0!\n#2000 1$\n#7000\n", ""},
		"a simulator's dump":              {"$timescale\n1ns\n$end $scope module top $end $var reg 1 # k1 $end $var wire 8 b bus [7:0] $end $var wire 1 % ues1 $end $upscope $end $enddefinitions $end\n$dumpvars 0# b0 % b1010 b $end\n#1500000000\n1#\n#1550000000\n0#\n#20000000000\nb1 %\n#70000000000\n", period},
	} {
		t.Run(name, func(t *testing.T) {
			NewWithT(t).Expect(whole(t, file[0], file[1])).To(Equal(&harness.Trace{End: 70 * time.Second, LongestGap: 10 * ms, Channels: []harness.Channel{
				{Signal: "k1", Role: harness.Detector, Edges: []harness.Edge{edge(1490*ms, 1500*ms, 1), edge(1540*ms, 1550*ms, 0)}},
				{Signal: "ues1", Role: harness.Indication, Edges: []harness.Edge{edge(19990*ms, 20000*ms, 1)}},
			}}))
		})
	}
}

func TestWhatBoundsAnEdge(t *testing.T) {
	const changes = "t [ms],k1,k3\n0,0,0\n1000,1,0\n1060,0,0\n1080,0,1\n"
	for name, c := range map[string]struct {
		file, mapText string
		want          harness.Edge
	}{
		"the resolution, either way": {changes, "resolution: 1 s", edge(0, 2000*ms, 1)},
		"a relay's delay":            {changes, "sample_period: 1 ms\nsignals: {k1: {delay: 20 ms}}", edge(979*ms, 1000*ms, 1)},
		"the grid of the times":      {changes, "", edge(960*ms, 1020*ms, 1)},
		"the row before":             {"t [ms],k1,k3\n0,0,0\n101,0,0\n199,0,0\n303,1,0\n400,1,0\n", "", edge(199*ms, 303*ms, 1)},
		"sigrok's sample rate":       {"; Channels (2/8): k1, k3\n; Samplerate: 1 kHz\nlogic,logic\n0,0\n0,0\n1,0\n1,0\n", "", edge(ms, 2*ms, 1)},
		"a brief unknown":            {"t [ms],k1,k3\n0,0,0\n1000,x,0\n1010,1,0\n1020,1,1\n", "sample_period: 1 ms", edge(999*ms, 1010*ms, 1)},
	} {
		NewWithT(t).Expect(whole(t, c.file, c.mapText).Channel("k1").Edges[0]).To(Equal(c.want), name)
	}
}

func TestASpreadsheetsDatesAreReadToTheMillisecond(t *testing.T) {
	trace := whole(t, "Zeit;Signal;Wert\n46359,5;k1;0\n46359,5000115741;k1;1\n46359,5000133102;k1;0\n", "time_unit: days")
	NewWithT(t).Expect(trace.Channel("k1").Edges).To(Equal([]harness.Edge{edge(900*ms, 1050*ms, 1), edge(1050*ms, 1200*ms, 0)}))
}

func TestWhatWasNotRecordedIsUnwatched(t *testing.T) {
	g := NewWithT(t)
	trace := whole(t, "t [ms],k1,k3\n0,0,0\n1000,X,0\n5000,0,0\n6000,0,1\n", "resolution: 1 ms")
	g.Expect(trace.Channel("k1").Unwatched).To(Equal([]harness.Period{{From: 999 * ms, To: 5000 * ms}}))
	g.Expect(trace.Upsets).To(HaveLen(1))

	trace = whole(t, "t [ms],k1,k3\n0,0,0\n10,0,0\n20,0,0\n30,0,0\n40,0,0\n900,0,0\n", "")
	g.Expect(trace.Channel("k3").Unwatched).To(Equal([]harness.Period{{From: 40 * ms, To: 900 * ms}}))
}

func TestAListOfStatesAtTheStartIsNoListOfChanges(t *testing.T) {
	trace := whole(t, "t [ms];Kanal;Wert\n0;s1.red;1\n2;k1;1\n4;k3;0\n500;k3;1\n600;k2;1\n", "")
	for signal, initial := range map[harness.Signal]harness.Level{"s1.red": 1, "k1": 1, "k3": 0, "k2": 0} {
		NewWithT(t).Expect(trace.Channel(signal).Initial).To(Equal(initial), string(signal))
	}
}

func TestASensorThatIsFirstReportedClearAfterMinutesWasNeverOccupied(t *testing.T) {
	trace := whole(t, "t [ms];Kanal;Wert\n0;k1;1\n150;k1;0\n20000;k3;0\n200000;k2;0\n200001;s1.red;0\n", "")
	for signal, initial := range map[harness.Signal]harness.Level{"k1": 0, "k3": 1, "k2": 0, "s1.red": 1} {
		NewWithT(t).Expect(trace.Channel(signal).Initial).To(Equal(initial), string(signal))
	}
}

func TestABadFileIsRefusedWithItsLineAndRemedy(t *testing.T) {
	const good = "t [s],k1,k3\n0,0,0\n0.01,1,0\n"
	for complaint, file := range map[string][2]string{
		"fewer than 8 decimals":                  {"Zeit;Signal;Wert\n46359,50001;k1;1\n46359,50002;k1;0\n", "time_unit: days"},
		`capture:2: the time "0" has no unit`:    {"Time,k1,k3\n0,0,0\n1,1,0\n"},
		`capture:1: the header says "t [s]"`:     {good, "time_unit: ms"},
		"capture:4: the time goes back":          {good + "0.005,0,0\n"},
		`capture:4: "2" is neither on nor off`:   {good + "1,2,0\n"},
		`capture:4: "" is neither on nor off`:    {good + "1,1\n"},
		`capture:4: "#DIV/0!" is not a time`:     {good + "#DIV/0!,0,1\n"},
		"capture:4: the row has 4 cells":         {good + "1,5,0,1\n"},
		`capture:4: "1.234.5" is not a time`:     {good + "1.234.5,0,1\n"},
		`capture:4: "12:00:00" is not a time`:    {good + "12:00:00,0,1\n"},
		"capture:4: the recording is longer":     {good + "99999999,0,1\n"},
		"either number may be the month":         {"Time,k1,k3\n01/02/2026 10:00:00,0,0\n"},
		`two channels are named "K1"`:            {"t [s],k1,K1\n0,0,0\n"},
		`named as a signal: "D0", "D1"`:          {"t [s],D0,D1\n0,0,0\n1,1,1\n"},
		"there is no column of times":            {"k1,k3\n0,0\n"},
		"all multiples of 1s":                    {"t [s],k1,k3\n0,0,0\n1,1,0\n3,0,0\n"},
		"more than 250ms apart":                  {good, "sample_period: 1 s"},
		"fewer than two different times":         {"t [s],k1,k3\n"},
		"no header of a table":                   {""},
		"not a text file":                        {"PK\x03\x04\x14\x01"},
		"longer than the limit":                  {good + strings.Repeat("0", 2<<20)},
		"no $timescale":                          {"$var wire 1 ! k1 $end $enddefinitions $end\n#0 0!\n"},
		`capture:2: "1?" is no value`:            {"$timescale 1 s $end $var wire 1 ! k1 $end $enddefinitions $end\n#0 1?\n"},
		`no channel "k33"; did you mean "k3"?`:   {good, "signals: {k2: {channel: k33}}"},
		`map.yaml:1: unknown signal "s1.rde"`:    {good, "signals: {s1.rde: {channel: k3}}"},
		`k1 and k2 are both on the channel "d0"`: {good, "signals: {k1: {channel: D0}, k2: {channel: d0}}"},
		`"10" has no unit`:                       {good, "sample_period: 10"},
		"format version 2":                       {good, "version: 2"},
	} {
		NewWithT(t).Expect(open(t, file[0], file[1])).Error().To(MatchError(ContainSubstring(complaint)))
	}
}

func TestOurOwnTraceIsExactUnlessItWasChanged(t *testing.T) {
	g := NewWithT(t)
	trace := &harness.Trace{End: time.Second, Channels: []harness.Channel{{Signal: "k1", Role: harness.Detector, Edges: []harness.Edge{edge(100*ms+7, 110*ms, 1)}}}}
	var file bytes.Buffer
	g.Expect(vcd.Write(&file, vcd.Recording{CaseID: record.CaseID{Site: "a"}, Clock: harness.Real, Simulated: true, Trace: trace})).To(Succeed())
	g.Expect(whole(t, file.String(), "")).To(Equal(trace))

	edited := strings.Replace(file.String(), "#110", "#120", 1)
	g.Expect(open(t, edited, "")).To(And(HaveField("Own", BeNil()), HaveField("Simulated", true), HaveField("Warnings", HaveLen(1))))
	g.Expect(whole(t, edited, "sample_period: 1 ms").Channels[0].Edges).To(Equal([]harness.Edge{edge(99*ms, 120*ms, 1)}))
}

func TestAMapOfFormat1Opens(t *testing.T) {
	g := NewWithT(t)
	m, err := recording.LoadMap("testdata/map-format-1.yaml")
	g.Expect(err).NotTo(HaveOccurred())
	again, err := recording.LoadMap(save(t, "resolved.yaml", string(m.Resolved())))
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(again.Signals).To(HaveKeyWithValue(harness.Signal("barrier.up"), recording.Lead{Channel: "Schranke oben", Invert: true, Delay: 20 * ms}))
	g.Expect(again.SamplePeriod).To(Equal(ms))
}

func BenchmarkASampledTable(b *testing.B) {
	var text strings.Builder
	text.WriteString("Time [s],k1,k2,k3,s1.red,s2.red,ues1,ues2,barrier.up\n")
	for i := range 100_000 {
		fmt.Fprintf(&text, "%d.%03d,0,0,0,1,1,%d,0,0\n", i/1000, i%1000, i/500%2)
	}
	b.SetBytes(int64(text.Len()))
	for b.Loop() {
		whole(b, text.String(), "")
	}
}
