// Package livepage serves a page that shows a run, an observation or a rig's wires as they go on.
//
// The command tells the page what happens, and each such call only changes memory. Browsers ask for what is new,
// so a slow or closed one holds up nothing. The page can stop the command, confirm a prompt and answer the checklist.
// It has no way to drive a signal.
//
// A nil *Page stands for a command without --ui, and ignores what it is told.
package livepage

import (
	"io"
	"log"
	"net"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
)

// Options say where a page listens, and what it may do.
type Options struct {
	// Listen is HOST:PORT.
	Listen string
	// Language, if set, outranks the browser's.
	Language reports.Language
	// Stop does what Ctrl-C does.
	Stop func()
}

// Page is one command's page.
type Page struct {
	options Options
	opened  time.Time
	server  *http.Server
	gate    gate
	feed    feed
	pace    pace
	// lastAsked is when a browser last asked for news, and nil if none ever has.
	lastAsked atomic.Pointer[time.Time]
	// delivered is signalled by a browser that has the ending, and dismissed by one that is done with the page.
	delivered, dismissed chan struct{}
	// answering keeps answers to the checklist in order, and answers tells the terminal of them.
	answering sync.Mutex
	answers   sync.Map

	// mu is taken by the run, so nothing slow is done under it.
	mu sync.Mutex
	status
}

// status is what the page tells, apart from signals. Its slices only grow and what it points to never changes,
// so a copy can be read without the lock.
type status struct {
	run                 *record.Run
	progress            progress
	results             []*outcome
	traces              int
	prompt              *prompt
	prompts             int
	stopping, lingering bool
	ending              *Ending

	checks []record.Check
	mayAsk bool
	keep   func(record.Check) (*record.Run, error)
}

// Open starts to listen. The caller must come to Close.
func Open(options Options) (*Page, error) {
	listener, err := net.Listen("tcp", options.Listen)
	if err != nil {
		return nil, err
	}
	p := &Page{options: options, opened: time.Now(), gate: newGate(options.Listen, listener), delivered: make(chan struct{}, 1), dismissed: make(chan struct{}, 1)}
	p.pace.speed.Store(usualSpeed)
	p.server = &http.Server{
		Handler:           p.gate.guard(p.routes()),
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: time.Minute, WriteTimeout: 5 * time.Minute, IdleTimeout: time.Minute,
		ErrorLog: log.New(io.Discard, "", 0), // a browser's faults are not the console's business
	}
	go func() { _ = p.server.Serve(listener) }() // it ends with Close
	return p, nil
}

// Addresses are what a browser opens, each with the token.
func (p *Page) Addresses() []string { return p.gate.addresses() }

// Begin shows the record with which a run starts, or goes on.
func (p *Page) Begin(run *record.Run) {
	if p == nil {
		return
	}
	own := *run // the recorder goes on changing its own
	p.change(func(s *status) { s.run, s.checks = &own, slices.Clone(run.Checks) })
	for _, result := range run.Results {
		p.Add(result)
	}
}

// Stopping says that the command was interrupted, and is putting the rig to rest.
func (p *Page) Stopping() { p.change(func(s *status) { s.stopping = s.ending == nil }) }

func (p *Page) change(apply func(*status)) {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	apply(&p.status)
}

func (p *Page) snapshot() status {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.status
}

// watchedWithin tells whether a browser has asked for news lately.
func (p *Page) watchedWithin(d time.Duration) bool {
	last := p.lastAsked.Load()
	return last != nil && time.Since(*last) < d
}
