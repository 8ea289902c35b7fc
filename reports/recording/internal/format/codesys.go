package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

// codesysTrace is a trace that CODESYS has saved as CSV: keys and values, with all samples of one variable after another.
type codesysTrace struct{}

func codesysSeparator(line string) byte { return separatorAfter(strings.ToLower(line), "[key]") }

func (codesysTrace) Recognises(head []string) bool {
	return slices.ContainsFunc(head[:min(len(head), mostTitleLines)], func(line string) bool { return codesysSeparator(line) != 0 })
}

func (codesysTrace) Read(f *File) error {
	f.Kind, f.TimeBase, f.Rows, f.Unordered = "a trace of CODESYS", "each sample's own time", Samples, true
	r := &codesysReader{File: f, channel: none, states: states{Values: &f.Values}}
	f.clock.Unit = f.TimeUnit
	var separator byte
	var cells []string
	for text, more := f.next(); more; text, more = f.next() {
		if separator == 0 {
			separator = codesysSeparator(text)
			continue
		}
		cells = split(cells[:0], text, separator)
		if err := r.readLine(cells, text); err != nil {
			return err
		}
	}
	return nil
}

type codesysReader struct {
	*File
	states  states
	name    string
	channel int
	seen    []int
}

func (r *codesysReader) readLine(cells []string, text string) (err error) {
	switch key := strings.ToLower(cells[0]); {
	case key == "" && r.channel >= 0:
		return r.readSample(cells)
	case key == "flags":
		return r.takeFlags(cellAt(cells, 1))
	case strings.HasSuffix(key, ".variable") && beginsWithDigit(key):
		r.name = strings.Clone(cellAt(cells, 1))
		if r.channel, err = r.into.Channel(r.name, r.line); r.channel >= 0 && slices.Contains(r.seen, r.channel) {
			return r.twice(r.line, r.name)
		}
		r.seen = append(r.seen, r.channel)
	case len(cells) < 2:
		r.skip(text)
	}
	return err
}

// takeFlags reads the bits with which the runtime says that it counts in milliseconds or in microseconds.
func (r *codesysReader) takeFlags(cell string) error {
	const inMilliseconds, inMicroseconds = 0x10, 0x20
	flags, _ := strconv.Atoi(cell)
	unit := map[int]time.Duration{inMilliseconds: time.Millisecond, inMicroseconds: time.Microsecond}[flags&(inMilliseconds|inMicroseconds)]
	return r.useUnit(unit, fmt.Sprint("Flags; ", cell), r.line)
}

func (r *codesysReader) readSample(cells []string) error {
	if r.clock.Unit == 0 {
		return r.problem(r.line, "the trace has no Flags to say whether it counts in milliseconds or microseconds",
			"look up its resolution in CODESYS, and write time_unit: ms or time_unit: us in a channel map")
	}
	now, err := r.clock.Read(cellAt(cells, 1))
	if err != nil {
		return r.place(err)
	}
	if err := r.into.At(now, r.line); err != nil {
		return err
	}
	return r.assign(&r.states, r.channel, r.name, cellAt(cells, 2))
}
