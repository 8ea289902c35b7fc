package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/reports/recording/internal/stamp"
)

// variable is one $var of a dump.
type variable struct {
	code, name, path string
	depth, line      int
	isBit            bool
}

func (d *dump) define(word string) error {
	if word[0] != '$' {
		return nil // a title, or a program's remark
	}
	switch words := d.section(); word {
	case "$timescale":
		parts := timescale.FindStringSubmatch(strings.ToLower(strings.Join(words, "")))
		if parts == nil {
			return d.problem(d.line, fmt.Sprintf("%.40q is no timescale", strings.Join(words, " ")), "write it like $timescale 1 ms $end")
		}
		number, _ := strconv.ParseFloat(parts[1], 64)
		d.tick = number * map[string]float64{"": 1e9, "m": 1e6, "u": 1e3, "n": 1, "p": 1e-3, "f": 1e-6}[parts[2]]
		d.Quantum = time.Duration(d.tick)
	case "$comment":
		d.hear(strings.Join(words, " "))
	case "$date":
		d.takeDate(strings.Join(words, " "))
	case "$scope":
		d.scopes = append(d.scopes, cellAt(words, 1))
	case "$upscope":
		d.scopes = d.scopes[:max(len(d.scopes)-1, 0)]
	case "$var":
		return d.declare(words)
	}
	return nil
}

func (d *dump) takeDate(text string) {
	saved, ok := stamp.Moment(text)
	if inC, err := time.ParseInLocation("Mon Jan 2 15:04:05 2006", text, time.Local); err == nil {
		saved, ok = inC, true
	}
	if ok {
		d.Wall, d.Saved = saved.Add, true
	}
}

func (d *dump) declare(words []string) error {
	const deepest = 64
	if len(words) < 4 || len(d.variables) >= MaxChannels || len(d.scopes) > deepest {
		return d.problem(d.line, fmt.Sprintf("this $var is incomplete, or beyond the limit of %d channels", MaxChannels), "export the recording again")
	}
	name := strings.Join(words[3:], " ")
	d.variables = append(d.variables, variable{code: words[2], name: name, path: strings.Join(append(slices.Clone(d.scopes), name), "."),
		depth: len(d.scopes), line: d.line, isBit: words[1] == "1" && words[0] != "real"})
	d.codes[words[2]] = nil
	return nil
}

// nameChannels gives a name to the outermost variable that has it, since a simulator dumps a port in every module
// that it passes. Other variables of that name go by their paths.
func (d *dump) nameChannels() error {
	byName, codeOf := map[string][]variable{}, map[int]string{}
	for _, v := range d.variables {
		byName[v.name] = append(byName[v.name], v)
	}
	var vectors Some
	for _, v := range d.variables {
		name := v.name
		if _, mapped := d.Signal(v.path); mapped || slices.ContainsFunc(byName[name], func(other variable) bool { return other.code != v.code && other.depth <= v.depth }) {
			name = v.path
		}
		if !v.isBit {
			vectors.Add(fmt.Sprintf("%.40q", name))
			continue
		}
		channel, err := d.into.Channel(name, v.line)
		switch code, seen := codeOf[channel]; {
		case err != nil:
			return err
		case channel >= 0 && seen && code != v.code:
			return d.twice(v.line, name)
		case channel >= 0 && !seen:
			codeOf[channel], d.codes[v.code] = v.code, append(d.codes[v.code], channel)
		}
	}
	if vectors.Count > 0 {
		d.warn(phrase.Of("these variables have more than one bit, and are not read: %v", vectors))
	}
	return nil
}
