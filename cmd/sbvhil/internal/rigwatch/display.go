// Package rigwatch prints the edges on a rig as they come.
package rigwatch

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/rigs"
)

// Display prints the first levels, then a line for each edge. A terminal also keeps what is on now in its last line.
type Display struct {
	out io.Writer
	// shown counts the edges of each signal that have been dealt with.
	shown map[harness.Signal]int
	// printedAt is when an analogue signal was last printed, and printed its reading then.
	printedAt map[harness.Signal]time.Duration
	printed   map[harness.Signal]harness.Level
	known     func(harness.Signal) bool
	unknown   map[harness.Signal]bool
	trouble   string
	started   bool
	status    string
}

// NewDisplay begins a trace on the bench.
func NewDisplay(out io.Writer, bench *rigs.Bench) *Display {
	bench.Begin()
	return &Display{out: out, known: bench.Known, unknown: map[harness.Signal]bool{},
		shown: map[harness.Signal]int{}, printedAt: map[harness.Signal]time.Duration{}, printed: map[harness.Signal]harness.Level{}}
}

type rigLine struct {
	at   time.Duration
	text string
}

func (d *Display) show(trace *harness.Trace) error {
	var lines []rigLine
	var lit []string
	for _, c := range trace.Channels {
		lines = append(lines, d.news(c, trace.End)...)
		if c.Role == harness.Indication && lastLevel(c) == harness.On && !d.unknown[c.Signal] {
			lit = append(lit, string(c.Signal))
		}
	}
	if n := len(trace.Upsets); n > 0 {
		// An outage that goes on is in every trace, and is told once.
		if u := trace.Upsets[n-1]; u.From.String() != d.trouble {
			d.trouble, lines = u.From.String(), append(lines, rigLine{trace.End, "! " + u.Reason})
		}
	}
	slices.SortStableFunc(lines, func(a, b rigLine) int { return cmp.Compare(a.at, b.at) })
	d.started = true
	return d.print(lines, "on now: "+cmp.Or(strings.Join(lit, " "), "nothing"))
}

func lastLevel(c harness.Channel) harness.Level {
	if len(c.Edges) == 0 {
		return c.Initial
	}
	return c.Edges[len(c.Edges)-1].Level
}

func (d *Display) news(c harness.Channel, now time.Duration) (lines []rigLine) {
	// Antivalent contacts that agree, or a reading that is no number, are neither on nor off.
	wasUnknown := d.unknown[c.Signal]
	d.unknown[c.Signal] = !d.known(c.Signal)
	switch unknown := d.unknown[c.Signal]; {
	case unknown && !wasUnknown:
		return append(d.edges(c), rigLine{now, fmt.Sprintf("%-18s unknown", c.Signal)})
	case unknown:
		return nil
	case wasUnknown && (c.Role == harness.Analogue || len(c.Edges) == d.shown[c.Signal]):
		d.printed[c.Signal] = lastLevel(c)
		return []rigLine{levelLine(now, c, lastLevel(c))}
	case !d.started && !c.Role.Driven():
		lines, d.printed[c.Signal] = append(lines, levelLine(0, c, c.Initial)), c.Initial
	}
	if c.Role == harness.Analogue {
		// A noisy reading would bury the edges.
		if level := lastLevel(c); level != d.printed[c.Signal] && now-d.printedAt[c.Signal] >= time.Second {
			lines, d.printed[c.Signal], d.printedAt[c.Signal] = append(lines, levelLine(now, c, level)), level, now
		}
		return lines
	}
	return append(lines, d.edges(c)...)
}

func (d *Display) edges(c harness.Channel) (lines []rigLine) {
	if c.Role == harness.Analogue {
		return nil
	}
	for _, edge := range c.Edges[d.shown[c.Signal]:] {
		lines = append(lines, levelLine(edge.At.Latest, c, edge.Level))
	}
	d.shown[c.Signal] = len(c.Edges)
	return lines
}

func levelLine(at time.Duration, c harness.Channel, level harness.Level) rigLine {
	value := "off"
	if definition, _ := c.Signal.Definition(); c.Role == harness.Analogue {
		value = fmt.Sprintf("%g %s", level, definition.Unit)
	} else if level == harness.On {
		value = "on"
	}
	if c.Role.Driven() {
		value += " (driven)"
	}
	return rigLine{at, fmt.Sprintf("%-18s %s", c.Signal, value)}
}

func (d *Display) print(lines []rigLine, status string) error {
	var text strings.Builder
	if status = d.fitted(status); len(lines) == 0 && status == d.status {
		return nil
	}
	text.WriteString(d.erasure())
	for _, line := range lines {
		fmt.Fprintf(&text, "%9.3f s  %s\n", line.at.Seconds(), line.text)
	}
	d.status = status
	_, err := io.WriteString(d.out, text.String()+status)
	return err
}

// fitted cuts the status to the terminal's width, and is empty where there is no terminal.
func (d *Display) fitted(status string) string {
	file, ok := d.out.(*os.File)
	if !ok {
		return ""
	}
	width, _, err := term.GetSize(int(file.Fd()))
	if runes := []rune(status); err == nil {
		return string(runes[:min(len(runes), cmp.Or(width, 80)-1)])
	}
	return ""
}

// erasure uses no escape sequence, which not every console knows.
func (d *Display) erasure() string {
	if d.status == "" {
		return ""
	}
	return "\r" + strings.Repeat(" ", len([]rune(d.status))) + "\r"
}

func (d *Display) finish() { fmt.Fprint(d.out, d.erasure()) }
