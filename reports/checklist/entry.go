package checklist

import (
	"fmt"
	"io"
	"slices"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

// Entry is an item as it stands at one site.
type Entry struct {
	Item
	// Answer is the last one given. Its outcome is open if there is none.
	Answer record.Check
	// Earlier are the answers that it replaced, as when a defect was mended.
	Earlier []record.Check
}

// Entries puts a run's checks beside the items of one of its sites.
func Entries(s record.Site, checks []record.Check) []Entry {
	var entries []Entry
	entryFor := func(id string) *Entry {
		i := slices.IndexFunc(entries, func(e Entry) bool { return e.ID == id })
		if i < 0 {
			item, _ := Find(id)
			item = item.within(s.Values)
			i, entries = len(entries), append(entries, Entry{Item: item, Answer: record.Check{Site: s.ID, Item: id, Outcome: record.Open}})
		}
		return &entries[i]
	}
	for _, id := range s.Checklist {
		entryFor(id)
	}
	for _, check := range checks {
		if check.Site != s.ID {
			continue
		}
		entry := entryFor(check.Item)
		if entry.Answer.Outcome != record.Open {
			entry.Earlier = append(entry.Earlier, entry.Answer)
		}
		entry.Answer = check
	}
	return entries
}

// WriteSummary names the failed items of a run and counts all. It tells whether any has failed.
func WriteSummary(w io.Writer, run *record.Run, lang words.Language) (failed bool) {
	var entries []Entry
	for _, s := range run.Sites {
		entries = append(entries, Entries(s, run.Checks)...)
	}
	for _, entry := range entries {
		if entry.Answer.Outcome == record.Failed {
			fmt.Fprintln(w, words.Plain(lang.Say("FAILED at %v: %v (%v)", entry.Answer.Site, entry.Name(lang), lang.Pick(entry.Text, entry.German))))
		}
	}
	n := Tally(entries)
	fmt.Fprintln(w, lang.Say("checklist: %v ok, %v failed, %v n/a, %v open", n[record.OK], n[record.Failed], n[record.NotApplicable], n[record.Open]))
	return n[record.Failed] > 0
}

// Tally counts entries by their outcome.
func Tally(entries []Entry) map[record.Outcome]int {
	counts := map[record.Outcome]int{}
	for _, entry := range entries {
		counts[entry.Answer.Outcome]++
	}
	return counts
}
