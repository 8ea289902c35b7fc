package format

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// valueChangeDump is the file of logic analysers and HDL simulators.
type valueChangeDump struct{}

var (
	vcdStart  = regexp.MustCompile(`^\s*\$(timescale|var|scope|comment|date|version)(\s|$)`)
	timescale = regexp.MustCompile(`^(\d{1,9})([munpf]?)s$`)
)

func (valueChangeDump) Recognises(head []string) bool {
	return slices.ContainsFunc(head[:min(len(head), mostTitleLines)], vcdStart.MatchString)
}

func (valueChangeDump) Read(f *File) error {
	f.Kind, f.TimeBase, f.Rows = "a Value Change Dump", "its $timescale", Changes
	d := &dump{File: f, codes: map[string][]int{}}
	for word, ok := d.word(); ok && word != "$enddefinitions"; word, ok = d.word() {
		if err := d.define(word); err != nil {
			return err
		}
	}
	if err := d.nameChannels(); err != nil {
		return err
	}
	for word, ok := d.word(); ok; word, ok = d.word() {
		if err := d.change(word); err != nil {
			return err
		}
	}
	return nil
}

// dump is a Value Change Dump being read, word by word.
type dump struct {
	*File
	words []string
	// tick is the timescale in nanoseconds.
	tick      float64
	scopes    []string
	variables []variable
	codes     map[string][]int
	timed     bool
}

func (d *dump) word() (word string, ok bool) {
	for len(d.words) == 0 {
		if !d.lines.Scan() {
			return "", false
		}
		d.words, d.line = strings.Fields(d.lines.Text()), d.line+1
	}
	word, d.words = d.words[0], d.words[1:]
	return word, true
}

// section gives the first words up to $end.
func (d *dump) section() (words []string) {
	const mostKept = 200
	for word, ok := d.word(); ok && word != "$end"; word, ok = d.word() {
		if len(words) < mostKept {
			words = append(words, word)
		}
	}
	return words
}

func (d *dump) change(word string) error {
	switch word[0] {
	case '#':
		return d.advance(word)
	case '$':
		if word == "$comment" {
			d.section()
		}
		return nil
	case 'b', 'B', 'r', 'R', 's', 'S':
		code, _ := d.word()
		return d.assign(word[len(word)-1], code)
	default:
		return d.assign(word[0], word[1:])
	}
}

func (d *dump) advance(word string) error {
	// Femtoseconds outgrow an integer within three hours.
	ticks, err := strconv.ParseFloat(word[1:], 64)
	exact, inexact := strconv.ParseInt(word[1:], 10, 64)
	switch {
	case d.tick == 0:
		return d.problem(d.line, "the file has no $timescale, so its times have no unit", "add one, like $timescale 1 ms $end")
	case err != nil || !(math.Abs(ticks)*d.tick < math.MaxInt64/2):
		return d.problem(d.line, fmt.Sprintf("%.40q is not a time", word), "export the recording again")
	}
	t := time.Duration(exact) * time.Duration(d.tick)
	if inexact != nil || d.tick != math.Trunc(d.tick) {
		t = time.Duration(math.Round(ticks * d.tick))
	}
	d.timed = true
	return d.into.At(t, d.line)
}

func (d *dump) assign(letter byte, code string) error {
	channels, declared := d.codes[code]
	v, known := logicLevel(letter)
	if !declared || (!known && len(channels) > 0) {
		return d.problem(d.line, fmt.Sprintf("%.40q is no value of a declared channel", string(letter)+code), "export the recording again, or cut the file before this line")
	}
	if !d.timed { // $dumpvars may come before the first time
		if err := d.advance("#0"); err != nil {
			return err
		}
	}
	for _, i := range channels {
		d.into.Set(i, v)
	}
	return nil
}

// logicLevel knows the nine values of std_logic, of which H and L are weak but sure.
func logicLevel(letter byte) (v Value, known bool) {
	switch letter {
	case '0', 'l', 'L':
		return Low, true
	case '1', 'h', 'H':
		return High, true
	}
	return Unknown, strings.IndexByte("xXzZuUwW-", letter) >= 0
}
