package livepage

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"path/filepath"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
)

// Rest says how a command left its rig.
type Rest string

// The ways to leave a rig.
const (
	AtRest    Rest = "at-rest"
	NotAtRest Rest = "not-at-rest"
	// Undriven is a rig that was only watched, and Unopened one that the command never got hold of.
	Undriven Rest = "undriven"
	Unopened Rest = "unopened"
	// Simulated is the built-in simulator, which is gone when the run ends.
	Simulated Rest = "simulated"
)

// Ending is how a command ended.
type Ending struct {
	Rest Rest
	// Run and Dir are empty for a command that records nothing.
	Run *record.Run
	Dir string
	// Trouble is why it ended early, if it did.
	Trouble error
}

// End shows the ending. The rig has been closed, and the reports written.
func (p *Page) End(ending Ending) {
	if p == nil {
		return
	}
	p.feed.stop()
	p.change(func(s *status) { s.ending = &ending })
}

// Terminal is where the command was started. In is nil if nobody is there.
type Terminal struct {
	In  io.Reader
	Out io.Writer
}

const (
	// deliveryTime is how long an open page gets to fetch the ending and the reports.
	deliveryTime = 4 * time.Second
	// forsakenAfter ends the wait for a person who has closed the page and walked away.
	forsakenAfter = 15 * time.Minute
)

// Close ends the page. If a person at a terminal has used it, it stays until they are done; a script is never kept waiting.
func (p *Page) Close(ctx context.Context, terminal Terminal) {
	if p == nil {
		return
	}
	defer p.server.Close()
	ending := p.snapshot().ending
	if ending == nil {
		p.End(Ending{Rest: Unopened})
	}
	if ending != nil && ending.Run != nil && terminal.In != nil && ctx.Err() == nil && p.lastAsked.Load() != nil {
		p.linger(ctx, terminal)
	}
	p.answering.Lock() // an answer that is being written into the reports is finished first
	defer p.answering.Unlock()
	if p.watchedWithin(deliveryTime) {
		select {
		case <-p.delivered:
			time.Sleep(300 * time.Millisecond) // for a second browser
		case <-time.After(deliveryTime):
		}
	}
}

func (p *Page) linger(ctx context.Context, terminal Terminal) {
	p.change(func(s *status) { s.lingering = true })
	defer p.change(func(s *status) { s.lingering = false })
	ctx, leave := context.WithCancel(ctx)
	defer leave()
	fmt.Fprintln(terminal.Out, "\nThe live page stays open, for the reports and the checklist. Ctrl-C or its Close button ends it.")
	go p.interview(ctx, terminal)
	for began := time.Now(); time.Since(began) < forsakenAfter || p.watchedWithin(forsakenAfter); {
		select {
		case <-ctx.Done():
			return
		case <-p.dismissed:
			return
		case <-time.After(time.Minute):
		}
	}
}

// documents are the files of the run folder that the page offers.
var documents = []string{reports.HTMLFile, reports.ProtocolFile}

func (p *Page) serveDocument(w http.ResponseWriter, r *http.Request) {
	ending := p.snapshot().ending
	i := slices.Index(documents, r.PathValue("name"))
	if ending == nil || ending.Dir == "" || i < 0 {
		http.NotFound(w, r)
		return
	}
	if documents[i] == reports.ProtocolFile {
		w.Header().Del("Content-Security-Policy") // a browser's own viewer does not start under it
	}
	http.ServeFile(w, r, filepath.Join(ending.Dir, documents[i]))
}

// says tells whether the rig is at rest.
func (e *Ending) says() phrase.Phrase {
	switch e.Rest {
	case AtRest:
		return phrase.Of("The rig is at rest.")
	case Simulated:
		return phrase.Of("The rig is at rest: it was the simulator, and no device was driven.")
	case Undriven:
		return phrase.Of("Nothing was driven.")
	case NotAtRest:
		return phrase.Of("THE RIG IS NOT CONFIRMED AT REST. Switch it off or disconnect it, and check the plant. These signals may still be active: %v",
			phrase.List(", ", e.Run.Rig.NotAtRest))
	default:
		return phrase.Of("The rig was not opened, so its state is unknown.")
	}
}
