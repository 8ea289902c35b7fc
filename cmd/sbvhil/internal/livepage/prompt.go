package livepage

import (
	"context"
	"net/http"
	"strconv"
	"strings"

	"github.com/sbvhil/sbvhil/drivers/operator"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/rigs"
)

// prompt is a request to the operator. Its number keeps a late tap from confirming the next one.
type prompt struct {
	operator.Prompt
	number    int
	confirmed chan struct{}
}

// Sharing lets the page confirm the operator's prompts too. An operator is then there even without a terminal.
func (p *Page) Sharing(options rigs.Options) rigs.Options {
	if p == nil {
		return options
	}
	if !options.Interactive {
		options.In = strings.NewReader("")
	}
	options.In, options.Interactive = &operator.Shared{Reader: options.In, Ask: p.ask}, true
	return options
}

func (p *Page) ask(ctx context.Context, asked operator.Prompt) error {
	pending := &prompt{Prompt: asked, confirmed: make(chan struct{}, 1)}
	p.change(func(s *status) {
		s.prompts++
		s.prompt, pending.number = pending, s.prompts
	})
	defer p.change(func(s *status) { s.prompt = nil })
	select {
	case <-pending.confirmed:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (p *Page) confirm(w http.ResponseWriter, r *http.Request) {
	pending := p.snapshot().prompt
	if pending == nil || r.FormValue("prompt") != strconv.Itoa(pending.number) {
		http.Error(w, phrase.Of("That prompt has been answered already.").In(p.languageOf(r)), http.StatusConflict)
		return
	}
	notify(pending.confirmed)
}

// notify never waits: one notice is as good as several.
func notify(c chan<- struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}
