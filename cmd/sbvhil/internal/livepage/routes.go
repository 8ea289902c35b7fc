package livepage

import (
	"embed"
	"encoding/json"
	"fmt"
	"html/template"
	"io"
	"net/http"
	"strings"
	"sync"

	"golang.org/x/text/language"

	"github.com/sbvhil/sbvhil/harness/phrase"
)

//go:embed assets
var assets embed.FS

// routes is all that a browser can ask for or do.
func (p *Page) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", p.servePage)
	mux.HandleFunc("GET /news", p.serveNews)
	mux.HandleFunc("GET /scene", p.serveScene)
	mux.HandleFunc("GET /results/{number}", p.serveResult)
	mux.HandleFunc("GET /checklist", p.serveChecklist)
	mux.HandleFunc("GET /{name}", p.serveDocument)
	mux.HandleFunc("POST /stop", func(http.ResponseWriter, *http.Request) { p.options.Stop() })
	mux.HandleFunc("POST /confirm", p.confirm)
	mux.HandleFunc("POST /checklist", p.answer)
	mux.HandleFunc("POST /speed", p.setSpeed)
	mux.HandleFunc("POST /delivered", func(http.ResponseWriter, *http.Request) { notify(p.delivered) })
	mux.HandleFunc("POST /close", func(http.ResponseWriter, *http.Request) { notify(p.dismissed) })
	return mux
}

var spoken = language.NewMatcher([]language.Tag{language.English, language.German})

// languageOf goes by the page's own switch, then by the command's flag, and then by the browser.
func (p *Page) languageOf(r *http.Request) language.Tag {
	if _, i := language.MatchStrings(spoken, r.URL.Query().Get("lang"), string(p.options.Language), r.Header.Get("Accept-Language")); i == 1 {
		return language.German
	}
	return language.English
}

var templates = sync.OnceValue(func() map[language.Tag]*template.Template {
	all := map[language.Tag]*template.Template{}
	for _, lang := range []language.Tag{language.English, language.German} {
		said := map[string]string{}
		for key, words := range vocabulary() {
			said[key] = words.In(lang)
		}
		all[lang] = template.Must(template.New("").Option("missingkey=error").Funcs(template.FuncMap{
			"lang": lang.String,
			"say":  func(s phrase.Speaker) string { return s.Phrase().In(lang) },
			"amount": func(value float64, unit string) phrase.Phrase {
				return phrase.Join(" ", phrase.Of("%v", value), phrase.Verbatim(unit))
			},
			"limit": limitOf,
			"both":  phrase.Both,
			"words": func() map[string]string { return said },
			"word":  func(key any) string { return said[fmt.Sprint(key)] },
		}).ParseFS(assets, "assets/*.html"))
	}
	return all
})

func render(lang language.Tag, name string, data any) (string, error) {
	var html strings.Builder
	err := templates()[lang].ExecuteTemplate(&html, name, data)
	return html.String(), err
}

func reply(w http.ResponseWriter, content any, err error) {
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(content) // a browser that has gone asks again, or does not care
}

// servePage sends one document with everything in it, so that a single address with the token is enough.
func (p *Page) servePage(w http.ResponseWriter, r *http.Request) {
	html, err := render(p.languageOf(r), "page.html", struct {
		Style  template.CSS
		Script template.JS
	}{template.CSS(joined("page.css", "mimic.css")), template.JS(joined("signals.js", "timing.js", "results.js", "checklist.js", "ending.js", "page.js"))})
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_, _ = io.WriteString(w, html)
}

func joined(names ...string) (text string) {
	for _, name := range names {
		content, err := assets.ReadFile("assets/" + name)
		if err != nil {
			panic(err) // they are built in
		}
		text += string(content)
	}
	return text
}
