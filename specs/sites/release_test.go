package sites_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sbvhil/sbvhil/specs/sites"
)

// A run is resumed only if its site's hash is the same, so a site from an old run folder must keep its bytes.
func TestARecordedSiteOfTheFirstReleaseKeepsItsBytes(t *testing.T) {
	paths, _ := filepath.Glob("testdata/format1/recorded/*.yaml")
	if len(paths) == 0 {
		t.Fatal("no recorded sites")
	}
	for _, path := range paths {
		recorded, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if again := sites.Resolved(load(t, path)); !bytes.Equal(again, recorded) {
			t.Errorf("%s resolves to\n%s", path, again)
		}
	}
}

func TestExactlyTheSignalsThatTheFirstReleaseLackedCountAsAdded(t *testing.T) {
	list, err := os.ReadFile("testdata/format1/signals.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(list)) {
		released := strings.Fields(line)
		s := load(t, released[0])
		for _, signal := range s.Signals() {
			if isNew := !slices.Contains(released[1:], string(signal)); s.AddedSinceRelease(signal) != isNew {
				t.Errorf("%s: %s is new: %t, but added_signals says otherwise", s.ID, signal, isNew)
			}
		}
	}
}

func TestWhatAUserAddsIsNoAddedSignal(t *testing.T) {
	if !loadText(t, "extends: hgk/salierweg\ndetection: axle-counter").AddedSinceRelease("t2.k3.sys1") {
		t.Error("the second track of an extended site does not count as added")
	}
	if loadText(t, "extends: generic/lights\ntracks: 2").AddedSinceRelease("t2.k1") {
		t.Error("a second track that the user asked for would be left out silently")
	}
}

func TestARecordedSiteOfTheFirstReleaseGetsItsGermanAndItsLine(t *testing.T) {
	for _, name := range []string{"rske_magdalenenstrasse", "hgk_salierweg", "hgk_wesseling"} {
		facts, err := sites.RecordedFacts("testdata/format1/recorded/" + name + ".yaml")
		if err != nil || facts.Line == "" || len(facts.Notes) == 0 {
			t.Fatalf("%s: %+v, %v", name, facts, err)
		}
		for _, note := range facts.Notes {
			if !translated(note) {
				t.Errorf("%s: no German for %q", name, note)
			}
		}
	}
}
