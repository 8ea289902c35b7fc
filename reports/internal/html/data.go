package html

import (
	"encoding/json"
	"html/template"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/diagram"
	"github.com/sbvhil/sbvhil/reports/internal/document"
	"github.com/sbvhil/sbvhil/reports/internal/packed"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// siteData is what the scripts draw a site's diagrams from. Times are in milliseconds. Cases share passages and
// lamps flash in step, so each lane and each run of edges is kept once and referred to by its index.
type siteData struct {
	Edges table[string]    `json:"edges"`
	Lanes table[laneData]  `json:"lanes"`
	Texts table[string]    `json:"texts"`
	Cases map[int]caseData `json:"cases"`

	lang    words.Language
	scratch []byte
}

type laneData struct {
	Name     string        `json:"name"`
	Label    string        `json:"label"`
	Driven   bool          `json:"driven,omitempty"`
	Analogue bool          `json:"analogue,omitempty"`
	Unit     string        `json:"unit,omitempty"`
	Initial  harness.Level `json:"initial,omitempty"`
	Edges    int           `json:"edges"`
}

type span [2]float64

type caseData struct {
	End       float64        `json:"end"`
	File      string         `json:"file"`
	Lanes     []int          `json:"lanes"`
	Quiet     int            `json:"quiet"`
	Unwatched map[int][]span `json:"unwatched,omitempty"`
	Upsets    []span         `json:"upsets,omitempty"`
	Findings  []findingData  `json:"findings,omitempty"`
	Focus     int            `json:"focus"`
}

type findingData struct {
	Verdict harness.Verdict  `json:"verdict"`
	Text    int              `json:"text"`
	Mark    int              `json:"mark"`
	Signals []harness.Signal `json:"signals,omitempty"`
	Window  *span            `json:"window,omitempty"`
	At      *span            `json:"at,omitempty"`
	Origin  *float64         `json:"origin,omitempty"`
	Closeup span             `json:"closeup"`
}

// Data is a site's diagrams as JSON, in which "<" is always escaped.
func (p page) Data(site *document.Site) (template.JS, error) {
	data := &siteData{Cases: map[int]caseData{}, lang: p.Language}
	for c := range site.Cases() {
		if c.Result.Trace != nil {
			data.Cases[c.Number] = data.caseOf(c.Result)
		}
	}
	text, err := json.Marshal(data)
	return template.JS(text), err
}

func (d *siteData) caseOf(result *record.Result) caseData {
	trace := result.Trace
	c := caseData{End: milliseconds(trace.End), File: result.TraceFile, Lanes: []int{}, Unwatched: map[int][]span{}, Focus: diagram.Focus(result.Findings)}
	for i, channel := range diagram.Lanes(result) {
		c.Lanes = append(c.Lanes, d.laneOf(channel))
		for _, gap := range channel.Unwatched {
			c.Unwatched[i] = append(c.Unwatched[i], *spanOf(gap.From, gap.To))
		}
	}
	c.Quiet = len(trace.Channels) - len(c.Lanes)
	for _, upset := range trace.Upsets {
		c.Upsets = append(c.Upsets, *spanOf(upset.From, upset.To))
	}
	for _, f := range diagram.Findings(result) {
		c.Findings = append(c.Findings, d.findingOf(f, trace.End))
	}
	return c
}

func (d *siteData) laneOf(c *harness.Channel) int {
	d.scratch = packed.AppendEdges(d.scratch[:0], c.Initial, c.Edges)
	edges, known := d.Edges.indexes[string(d.scratch)]
	if !known {
		edges = d.Edges.index(string(d.scratch))
	}
	lane := laneData{Name: words.Plain(string(c.Signal)), Label: words.Plain(d.lang.Phrase(c.Signal)), Driven: c.Role.Driven(), Analogue: c.Role == harness.Analogue, Initial: c.Initial, Edges: edges}
	if lane.Analogue {
		definition, _ := c.Signal.Definition()
		lane.Unit = definition.Unit
	}
	return d.Lanes.index(lane)
}

func (d *siteData) findingOf(f harness.Finding, end time.Duration) findingData {
	closeup := diagram.Closeup(f, end)
	data := findingData{
		Verdict: f.Verdict, Text: d.Texts.index(words.Plain(d.lang.Finding(f))), Mark: d.Texts.index(diagram.Caption(f, d.lang)),
		Signals: f.Signals, Closeup: *spanOf(closeup.From, closeup.To),
	}
	if f.Window != nil {
		data.Window = spanOf(f.Window.From, min(f.Window.To, end))
	}
	if at := diagram.Mark(f); at != nil {
		data.At = spanOf(at.Earliest, min(at.Latest, end))
	}
	if origin, measured := diagram.Origin(f); measured {
		data.Origin = new(milliseconds(origin))
	}
	return data
}

func milliseconds(t time.Duration) float64 { return float64(t.Microseconds()) / 1000 }

func spanOf(from, to time.Duration) *span { return &span{milliseconds(from), milliseconds(to)} }

// table is a list without repeats.
type table[T comparable] struct {
	List    []T `json:"list"`
	indexes map[T]int
}

func (t *table[T]) index(value T) int {
	i, known := t.indexes[value]
	if !known {
		if t.indexes == nil {
			t.indexes = map[T]int{}
		}
		i, t.List = len(t.List), append(t.List, value)
		t.indexes[value] = i
	}
	return i
}
