package userfile

import (
	"fmt"
	"slices"
)

// Document is a YAML file that is well formed and within the limits, or a part of one.
//
// Its methods take a key path: one element for each key, in any letter case, and for a list the item's
// index from "0". So the wire of signal s1.red is at ("signals", "s1.red").
type Document struct {
	root         *node
	codePageNote string
}

// CodePageNote is what [CodePageNote] says of the file.
func (d *Document) CodePageNote() string { return d.codePageNote }

// find follows path as far as the document has it.
func (d *Document) find(path []string) (last child, found bool) {
	last = child{at: Position{d.root.at.File, d.root.at.Line, 1}, value: d.root}
	for _, key := range path {
		key = fold(key)
		i := slices.IndexFunc(last.value.children, func(c child) bool { return c.key == key })
		if i < 0 {
			return last, false
		}
		last = last.value.children[i]
	}
	return last, true
}

// Position is where the key stands or, if the document lacks it, its nearest parent.
func (d *Document) Position(path ...string) Position {
	last, _ := d.find(path)
	return last.at
}

// Has tells whether the document gives the key.
func (d *Document) Has(path ...string) bool {
	_, found := d.find(path)
	return found
}

// Keys lists the keys of the map at path in the file's order, in lower case as Decode stores them.
func (d *Document) Keys(path ...string) []string {
	last, found := d.find(path)
	if !found || last.value.shape != mapShape {
		return nil
	}
	keys := make([]string, len(last.value.children))
	for i, c := range last.value.children {
		keys[i] = c.key
	}
	return keys
}

// Text is the single value at path as it was typed, or "". It serves to choose what to Decode into.
func (d *Document) Text(path ...string) string {
	if last, found := d.find(path); found {
		return last.value.text
	}
	return ""
}

// CheckVersion refuses a file whose key "version" is not from 1 to newest. A file without the key is version 1.
// Call it before Decode, so that a newer file is not blamed for its new keys.
func (d *Document) CheckVersion(newest int) error {
	if !d.Has("version") {
		return nil
	}
	version, err := ParseInt(d.Text("version"))
	switch {
	case err != nil || version < 1:
		return Error{d.Position("version"), quote(d.Text("version")) + " is not a format version", fmt.Sprintf("write version: %d", newest)}
	case version > int64(newest):
		return Error{d.Position("version"), fmt.Sprintf("the file has format version %d, and this sbvhil reads up to version %d", version, newest), "use a newer sbvhil"}
	}
	return nil
}
