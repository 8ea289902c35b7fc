package vcd_test

import (
	"bytes"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/reports/internal/sample"
	"github.com/sbvhil/sbvhil/reports/vcd"
)

func written(g Gomega, r vcd.Recording) string {
	var text bytes.Buffer
	g.Expect(vcd.Write(&text, r)).To(Succeed())
	return text.String()
}

var hostileText = rapid.OneOf(rapid.String(), rapid.Just("Bü\ufeff😀 $end\n\"#1\\"))

func anyTrace(t *rapid.T) *harness.Trace {
	span := func() time.Duration { return time.Duration(rapid.Int64Range(0, int64(time.Minute)).Draw(t, "span")) }
	trace := &harness.Trace{End: 10 * time.Minute, LongestGap: span(), WorstLateness: span()}
	for range rapid.IntRange(0, 2).Draw(t, "upsets") {
		trace.Upsets = append(trace.Upsets, harness.Upset{Period: harness.Period{From: span(), To: span()}, Reason: hostileText.Draw(t, "reason"), Mended: rapid.Bool().Draw(t, "mended")})
	}
	for range rapid.IntRange(1, 4).Draw(t, "channels") {
		c := harness.Channel{
			Signal: harness.Signal(hostileText.Draw(t, "name")), ByHand: rapid.Bool().Draw(t, "hand"),
			Role: rapid.SampledFrom([]harness.Role{harness.Button, harness.Analogue}).Draw(t, "role"),
		}
		at := -time.Millisecond
		for range rapid.IntRange(0, 6).Draw(t, "edges") {
			at += span()
			level := rapid.SampledFrom([]harness.Level{0, 1, -0.1, 33.333333333333336}).Draw(t, "level")
			c.Edges = append(c.Edges, harness.Edge{At: harness.Instant{Earliest: at, Latest: at + span()}, Level: level})
		}
		for range rapid.IntRange(0, 2).Draw(t, "gaps") {
			c.Unwatched = append(c.Unwatched, harness.Period{From: span(), To: span()})
		}
		trace.Channels = append(trace.Channels, c)
	}
	return trace
}

func TestAnyTraceComesBackExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := NewWithT(t)
		recording := vcd.Recording{Scenario: hostileText.Draw(t, "scenario"), Clock: harness.Real, Trace: anyTrace(t)}
		g.Expect(vcd.Read(strings.NewReader(written(g, recording)))).To(Equal(recording))
	})
}

// The comment and package packed spell these types out field by field, so a new field needs a place in both.
// Only the count of bounces has none: the result keeps it.
func TestNoFieldOfATraceIsForgotten(t *testing.T) {
	fields := []int{reflect.TypeFor[harness.Trace]().NumField(), reflect.TypeFor[harness.Channel]().NumField(), reflect.TypeFor[harness.Edge]().NumField()}
	NewWithT(t).Expect(fields).To(Equal([]int{6, 6, 2}))
}

func TestUncertainAndUnwatchedTimeIsXAndNoPulseVanishes(t *testing.T) {
	g := NewWithT(t)
	const ms = time.Millisecond
	text := written(g, vcd.Recording{Trace: &harness.Trace{End: 900 * ms, Channels: []harness.Channel{{
		Signal: "s1.red", Role: harness.Indication, Unwatched: []harness.Period{{From: 200 * ms, To: 500 * ms}},
		Edges: []harness.Edge{
			{At: harness.Instant{Earliest: 100 * ms, Latest: 110 * ms}, Level: harness.On},
			{At: harness.Exactly(700 * ms), Level: harness.Off}, {At: harness.Exactly(700*ms + 1), Level: harness.On},
		},
	}}}})
	_, dump, _ := strings.Cut(text, "$enddefinitions $end")
	g.Expect(strings.Join(strings.Fields(dump), " ")).To(Equal("#0 0A #100 xA #110 1A #200 xA #500 1A #700 0A #701 1A #900"))
}

func TestAFileThatWasCutShortEndsThere(t *testing.T) {
	g := NewWithT(t)
	before, _, _ := strings.Cut(written(g, vcd.Recording{Trace: sample.Passage(4 * time.Second)}), "#62956\n")
	recording, err := vcd.Read(strings.NewReader(before + "#62"))
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(recording.Trace.End).To(Equal(61046 * time.Millisecond))
	g.Expect(recording.Trace.Channel("s1.red").Edges).To(HaveLen(1))
}

func TestTheCommentIsNotBelievedOverAnEditedDump(t *testing.T) {
	g := NewWithT(t)
	text := written(g, vcd.Recording{Trace: sample.Passage(4 * time.Second)})
	for _, other := range []string{strings.Replace(text, "#67006", "#69006", 1), "$timescale 1 us $end\n", ""} {
		_, err := vcd.Read(strings.NewReader(other))
		g.Expect(err).To(MatchError(vcd.ErrForeign))
	}
	g.Expect(vcd.Read(strings.NewReader("\ufeff" + strings.ReplaceAll(text, "\n", "\r\n")))).To(HaveField("Trace", sample.Passage(4*time.Second)))
}

func TestHundredsOfSignalsHaveDistinctIdentifiers(t *testing.T) {
	g := NewWithT(t)
	trace := &harness.Trace{}
	for i := range 3000 {
		trace.Channels = append(trace.Channels, harness.Channel{Signal: harness.Signal(fmt.Sprint("w", i))})
	}
	identifiers := map[string]bool{}
	for line := range strings.Lines(written(g, vcd.Recording{Trace: trace})) {
		if strings.HasPrefix(line, "$var") {
			identifiers[strings.Fields(line)[3]] = true
		}
	}
	g.Expect(identifiers).To(HaveLen(3000))
}
