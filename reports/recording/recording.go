// Package recording reads what logic analysers, PLCs, event recorders and sbvhil itself have recorded, as traces.
//
// [Open] reads a file to check all of it and to learn its channels and its timing. [Recording.Play] reads it
// again and hands it on piece by piece, so that a recording of any length takes little memory. Only one whose rows
// are not in the order of time is held in memory, at 16 bytes for each value.
//
// A foreign file states instants, and a trace needs intervals. The channel [Map] gives the sample period or the
// resolution that bounds each edge; without one, the file's own times do. A unit of time is never guessed.
package recording

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/reports/recording/internal/format"
	"github.com/sbvhil/sbvhil/reports/vcd"
)

// Limits on a recording, well above real use. Its size has none, unless it is one of our own traces.
const (
	maxOwnSize = 64 << 20
	maxSpan    = 400 * 24 * time.Hour
)

// Recording is a file that has been checked from end to end.
type Recording struct {
	// Own is set for a trace that sbvhil wrote, and nobody has changed.
	Own *vcd.Recording
	// Simulated says that the file or its map names a simulation as its source.
	Simulated bool
	SHA256    string
	// Start is the wall-clock time of time zero, if the file has such times.
	Start  time.Time
	MaxGap time.Duration
	// Notes say how the file was read, and Warnings what was left out.
	Notes, Warnings []string

	path     string
	mapping  *Map
	hints    format.Hints
	names    naming
	said     format.Statement
	channels []channel
	// leftOut counts the channels that are no signals, and allLeftOut names as many as a person would read.
	leftOut    format.Some
	allLeftOut []string
	timing     timing
	wall       func(time.Duration) time.Time
	// sorted holds the rows of a file that is out of order.
	sorted *rowBuffer
	// changedOwn marks a trace of ours that somebody has edited.
	changedOwn bool
}

// Options are what the user says of a recording.
type Options struct {
	// Map may be nil if the channels are named as signals are.
	Map *Map
	// Plant chooses among the plants in a log, in place of the map's. With neither, one of SiteNames does.
	Plant     string
	SiteNames []string
}

// Open checks the recording at path. Without a map, its channels must be named as signals are.
func Open(path string, mapping *Map) (*Recording, error) {
	return OpenWith(path, Options{Map: mapping})
}

// OpenWith is [Open] for a file that may hold several plants.
func OpenWith(path string, options Options) (*Recording, error) {
	r := newRecording(path, options)
	if err := r.open(options.Map != nil); err != nil {
		return nil, err
	}
	return r, nil
}

func newRecording(path string, options Options) *Recording {
	r := &Recording{path: path, mapping: cmp.Or(options.Map, &Map{}), MaxGap: harness.DefaultMaxGap}
	r.hints = r.mapping.hints()
	if r.hints.Plants = options.SiteNames; options.Plant+r.mapping.Plant != "" {
		r.hints.Plants, r.hints.PlantStated = []string{cmp.Or(options.Plant, r.mapping.Plant)}, true
	}
	r.names = newNaming(r.mapping, r.hints.Plants, r.hints.PlantStated)
	r.hints.Signal = r.names.signal
	return r
}

func (r *Recording) open(mapped bool) error {
	err := r.withFile(func(file io.Reader) error {
		hash := sha256.New()
		_, err := io.Copy(hash, file)
		r.SHA256 = fmt.Sprintf("%x", hash.Sum(nil))
		return err
	})
	if err == nil {
		err = r.withFile(r.readOwn)
	}
	switch {
	case err != nil:
	case r.Own == nil:
		err = r.survey()
	case mapped:
		err = r.problem(0, "this is a trace of sbvhil's own, with its exact times", "leave out the map")
	default:
		r.Simulated = r.Own.Simulated || r.Own.Clock != harness.Real
		r.dateOwn()
	}
	for _, note := range r.said.Notes {
		r.Notes = append(r.Notes, note.String())
	}
	for _, warning := range r.said.Warnings {
		r.Warnings = append(r.Warnings, warning.String())
	}
	return err
}

// Account is the notes and the warnings in either language.
func (r *Recording) Account() (notes, warnings []phrase.Phrase) { return r.said.Notes, r.said.Warnings }

func (r *Recording) note(note phrase.Phrase) { r.said.Notes = append(r.said.Notes, note) }

func (r *Recording) warn(warning phrase.Phrase) { r.said.Warnings = append(r.said.Warnings, warning) }

// Signals lists what was recorded.
func (r *Recording) Signals() (signals []harness.Signal) {
	for _, c := range r.channels {
		signals = append(signals, c.signals...)
	}
	if r.Own != nil {
		for _, c := range r.Own.Trace.Channels {
			signals = append(signals, c.Signal)
		}
	}
	return signals
}

func (r *Recording) readOwn(file io.Reader) error {
	own, err := vcd.Read(io.LimitReader(file, maxOwnSize))
	switch {
	case err == nil:
		r.Own = &own
	case !errors.Is(err, vcd.ErrForeign):
		return r.problem(0, err.Error(), "restore the trace with `sbvhil report`")
	case errors.Unwrap(err) != nil:
		r.changedOwn = true
	}
	return nil
}

func (r *Recording) withFile(read func(io.Reader) error) error {
	info, err := os.Stat(r.path)
	if err == nil && !info.Mode().IsRegular() {
		return r.problem(0, "this is no plain file, and a recording is read twice", "name a .vcd or .csv file")
	}
	file, err := os.Open(r.path)
	if err != nil {
		_, err = userfile.ReadFile(r.path, 0) // for its words
		return err
	}
	defer file.Close()
	return read(file)
}

func (r *Recording) problem(line int, problem, remedy string) error {
	return userfile.Error{Position: userfile.Position{File: r.path, Line: line}, Problem: problem, Remedy: remedy}
}

// read hands all of a foreign file to a sink.
func (r *Recording) read(into format.Sink) (said format.Statement, err error) {
	err = r.withFile(func(file io.Reader) (err error) {
		said, err = format.Read(r.path, file, &r.hints, into)
		return err
	})
	return said, err
}
