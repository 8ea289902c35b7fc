package livepage

import (
	"math"
	"net/http"
	"strconv"
	"time"

	"golang.org/x/text/language"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/livepage/mimic"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
)

// news is what a browser lacks. It says by its query what it has.
type news struct {
	Scene  int `json:"scene"`
	Layout int `json:"layout"`
	// Afresh says that Changes replace all earlier ones. Seen is what the browser has had after these.
	Afresh  bool          `json:"afresh"`
	Seen    int           `json:"seen"`
	Changes []change      `json:"changes"`
	Now     float64       `json:"now"`
	Trains  []mimic.Train `json:"trains"`
	// Speed is set on the simulator.
	Speed *int64 `json:"speed,omitempty"`

	// Watching marks a command that plays no cases.
	Watching bool    `json:"watching"`
	Rig      string  `json:"rig"`
	Case     string  `json:"case"`
	Asks     string  `json:"asks"`
	Step     string  `json:"step"`
	Progress string  `json:"progress"`
	Share    float64 `json:"share"`

	Results   []resultRow `json:"results"`
	More      bool        `json:"more"`
	Checks    int         `json:"checks"`
	Prompt    *promptNews `json:"prompt,omitempty"`
	Stopping  bool        `json:"stopping"`
	Lingering bool        `json:"lingering"`
	Ending    *endingNews `json:"ending,omitempty"`
}

type change struct {
	Signal harness.Signal `json:"signal"`
	At     float64        `json:"at"`
	Level  harness.Level  `json:"level"`
	Trust  harness.Trust  `json:"trust"`
}

type resultRow struct {
	Site    string          `json:"site"`
	Rule    string          `json:"rule"`
	Case    string          `json:"case"`
	Verdict harness.Verdict `json:"verdict"`
}

type promptNews struct {
	Number  int      `json:"number"`
	Heading string   `json:"heading"`
	Steps   []string `json:"steps"`
}

type endingNews struct {
	Verdict record.Verdict `json:"verdict"`
	Rest    Rest           `json:"rest"`
	Says    string         `json:"says"`
	Trouble string         `json:"trouble"`
	Dir     string         `json:"dir"`
}

func (p *Page) serveNews(w http.ResponseWriter, r *http.Request) {
	p.lastAsked.Store(new(time.Now()))
	has := func(what string) int {
		n, _ := strconv.Atoi(r.FormValue(what)) // what is no number gives 0
		return max(n, 0)
	}
	s, lang := p.snapshot(), p.languageOf(r)
	scene, h := p.feed.snapshot()
	n := &news{Scene: scene.number, Layout: scene.layout, Checks: len(s.checks), Stopping: s.stopping, Lingering: s.lingering}
	if has("scene") == scene.number {
		n.tellSignals(h, has("seen"))
	} else {
		n.tellSignals(h, -1)
	}
	n.Watching = scene.number > 0 && s.progress.cases == 0
	speed := int64(1)
	if p.pace.slowed.Load() {
		speed = p.speed()
		n.Speed = &speed
	}
	n.tellProgress(s, h.now, speed, lang)
	n.tellResults(s.results[min(has("results"), len(s.results)):], lang)
	n.tellPrompt(s.prompt, lang)
	n.tellEnding(s.ending, s.stopping, lang)
	reply(w, n, nil)
}

func (n *news) tellSignals(h history, seen int) {
	changes, afresh := h.since(seen)
	n.Afresh, n.Seen, n.Now, n.Trains = afresh, h.dropped+len(h.recent), h.now.Seconds(), h.trains
	for _, c := range changes {
		if math.IsNaN(float64(c.Level)) || math.IsInf(float64(c.Level), 0) {
			c.Level, c.Trust = 0, harness.Unsure
		}
		n.Changes = append(n.Changes, change{c.Signal, c.At.Seconds(), c.Level, c.Trust})
	}
}

func (n *news) tellProgress(s status, now time.Duration, speed int64, lang language.Tag) {
	if s.run != nil {
		n.Rig = s.run.Rig.Name
	}
	p := s.progress
	n.Case = phrase.Join(": ", phrase.Verbatim(p.current.Rule), p.title).In(lang)
	n.Asks, n.Step = ruleText(s.run, p.current).In(lang), p.step.In(lang)
	n.Progress, n.Share = p.summary(now, speed).In(lang), p.share(now)
}

func (n *news) tellResults(results []*outcome, lang language.Tag) {
	const most = 500
	n.More = len(results) > most
	for _, o := range results[:min(len(results), most)] {
		n.Results = append(n.Results, resultRow{o.Site, o.Rule, o.Name().In(lang), o.Verdict})
	}
}

func (n *news) tellPrompt(p *prompt, lang language.Tag) {
	if p == nil {
		return
	}
	n.Prompt = &promptNews{Number: p.number, Heading: p.Heading.In(lang)}
	for _, step := range p.Steps {
		n.Prompt.Steps = append(n.Prompt.Steps, step.In(lang))
	}
}

func (n *news) tellEnding(e *Ending, stopped bool, lang language.Tag) {
	if e == nil {
		return
	}
	n.Ending = &endingNews{Rest: e.Rest, Says: e.says().In(lang), Dir: e.Dir}
	if e.Run != nil {
		n.Ending.Verdict = e.Run.Judge()
	}
	if stopped && e.Trouble != nil {
		n.Ending.Trouble = phrase.Of("It was stopped by hand or by a signal.").In(lang)
	} else if e.Trouble != nil {
		n.Ending.Trouble = e.Trouble.Error()
	}
}
