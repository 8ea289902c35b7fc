package checklist

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/reports/internal/words"
)

const fileVersion = 1

type file struct {
	Version int               `yaml:"version"`
	Site    string            `yaml:"site,id"`
	By      string            `yaml:"by"`
	Date    time.Time         `yaml:"date"`
	Answers map[string]string `yaml:"answers"`
}

// Load reads and judges a file of answers for one of these sites, before a run of them starts.
// Hand the checks to the run folder's AddChecks.
func Load(path string, sites ...*site.Site) ([]record.Check, error) {
	recorded := make([]record.Site, len(sites))
	for i, s := range sites {
		recorded[i] = SiteOf(s)
	}
	return LoadFor(path, recorded)
}

// SiteOf is as much of a site's record as its checklist needs.
func SiteOf(s *site.Site) record.Site {
	return record.Site{ID: s.ID, Checklist: IDsFor(s), Values: LimitsOf(s.Values)}
}

// LoadFor is Load for the sites of a recorded run.
func LoadFor(path string, sites []record.Site) ([]record.Check, error) {
	document, err := userfile.Load(path)
	if err != nil {
		return nil, err
	}
	f := file{Date: time.Now()}
	if err = document.CheckVersion(fileVersion); err == nil {
		err = document.Decode(&f)
	}
	if err != nil {
		return nil, err
	}
	s, err := Choose(sites, f.Site)
	switch {
	case err != nil:
		return nil, document.Position("site").Wrap(err)
	case !document.Has("answers"):
		return nil, userfile.Error{Position: document.Position(), Problem: "the file has no answers", Remedy: "start from `sbvhil checklist --template`"}
	case time.Until(f.Date) > 24*time.Hour:
		return nil, userfile.Error{Position: document.Position("date"), Problem: "the date lies in the future", Remedy: "write the day of the checks"}
	}
	return f.judge(document, s)
}

func (f file) judge(document *userfile.Document, s record.Site) ([]record.Check, error) {
	var checks []record.Check
	var problems []error
	for _, id := range document.Keys("answers") {
		item, known := Find(id)
		check, err := item.within(s.Values).Judge(f.Answers[id])
		switch {
		case !known:
			err = userfile.Error{Problem: fmt.Sprintf("there is no item %q", id), Remedy: userfile.Suggest(id, s.Checklist)}
		case slices.Contains(s.Checklist, id):
		case check.Outcome == record.Open || check.Outcome == record.NotApplicable:
			continue
		default:
			err = userfile.Error{Problem: fmt.Sprintf("%s is for sites with %s, which %s is not", id, item.Needs, s.ID), Remedy: "remove the line, or write n/a"}
		}
		problems = append(problems, document.Position("answers", id).Wrap(err))
		if check.Site, check.By, check.At = s.ID, f.By, f.Date; check.Outcome != record.Open {
			checks = append(checks, check)
		}
	}
	if err := errors.Join(problems...); err != nil {
		return nil, err
	}
	return checks, nil
}

// Choose finds the site with this id among those that have a checklist. Where there is only one, the id may be empty.
func Choose(sites []record.Site, id string) (record.Site, error) {
	sites = slices.DeleteFunc(slices.Clone(sites), func(s record.Site) bool { return len(s.Checklist) == 0 })
	var ids []string
	for _, s := range sites {
		if strings.EqualFold(s.ID, id) || id == "" && len(sites) == 1 {
			return s, nil
		}
		ids = append(ids, s.ID)
	}
	switch {
	case len(sites) == 0:
		return record.Site{}, errors.New("there is no checklist here: only level crossings, and interlockings with route cards, have one")
	case id == "":
		return record.Site{}, userfile.Error{Problem: "the run has several sites", Remedy: "name the one that was checked, such as " + ids[0]}
	default:
		return record.Site{}, userfile.Error{Problem: fmt.Sprintf("the run has no site %q with a checklist", id), Remedy: userfile.Suggest(id, ids)}
	}
}

// Template writes a file of answers in which every item of the site is open. The zero site gets all items.
func Template(w io.Writer, s record.Site, lang words.Language) error {
	var text strings.Builder
	fmt.Fprintf(&text, "# %s\n# %s\n", lang.Say("Replace each \"open\" with ok, failed or n/a, or with the reading."), lang.Say("A note may follow a semicolon: failed; lens of S2 cracked"))
	fmt.Fprintf(&text, "version: %d\n", fileVersion)
	if s.ID != "" {
		fmt.Fprintf(&text, "site: %q\n", s.ID)
	}
	fmt.Fprintf(&text, "# by: %s\n# date: %s\nanswers:\n", lang.Say("who made the checks"), lang.Say("when, if not today"))
	for _, item := range items() {
		if s.ID == "" || slices.Contains(s.Checklist, item.ID) {
			fmt.Fprintf(&text, "  # %s\n  %s: %s\n", item.within(s.Values).question(lang), item.ID, lang.Outcome(record.Open))
		}
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func (item Item) question(lang words.Language) string {
	text := lang.Pick(item.Text, item.German)
	if item.Reading != nil {
		text += ": " + lang.Limit(item.Measurement(0))
	}
	return text + " [" + item.Clause + "]"
}
