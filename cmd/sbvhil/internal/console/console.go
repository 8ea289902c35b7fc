// Package console shows a run to whoever started it: a line for each rule as soon as its verdict is in, and a summary.
//
// Call [Console.Begin] with the record so far, [Console.Add] with each result, and [Console.End] with the whole record.
// [Console.Expect] and [Console.Starting] add progress to a run in real time. Colour and the progress bar appear only on a terminal.
package console

import (
	"fmt"
	"io"
	"os"
	"sync"

	"golang.org/x/term"

	"github.com/sbvhil/sbvhil/reports"
)

// Console is safe for concurrent use.
type Console struct {
	// Verbose gives every rule its line, however many sites there are. Set it before Begin.
	Verbose bool

	mu  sync.Mutex
	out io.Writer
	// width is that of the terminal, or 0 without one.
	width  int
	colour bool
	err    error
	// lang is that of values and sentences. Verdicts, counts and the summary's labels stay English, since scripts look for them.
	lang reports.Language

	table    table
	progress progress
}

// New makes a console that writes to out.
func New(out io.Writer) *Console {
	c := &Console{out: out}
	if file, ok := out.(*os.File); ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" && takesEscapes(file) {
		const usualWidth = 80
		if c.width, _, _ = term.GetSize(int(file.Fd())); c.width <= 0 {
			c.width = usualWidth
		}
		c.colour = os.Getenv("NO_COLOR") == ""
	}
	return c
}

func (c *Console) german() bool { return c.lang == reports.German }

// Note prints a line.
func (c *Console) Note(format string, args ...any) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.table.headed = nil
	c.printf(format, args...)
}

// Warn prints each text as a warning.
func (c *Console) Warn(texts ...string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, text := range texts {
		c.paragraph(c.paint(yellow, "warning: "), len("warning: "), text)
	}
}

// Err is the first failure to write: nobody is watching any more.
func (c *Console) Err() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.err
}

func (c *Console) printf(format string, args ...any) {
	c.progress.hide()
	if _, err := fmt.Fprintf(c.out, format+"\n", args...); err != nil && c.err == nil {
		c.err = err
	}
}
