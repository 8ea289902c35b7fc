package logbook

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
)

// admit checks an entry against the book and completes it. An entry that the book has already comes back with its number.
func (b *Book) admit(e Entry, now time.Time) (Entry, error) {
	e.Text, e.Number = strings.TrimSpace(e.Text), 0
	if e.At.IsZero() && e.Kind != KindCorrection {
		e.At = now
	}
	switch {
	case e.Kind == KindRun || e.Kind == KindChecks:
		return b.admitFindings(e, now)
	case e.Text == "":
		return e, fmt.Errorf("a %s needs words that say what it was", e.Kind)
	case Earlier(now, e.At):
		return e, inFuture(e.At)
	case e.Kind == KindRepair:
		return b.admitRepair(e)
	case e.Kind == KindCorrection:
		return e, b.checkCorrection(e)
	default:
		return e, nil
	}
}

func inFuture(at time.Time) error {
	return fmt.Errorf("%s lies in the future: check the date, and this computer's clock", When(at))
}

func (b *Book) admitFindings(e Entry, now time.Time) (Entry, error) {
	// A run may come from a computer whose clock is a little ahead, and a recording from another time zone.
	if e.Run != nil && e.Run.Recording != "" {
		if Earlier(now.Add(14*time.Hour), e.At) {
			return e, fmt.Errorf("the recording is dated %s, which lies in the future: check the recorder's clock, and give the true day with --at", When(e.At))
		}
	} else if Earlier(now.Add(time.Hour), e.At) {
		return e, inFuture(e.At)
	}
	if e.Run == nil && len(e.Checks) == 0 {
		return e, errors.New("every item is open, so there is nothing to enter")
	}
	for _, old := range b.Entries {
		if e.Run == nil || old.Run == nil || old.Run.ID != e.Run.ID {
			continue
		}
		if bytes.Equal(old.findings(), e.findings()) {
			return old, nil
		}
		e.Refers = b.first(old.Number)
	}
	// Judging a recording again does not make it any younger.
	for _, old := range b.Standing() {
		if e.Run != nil && old.Run != nil && e.Run.Recording != "" && e.Run.Recording == old.Run.Recording && Earlier(old.At, e.At) {
			e = e.datedAt(old.At)
		}
	}
	return e, nil
}

// findings is what a run found, whatever language its reports were last made in.
func (e Entry) findings() []byte {
	run := *e.Run
	run.SHA256, run.Observed, run.Results = "", false, nil
	for _, r := range e.Run.Results { // only what every release keeps
		run.Results = append(run.Results, Result{Rule: r.Rule, Case: r.Case, Verdict: r.Verdict, Measurements: r.Measurements})
	}
	text, _ := json.Marshal(Entry{Run: &run, Checks: e.Checks}) // what cannot be encoded is refused when it is written
	return text
}

func (b *Book) admitRepair(e Entry) (Entry, error) {
	standing := b.Standing()
	open := OpenFaults(standing)
	if run, found := failedRun(standing, e.Refers); found && (e.Refers != 0 || len(open) == 0) {
		e.Refers, e.OfRun = run.Number, true
		return e, inOrder(run, e)
	}
	if e.Refers == 0 && len(open) == 1 {
		e.Refers = open[0].Number
	}
	i := slices.IndexFunc(open, func(fault Entry) bool { return fault.Number == e.Refers })
	switch {
	case len(open) == 0:
		return e, fmt.Errorf("%s has no open fault: enter it first, with `sbvhil log fault`", b.Site.ID)
	case i < 0:
		choices := ""
		for _, fault := range open {
			choices += fmt.Sprintf("\n  %d  %s", fault.Number, fault)
		}
		return e, fmt.Errorf("name one of the open faults with --fault NUMBER:%s", choices)
	default:
		return e, inOrder(open[i], e)
	}
}

// failedRun is the failed run with this number. Without a number it is the last one that no repair follows.
func failedRun(standing []Entry, number int) (Entry, bool) {
	for _, e := range slices.Backward(standing) {
		switch {
		case number == 0 && e.Kind == KindRepair && e.OfRun:
			return Entry{}, false
		case e.Run.hasFailed() && (number == 0 || e.Number == number):
			return e, true
		}
	}
	return Entry{}, false
}

func inOrder(fault, repair Entry) error {
	if Earlier(repair.At, fault.At) {
		return fmt.Errorf("the repair (%s) cannot come before its fault (%s): check both times", When(repair.At), When(fault.At))
	}
	return nil
}

func (b *Book) checkCorrection(e Entry) error {
	if e.Refers < 1 || e.Refers > len(b.Entries) {
		return fmt.Errorf("the logbook of %s has no entry %d: `sbvhil log show` lists them", b.Site.ID, e.Refers)
	}
	switch target := b.Entries[e.Refers-1]; {
	case e.At.IsZero():
		return nil
	case target.Kind == KindCorrection:
		return fmt.Errorf("entry %d is a correction: give the time for entry %d itself", target.Number, target.Refers)
	case target.Kind == KindRun && Earlier(target.At, e.At), Earlier(target.Written, e.At):
		return fmt.Errorf("what entry %d says cannot have happened after it was recorded: give an earlier time", target.Number)
	}
	e.Number = len(b.Entries) + 1
	corrected := (&Book{Entries: append(slices.Clone(b.Entries), e)}).Standing()
	for _, repair := range corrected {
		if i := slices.IndexFunc(corrected, func(fault Entry) bool { return fault.Number == repair.Refers }); repair.Kind == KindRepair && i >= 0 {
			if err := inOrder(corrected[i], repair); err != nil {
				return err
			}
		}
	}
	return nil
}
