package recording_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/reports/recording"
)

// change is one row of the little history that every export below tells: an axle at K3, and red ending 2.4 s later.
type change struct {
	ms, channel, level int
}

var (
	history = []change{{0, 0, 0}, {0, 1, 1}, {1130, 0, 1}, {1810, 0, 0}, {4210, 1, 0}, {7000, 0, 0}}
	morning = time.Date(2025, 3, 4, 9, 59, 58, 0, time.UTC)
)

// events writes a row for each change. In the row, {k3|red} chooses by channel, <off|on> by level, and (layout) is the time.
func events(start time.Time, header, row string) string {
	lines := []string{header}
	for _, c := range history {
		at, text := start.Add(time.Duration(c.ms)*ms), row
		text = replaced(text, "{", "}", func(inner string) string { return strings.Split(inner, "|")[c.channel] })
		text = replaced(text, "<", ">", func(inner string) string { return strings.Split(inner, "|")[c.level] })
		days := float64(at.Sub(time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC))) / float64(24*time.Hour)
		lines = append(lines, strings.NewReplacer("MILLI", fmt.Sprintf("%03d", c.ms%1000), "BARE", fmt.Sprint(c.ms%1000), "COUNT", fmt.Sprint(c.ms),
			"DAYS", strings.Replace(fmt.Sprintf("%.4f", days*1e6), ".", ",", 1)).Replace(replaced(text, "(", ")", at.Format)))
	}
	return strings.Join(lines, "\n") + "\n"
}

func replaced(text, open, closing string, with func(string) string) string {
	before, rest, found := strings.Cut(text, open)
	if !found {
		return text
	}
	inner, after, _ := strings.Cut(rest, closing)
	return before + with(inner) + replaced(after, open, closing, with)
}

// sampled writes a row every 10 ms. The arguments of the format are the sample's number, its time in ms, k3 and red.
func sampled(row string) string {
	var text strings.Builder
	var levels [2]int
	for now := 0; now <= 7000; now += 10 {
		for _, c := range history {
			if c.ms == now {
				levels[c.channel] = c.level
			}
		}
		fmt.Fprintf(&text, row+"\n", now/10, now, levels[0], levels[1])
	}
	return text.String()
}

// reordered changes the order of the rows below the header.
func reordered(text string, reorder func(rows []string)) string {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	reorder(lines[1:])
	return strings.Join(lines, "\n")
}

func byChannel(rows []string) {
	slices.SortStableFunc(rows, func(a, b string) int { return strings.Count(a, "k3") - strings.Count(b, "k3") })
}

func expectTheHistory(t *testing.T, trace *harness.Trace) {
	t.Helper()
	g := NewWithT(t)
	g.Expect(trace.Channels).To(HaveLen(2))
	k3, red := trace.Channel("k3"), trace.Channel("s1.red")
	g.Expect(k3).To(And(HaveField("Initial", harness.Off), HaveField("Edges", HaveLen(2)), HaveField("Unwatched", BeEmpty())))
	g.Expect(red).To(And(HaveField("Initial", harness.On), HaveField("Edges", HaveLen(1)), HaveField("Unwatched", BeEmpty())))
	left, dark := k3.Edges[1].At, red.Edges[0].At
	g.Expect(dark.Earliest - left.Latest).To(And(BeNumerically("<=", 2400*ms), BeNumerically(">=", 2350*ms)))
	g.Expect(dark.Latest - left.Earliest).To(And(BeNumerically(">=", 2400*ms), BeNumerically("<=", 2450*ms)))
}

const (
	plainHeader = "Zeit;Signal;Wert"
	plainRow    = "(02.01.2006 15:04:05,000);{k3|s1.red};<0|1>"
	winCCHeader = `"VarName";"TimeString";"VarValue";"Validity";"Time_ms"`
	winCCRow    = `"{DB_K3|DB_S1_rot}";"(01/02/2006 3:04:05 PM)";<0|-1>;1;DAYS`
)

func datedExports() map[string]string {
	plain := events(morning, plainHeader, plainRow)
	return map[string]string{
		"milliseconds apart":      events(morning, "Datum;Uhrzeit;Millisek.;Kanal;Wert", "(02.01.2006;15:04:05);MILLI;{k3|s1.red};<0|1>"),
		"unpadded milliseconds":   events(morning, "Wert\tmsec\tTag\tTimestamp", "<FALSE|TRUE>\tBARE\t{GVL.xK3|GVL.xS1Rot}\t(2006-01-02 15:04:05.000000)"),
		"milliseconds, summed up": events(morning, "Zeit;ms;Signal;Wert", "(02.01.2006 15:04:05);BARE.0;{k3|s1.red};<0|1>") + "Summe;1150;;\n",
		"a running count":         events(morning, "Zeit;Laufzeit [ms];Signal;Wert", "(02.01.2006 15:04:05);COUNT;{k3|s1.red};<0|1>"),
		"a time in parts":         events(morning, "Jahr;Monat;Tag;Stunde;Minute;Sekunde;ms;Name;Wert", "(2006;1;2;15;4;5);BARE;{k3|s1.red};<0|1>"),
		"a message log":           "Meldearchiv\nAnlage;BÜ 7\n\n" + events(morning, "Nr;Datum;Zeit;Meldenummer;Meldetext;Status", "BARE;(Mon 02.01.06;15:04:05):MILLI MEZ;{17|18};{Ausschaltkontakt K3|Rotlicht S1};<gegangen|gekommen>") + "\nSumme;6\nEnde",
		"signs":                   events(morning, "Zeitpunkt|Ereignis|K/G", "(2006-01-02T15:04:05.000)|{K3|S1 rot}|<-|+>"),
		"states in the message":   events(morning, "Zeit;Text", "(02.01.2006 15:04:05,000);{K3|S1 rot} <aus|ein>"),
		"negated names":           events(morning, plainHeader, "(02.01.2006 15:04:05,000);{/K3|S1 rot dunkel};<1,000|0,000>"),
		"old and new values":      events(morning, "Zeit,Variable,Alter Wert,Neuer Wert", "(2006-01-02 15:04:05.000),{k3|s1.red},<1,0|0,1>"),
		"a flag before a value":   events(morning, "Zeit;Signal;Status;Wert", "(02.01.2006 15:04:05,000);{k3|s1.red};1;<frei|belegt>"),
		"unheard-of headings":     events(morning, "Wann;Was;Wie", plainRow),
		"no header":               events(morning, "", plainRow),
		"columns set by spaces":   events(morning, "Zeit   Meldung   Zustand", "(02.01.2006 15:04:05,000)   {K 3|S1 rot}   <G|K>"),
		"an acknowledgement":      strings.Replace(plain, ";k3;1\n", ";k3;1\n04.03.2025 09:59:59,500;k3;quittiert\n", 1),
		"a second page":           strings.Replace(plain, ";k3;1\n", ";k3;1\nSeite 2\n"+plainHeader+"\n", 1),
		"newest first":            reordered(plain, slices.Reverse),
		"channel by channel":      reordered(plain, byChannel),
		"a date in the title":     "Protokoll vom 04.03.2025\n" + events(morning, plainHeader, "(15:04:05,000);{k3|s1.red};<0|1>"),
		"came and went":           "Gekommen;Gegangen;Meldung\n04.03.2025 09:59:58,000;04.03.2025 10:00:02,210;S1 rot\n04.03.2025 09:59:59,130;04.03.2025 09:59:59,810;K3\n",
		"WinCC":                   events(morning, winCCHeader, winCCRow) + `"$RT_COUNT$";8;;;;`,
		"WinCC, wrapped":          reordered(events(morning, winCCHeader, winCCRow), func(rows []string) { copy(rows, slices.Concat(rows[4:], rows[:4])) }),
		"TIA Portal":              `Sample;X(ms) [04.03.2025 08:59:58 000 UTC];"""Eingänge"".K3";"S1_rot[%Q0.1]"` + "\n" + sampled("%d;%d,000;%d;%d"),
		"TwinCAT":                 "Name;Messung\nStarttime of export;133855523980000000;Dienstag, 4. März 2025;09:59:58.000\n\nName;MAIN.bK3;Name;bS1Red\nSampleTime[ms];10;SampleTime[ms];10\n\n" + sampled("%[2]d;%[3]d;%[2]d;%[4]d") + "\nEOF\n",
		"TwinCAT, one timeline":   "Name\tk3\ts1.red\nSampleTime[ms]\t10\t10\n" + sampled("1338555240%04[2]d0000\t%[3]d\t%[4]d"),
		"a simulator's std_logic": "$date Tue Mar  4 09:59:58 2025 $end $timescale 1 fs $end $scope module tb $end $var reg 1 ! k3 $end $var reg 1 a s1_red $end $scope module dut $end $var reg 1 c k3 $end $upscope $end $upscope $end $enddefinitions $end\n" +
			"#0 L! Ha Uc\n#1130000000000000 H! Wc\n#1810000000000000 0! -c\n#4210000000000000 La\n#10000000000000000000\n",
	}
}

func TestEveryExportTellsTheSameHistoryAndItsDate(t *testing.T) {
	for name, file := range datedExports() {
		t.Run(name, func(t *testing.T) {
			expectTheHistory(t, whole(t, file, ""))
			r, _ := open(t, file, "")
			NewWithT(t).Expect(r.Start).To(BeTemporally("~", morning, 15*time.Hour))
		})
	}
}

func undatedExports() map[string]string {
	return map[string]string{
		"thousands set off": "Zeit [ms];k3;s1.red\n0;0;1\n1.130;1;1\n1.810;0;1\n4.210;0;0\n7.000;0;0\n",
		"microseconds":      "t [µs];k3;s1.red\n0;0;1\n1.130.000;1;1\n1.810.000;0;1\n4 210 000;0;0\n7.000.000,0;0;0\n",
		"CODESYS":           "[key]; [value]\nFlags; 33\n0.Variable; PLC_PRG.xK3\n0.Data; \n" + sampled("; %[2]d000; %[3]d") + "1.Variable; GVL.S1_rot\n1.Data; \n" + sampled("; %[2]d000; %[4]d"),
		"tags in a cycle":   "t [ms];Tag;Value\n" + sampled("%[2]d;k3;%[3]d\n%[2]d;s1.red;%[4]d"),
		"volts beside":      "t [ms];k3;s1.red;Batterie\n" + sampled("%[2]d;%[3]d;%[4]d;33,1") + "Max;1;1;33,1\n",
	}
}

func TestExportsWithoutADate(t *testing.T) {
	for name, file := range undatedExports() {
		t.Run(name, func(t *testing.T) {
			expectTheHistory(t, whole(t, file, ""))
			g := NewWithT(t)
			g.Expect(open(t, file, "")).To(HaveField("Start", BeZero()))
			g.Expect(open(t, file, "date: 4.3.2025")).To(HaveField("Start.Day()", 4))
		})
	}
}

func TestAPassageKeepsItsTimesThroughTheChangesOfSummerTime(t *testing.T) {
	autumn, spring := time.Date(2025, 10, 26, 2, 59, 58, 0, time.UTC), time.Date(2025, 3, 30, 1, 59, 58, 0, time.UTC)
	turnedBack := strings.ReplaceAll(events(autumn, plainHeader, plainRow), " 03:00", " 02:00")
	for name, c := range map[string]struct{ file, lastShown string }{
		"autumn":                 {turnedBack, "02:00:05"},
		"autumn, newest first":   {reordered(turnedBack, slices.Reverse), "02:00:05"},
		"autumn, with zones":     {regexp.MustCompile(`(02:00:.{6}) MESZ`).ReplaceAllString(strings.ReplaceAll(events(autumn, plainHeader, strings.Replace(plainRow, ");", ") MESZ;", 1)), " 03:00", " 02:00"), "$1 MEZ"), "02:00:05"},
		"autumn, no summer time": {events(autumn, plainHeader, plainRow), "03:00:05"},
		"spring":                 {strings.ReplaceAll(events(spring, plainHeader, plainRow), " 02:00", " 03:00"), "03:00:05"},
		"spring, no summer time": {events(spring, plainHeader, plainRow), "02:00:05"},
	} {
		t.Run(name, func(t *testing.T) {
			local := time.Local
			defer func() { time.Local = local }()
			time.Local = time.UTC
			expectTheHistory(t, whole(t, c.file, ""))
			r, _ := open(t, c.file, "")
			NewWithT(t).Expect(r.WallClock(7 * time.Second).Format(time.TimeOnly)).To(Equal(c.lastShown))
		})
	}
}

func TestOfSeveralPlantsTheSitesIsRead(t *testing.T) {
	const at = "(02.01.2006 15:04:05,000);"
	for name, file := range map[string]string{
		"by a column":          events(morning, "Zeit;Anlage;Signal;Wert", at+"Am Wald;{k3|s1.red};<1|0>\n"+at+"BÜ Alte Mühle;{k3|s1.red};<0|1>"),
		"under any heading":    events(morning, "Zeit;Wo;Signal;Wert", at+"Am Wald;{k3|s1.red};<1|0>\n"+at+"Alte Mühle;{k3|s1.red};<0|1>"),
		"by the channel names": events(morning, plainHeader, at+"Wald.{k3|het};<1|0>\n"+at+"Alte_Mühle.{k3|s1.red};<0|1>"),
	} {
		t.Run(name, func(t *testing.T) {
			r, err := recording.OpenWith(save(t, "log.csv", file), recording.Options{SiteNames: []string{"muehle-3", "Alte Mühle"}})
			NewWithT(t).Expect(r, err).To(HaveField("Warnings", ContainElement(ContainSubstring("Wald"))))
			expectTheHistory(t, joined(t, r))
		})
	}
}

func TestWhatTheRecorderDoesNotVouchForIsUnwatched(t *testing.T) {
	for name, file := range map[string]string{
		"a word":          strings.Replace(events(morning, "Zeit;Signal;Wert;Güte", plainRow+";gut"), "k3;1;gut", "k3;1;gestört", 1),
		"an OPC code":     strings.Replace(events(morning, "Time;Tag;Value;Quality", plainRow+";192"), "k3;1;192", "k3;1;0", 1),
		"under a remark":  strings.Replace(events(morning, "Zeit;Signal;Wert;Bemerkung", plainRow+";"), "k3;1;", "k3;1;ungültig", 1),
		"WinCC's flag":    strings.Replace(events(morning, winCCHeader, winCCRow), `59 AM";-1;1`, `59 AM";-1;0`, 1),
		"WinCC's restart": strings.Replace(events(morning, winCCHeader, winCCRow), `"DB_K3";"03/04/2025 9:59:59 AM";-1`, `"$RT_OFF$";"03/04/2025 9:59:59 AM";0`, 1),
	} {
		NewWithT(t).Expect(whole(t, file, "resolution: 1 ms").Channel("k3").Unwatched).To(ContainElement(harness.Period{From: 1129 * ms, To: 1810 * ms}), name)
	}
}

func TestOneChannelMayStandForTheSameLampOfAllRoadSignals(t *testing.T) {
	g := NewWithT(t)
	file := events(morning, plainHeader, "(15:04:05,000);{k3|Rot};<0|1>")
	trace := whole(t, file, "signals: {s1.red: {channel: Rot}, s2.red: {channel: Rot}}")
	g.Expect(trace.Channel("s2.red").Edges).To(And(HaveLen(1), Equal(trace.Channel("s1.red").Edges)))
	g.Expect(open(t, file, "signals: {s1.red: {channel: Rot}, s1.yellow: {channel: Rot}}")).Error().To(MatchError(ContainSubstring("both on the channel")))
}

func FuzzOpen(f *testing.F) {
	for _, exports := range []map[string]string{datedExports(), undatedExports()} {
		for _, file := range exports {
			f.Add(file[:min(len(file), 600)])
		}
	}
	f.Fuzz(func(t *testing.T, content string) {
		if r, err := open(t, content, ""); err == nil {
			NewWithT(t).Expect(r.Play(func(*harness.Trace) error { return nil })).To(Succeed(), "what was checked must play")
		}
	})
}
