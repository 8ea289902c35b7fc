package recording

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Explain writes how a file is understood, as the comments of a channel map to start from.
// For a file that is refused it writes as much as was understood, and gives the refusal.
// That no channel is named as a signal is no refusal here, since the map is there to mend it.
func Explain(w io.Writer, path string, options Options) error {
	r := newRecording(path, options)
	refusal := r.open(options.Map != nil)
	if refusal != nil && r.said.Kind == "" {
		return refusal
	}
	e := &explanation{Recording: r}
	e.describe()
	if refusal == nil {
		refusal = e.listFirstEdges()
	}
	if r.Own == nil {
		e.proposeMap(options)
	}
	if _, unnamed := errors.AsType[noSignals](refusal); unnamed {
		refusal = nil
	}
	_, err := io.WriteString(w, e.text.String())
	return errors.Join(refusal, err)
}

type explanation struct {
	*Recording
	text strings.Builder
}

func (e *explanation) comment(format string, args ...any) {
	e.text.WriteString(strings.TrimSpace("# "+words.Plain(fmt.Sprintf(format, args...))) + "\n")
}

func (e *explanation) describe() {
	if e.Own != nil {
		e.comment("%s is a trace of sbvhil's own. It has exact times and the names of its signals, and needs no map.", e.path)
		e.comment("Signals: %s", listed(e.Signals()))
		return
	}
	e.comment("%s is read as %s.", e.path, e.said.Kind)
	e.comment("")
	e.comment("Times: from %s.", e.said.TimeBase)
	if e.said.Quantum > 0 {
		e.comment("  They are written to %s.", e.said.Quantum)
	}
	if !e.Start.IsZero() {
		e.comment("  The recording begins at %s.", e.Start.Format(stampLayout))
	} else if e.said.Wall == nil {
		e.comment("  They have no date. Give it below, so that the logbook counts the passages for the right day.")
	}
	for _, note := range e.Notes {
		e.comment("  %s", note)
	}
	e.comment("")
	e.comment("Channels:")
	for _, c := range e.channels {
		inverted := map[bool]string{true: ", inverted"}[c.Invert]
		e.comment("  %-32q is %s%s (%d changes)", c.written, listed(c.signals), inverted, c.changes())
	}
	if len(e.channels) == 0 {
		e.comment("  None is named as a signal. Say below which is which.")
	}
	e.comment("")
	e.comment("Left out:%s", map[bool]string{true: " nothing."}[len(e.Warnings) == 0])
	for _, warning := range e.Warnings {
		e.comment("  %s", warning)
	}
}

func listed(signals []harness.Signal) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(signals), "[]"), " ", ", ")
}

const stampLayout = "2006-01-02 15:04:05.000"

var errEnough = errors.New("enough has been seen")

func (e *explanation) listFirstEdges() error {
	const shown = 10
	type change struct {
		harness.Edge
		signal harness.Signal
	}
	var changes []change
	err := e.Play(func(piece *harness.Trace) error {
		for _, c := range piece.Channels {
			for _, edge := range c.Edges[:min(len(c.Edges), shown)] {
				changes = append(changes, change{edge, c.Signal})
			}
		}
		if len(changes) >= shown {
			return errEnough
		}
		return nil
	})
	slices.SortStableFunc(changes, func(a, b change) int { return int(max(min(a.At.Latest-b.At.Latest, 1), -1)) })
	e.comment("")
	e.comment("First events:%s", map[bool]string{true: " none."}[len(changes) == 0])
	for _, c := range changes[:min(len(changes), shown)] {
		at := c.At.Latest - e.timing.resolution
		when := fmt.Sprintf("%10.3f s", at.Seconds())
		if e.wall != nil {
			when = e.wall(at).Format(stampLayout)
		}
		e.comment("  %s  %s %s", when, c.signal, map[harness.Level]string{harness.On: "on", harness.Off: "off"}[c.Level])
	}
	if errors.Is(err, errEnough) {
		return nil
	}
	return err
}

// proposeMap writes a map under which the file is read just as it is now.
func (e *explanation) proposeMap(options Options) {
	m := *e.mapping
	m.Version, m.Signals = mapFormat, nil
	if options.Plant != "" {
		m.Plant = options.Plant
	}
	e.text.WriteString("\n")
	e.comment("A channel map to start from. Save all this in a file, and name that with --map.")
	e.text.Write(userfile.Marshal(&m, func(s userfile.Setting) bool {
		return s.Path[0] == "version" || s.Path[0] == "plant" && m.Plant != "" || m.doc != nil && m.doc.Has(s.Path...)
	}))
	if e.said.Wall == nil && m.Date.IsZero() {
		e.comment("date: %s   # the day on which it was recorded", time.Now().Format("2006")+"-MM-DD")
	}
	if read := e.said.Read; read != (Columns{}) && m.Columns == (Columns{}) {
		e.comment("The columns were found by themselves. To choose others:")
		for line := range strings.Lines(string(userfile.Marshal(&struct {
			Columns Columns `yaml:"columns"`
		}{read}, func(s userfile.Setting) bool { return !s.Value.IsZero() }))) {
			e.comment("%s", strings.TrimRight(line, "\n"))
		}
	}
	e.proposeSignals()
}

func (e *explanation) proposeSignals() {
	e.text.WriteString("signals:\n")
	var taken []harness.Signal
	for _, c := range e.channels {
		extra := map[bool]string{true: ", invert: true"}[c.Invert]
		if c.Delay > 0 {
			extra += fmt.Sprintf(", delay: %s", c.Delay)
		}
		for _, signal := range c.signals {
			// Of two channels for one signal, the user must choose.
			off := map[bool]string{true: "# "}[slices.Contains(taken, signal)]
			fmt.Fprintf(&e.text, "  %s%s: {channel: %q%s}\n", off, signal, c.written, extra)
			taken = append(taken, signal)
		}
	}
	for _, name := range e.allLeftOut {
		fmt.Fprintf(&e.text, "  # SIGNAL: {channel: %q}\n", name)
	}
}
