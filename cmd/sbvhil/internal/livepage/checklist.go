package livepage

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/reports/checklist"
)

// OfferChecklist lets the page take answers. keep records one, and gives the run as it then stands.
// With atTerminal, the items that are open after the run are asked there too.
func (p *Page) OfferChecklist(keep func(record.Check) (*record.Run, error), atTerminal bool) {
	p.change(func(s *status) { s.keep, s.mayAsk = keep, atTerminal })
}

// entries are the items at the site that is shown.
func (s status) entries(shown *site.Site) []checklist.Entry {
	if s.keep == nil || s.run == nil || shown == nil {
		return nil
	}
	for _, at := range s.run.Sites {
		if at.ID == shown.ID {
			return checklist.Entries(at, s.checks)
		}
	}
	return nil
}

func (p *Page) serveChecklist(w http.ResponseWriter, r *http.Request) {
	scene, _ := p.feed.snapshot()
	entries := p.snapshot().entries(scene.site)
	html, err := render(p.languageOf(r), "checklist", entries)
	reply(w, struct {
		HTML string `json:"html"`
		Open int    `json:"open"`
	}{html, checklist.Tally(entries)[record.Open]}, err)
}

func (p *Page) answer(w http.ResponseWriter, r *http.Request) {
	scene, _ := p.feed.snapshot()
	entries := p.snapshot().entries(scene.site)
	i := slices.IndexFunc(entries, func(e checklist.Entry) bool {
		return e.ID == r.FormValue("item") && e.Answer.Site == r.FormValue("site")
	})
	if i < 0 {
		http.NotFound(w, r)
		return
	}
	check, err := entries[i].Judge(r.FormValue("answer") + ";" + r.FormValue("note"))
	if err != nil || check.Outcome == record.Open {
		wanted := phrase.Of("Give the reading with its unit.")
		if reading := entries[i].Reading; reading != nil {
			wanted = phrase.Of("Give the reading with its unit, such as %v %v.", *cmp.Or(reading.Min, reading.Max, new(1.0)), reading.Unit)
		}
		http.Error(w, wanted.In(p.languageOf(r)), http.StatusUnprocessableEntity)
		return
	}
	check.Site, check.At = entries[i].Answer.Site, time.Now()
	if err := p.keepCheck(check); err != nil {
		http.Error(w, err.Error(), http.StatusConflict)
	}
}

func (p *Page) keepCheck(check record.Check) error {
	p.answering.Lock()
	defer p.answering.Unlock()
	run, err := p.snapshot().keep(check)
	if err != nil {
		return err
	}
	p.change(func(s *status) {
		if s.checks = slices.Clone(run.Checks); s.ending != nil && s.ending.Run != nil {
			ending := *s.ending
			ending.Run, s.ending = run, &ending
		}
	})
	p.answerTo(check.Site, check.Item).give()
	return nil
}

// awaited is an answer that the terminal may be waiting for.
type awaited struct {
	given <-chan struct{}
	give  func()
}

func (p *Page) answerTo(site, item string) awaited {
	given := make(chan struct{})
	answer, _ := p.answers.LoadOrStore([2]string{site, item}, awaited{given, sync.OnceFunc(func() { close(given) })})
	return answer.(awaited)
}

// interview asks the open items at the terminal too, on the rigs where a run may ask there.
func (p *Page) interview(ctx context.Context, terminal Terminal) {
	scene, _ := p.feed.snapshot()
	s := p.snapshot()
	entries := s.entries(scene.site)
	if !s.mayAsk || checklist.Tally(entries)[record.Open] == 0 {
		return
	}
	interview := checklist.Interview{In: terminal.In, Out: terminal.Out, Language: reports.Language(s.run.Language),
		Elsewhere: func(item string) <-chan struct{} { return p.answerTo(scene.site.ID, item).given },
		Keep: func(checks ...record.Check) (err error) {
			for _, check := range checks {
				err = errors.Join(err, p.keepCheck(check))
			}
			return err
		}}
	if err := interview.Ask(ctx, entries); err != nil {
		fmt.Fprintln(terminal.Out, err)
	}
}
