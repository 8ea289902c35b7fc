// Package format reads the files that analysers, PLCs and event recorders export. Each has a [Format] in a file of its own.
//
// A format says what the file holds, row by row, to a [Sink]. It knows nothing of traces, and orders nothing.
// What it cannot read it refuses, or names in its [Statement].
package format

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/reports/recording/internal/stamp"
)

// Format is one kind of file.
type Format interface {
	// Recognises tells by its first lines whether a file is of this kind.
	Recognises(head []string) bool
	// Read hands all of the file to its sink, and fills in its statement.
	Read(f *File) error
}

// formats ends with the one that takes any text.
var formats = []Format{valueChangeDump{}, codesysTrace{}, twinCATScope{}, winCCLog{}, tiaTrace{}, plainTable{}}

// Sink takes a file as its format reads it.
type Sink interface {
	// Channel gives the index of the channel with this name, or -1 if it is not wanted.
	Channel(name string, line int) (int, error)
	// At begins a row. Times count from any origin.
	At(t time.Duration, line int) error
	Set(channel int, v Value)
}

// Limits on a recording, well above real use.
const (
	MaxChannels = 4096
	maxLine     = 1 << 20
	headSize    = 256 << 10
)

// File is one reading of a file.
type File struct {
	*Hints
	Statement
	path  string
	into  Sink
	head  []string
	lines *bufio.Scanner
	line  int
	clock stamp.Clock
}

// Read reads a whole file. The statement holds what was understood even if there is an error.
// After [stamp.ErrReadAgain] the hints have been revised, and the sink's findings are void.
func Read(path string, file io.Reader, hints *Hints, into Sink) (Statement, error) {
	text := bufio.NewReaderSize(userfile.NewReader(file), headSize)
	start, short := text.Peek(headSize)
	f := &File{Hints: hints, path: path, into: into, head: strings.Split(string(start), "\n"), lines: bufio.NewScanner(text)}
	if short == nil && len(f.head) > 1 {
		f.head = f.head[:len(f.head)-1] // it may be cut off
	}
	if isBinary(start) {
		return f.Statement, f.problem(0, "this is not a text file", "export the recording as VCD or CSV")
	}
	f.lines.Buffer(nil, maxLine)
	f.clock.Assumptions = &hints.Times
	for _, format := range formats {
		if format.Recognises(f.head) {
			err := f.finish(format.Read(f))
			return f.Statement, err
		}
	}
	return f.Statement, nil
}

func (f *File) finish(err error) error {
	switch {
	case errors.Is(f.lines.Err(), bufio.ErrTooLong):
		return f.problem(0, fmt.Sprintf("a line is longer than the limit of %d KiB", maxLine>>10), "check that it is the right file")
	case f.lines.Err() != nil:
		return f.place(f.lines.Err())
	case err != nil:
		return err
	}
	if f.skipped.Count > 0 {
		f.warn(phrase.Of("these lines are no rows of the table, and are not read: %v", f.skipped))
	}
	if f.Quantum = max(f.Quantum, f.clock.Quantum); f.Wall == nil {
		f.Wall = f.clock.Wall()
	}
	notes, err := f.clock.Finish()
	f.note(notes...)
	return userfile.Position{File: f.path}.Wrap(err)
}

func isBinary(start []byte) bool {
	for _, b := range start {
		if b < '\t' || (b > '\r' && b < ' ' && b != endOfText) {
			return true
		}
	}
	return false
}

// endOfText is how old DOS programs end a file.
const endOfText = 0x1a

// next gives the next line that holds anything.
func (f *File) next() (text string, ok bool) {
	for f.lines.Scan() {
		if f.line++; !isBlank(f.lines.Text()) {
			return strings.TrimRight(f.lines.Text(), "\x1a"), true
		}
	}
	return "", false
}

func isBlank(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !strings.ContainsRune(";\t,|\" \u00a0\x1a", r) })
}

func (f *File) problem(line int, problem, remedy string) error {
	return userfile.Error{Position: userfile.Position{File: f.path, Line: line}, Problem: problem, Remedy: remedy}
}

// place puts an error at the current line.
func (f *File) place(err error) error {
	if err == nil || errors.Is(err, stamp.ErrReadAgain) {
		return err
	}
	return userfile.Position{File: f.path, Line: f.line}.Wrap(err)
}

func (f *File) skip(text string) { f.skipped.Add(fmt.Sprintf("%d (%.40q)", f.line, text)) }

// useUnit takes the unit of time that the file states, if it does, and holds the map to it.
func (f *File) useUnit(stated time.Duration, where string, line int) error {
	if f.clock.Unit = stated; stated == 0 {
		f.clock.Unit = f.TimeUnit
	}
	if f.TimeUnit != 0 && f.TimeUnit != f.clock.Unit {
		return f.problem(line, fmt.Sprintf("the header says %q, and the map's time_unit is %s", where, f.TimeUnit), "remove time_unit from the map")
	}
	return nil
}

func (f *File) twice(line int, name string) error {
	return f.problem(line, fmt.Sprintf("two channels are named %q", name), "give each a name of its own")
}
