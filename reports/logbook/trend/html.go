package trend

import (
	_ "embed"
	"html/template"
	"io"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/reports/internal/words"
	"github.com/sbvhil/sbvhil/reports/logbook"
)

//go:embed page.html
var pageText string

type section struct {
	Heading   string
	Simulated bool
	Charts    []*chart
}

type pageWords struct {
	Timings, Legend, Limit, Simulated, Values, Drift, Date, Entry, Value, Margin, Plot string
	Directions                                                                         [3]string
}

func wordsOfPage(l words.Language) pageWords {
	return pageWords{
		Timings: l.Say("Timings"), Limit: l.Say("limit"), Simulated: l.Say("simulated"), Values: l.Say("Values"), Drift: l.Say("drift"),
		Date: l.Say("date"), Entry: l.Say("entry"), Value: l.Say("value"), Margin: l.Say("margin"), Plot: l.Say("over time; the values follow in a table"),
		Legend:     l.Say("The true value lies on the bar through each point. Red lines are the limits with their tolerance. A dashed line carries a drift on: it is an estimate."),
		Directions: [3]string{l.Say("no direction"), l.Phrase(harness.Direction1), l.Phrase(harness.Direction2)},
	}
}

// WriteHTML writes one page that needs no other file, with a plot of each timing.
func WriteHTML(w io.Writer, trends ...*Trend) error {
	lang := words.English
	if len(trends) > 0 && trends[0].lang != "" {
		lang = trends[0].lang
	}
	page, err := template.New("").Funcs(template.FuncMap{
		"sections": (*Trend).sections, "rate": (*Series).rate, "when": func(t time.Time) string { return logbook.WhenIn(t, lang) }, "plain": words.Plain,
		"value": lang.Value, "limit": lang.Limit, "margin": lang.Margin, "lang": lang.String, "label": (*Series).label, "name": (*Series).name, "source": (*Series).source,
		"words": func() pageWords { return wordsOfPage(lang) },
	}).Parse(pageText)
	if err != nil {
		return err
	}
	return page.Execute(w, trends)
}

// sections puts the real timings before the simulated ones, and among them those with a warning first.
func (t *Trend) sections() (sections []section) {
	for _, simulated := range []bool{false, true} {
		var all, warned, quiet []*chart
		for _, s := range t.Series {
			if s.Simulated != simulated {
				continue
			}
			i := slices.IndexFunc(all, func(c *chart) bool { return c.Series[0].Name == s.Name && c.Series[0].Rule == s.Rule })
			if i < 0 {
				i, all = len(all), append(all, &chart{})
			}
			all[i].Series = append(all[i].Series, s)
		}
		for _, c := range all {
			if c.draw(); c.Warned() {
				warned = append(warned, c)
			} else {
				quiet = append(quiet, c)
			}
		}
		if len(all) > 0 {
			sections = append(sections, section{heading(simulated, t.lang), simulated, slices.Concat(warned, quiet)})
		}
	}
	return sections
}

func (c *chart) Warned() bool {
	return slices.ContainsFunc(c.Series, func(s *Series) bool { return s.Warning() != "" })
}
