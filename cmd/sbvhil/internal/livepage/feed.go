package livepage

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/livepage/mimic"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

const (
	lookEvery = 50 * time.Millisecond
	// The history holds a little more than the timing diagram shows, and is bounded for a noisy wire.
	historyLength = 150 * time.Second
	mostChanges   = 20_000
)

// feed keeps the recent history of the bench's signals. A goroutine of its own fills it; the run never waits for that.
type feed struct {
	// cases counts the cases begun. Each starts on an empty track.
	cases atomic.Int64

	mu      sync.Mutex
	scene   *scene
	leave   func()
	history history
}

// scene is a bench at a site.
type scene struct {
	// number differs for each scene. layout stays the same while site and wires do, so that browsers keep their pictures.
	number, layout int
	bench          *harness.Bench
	site           *site.Site
	diagram        *mimic.Diagram
	wired          []harness.Signal
	driven         map[harness.Signal]bool
}

// history is changes in the order of time. Its slices are never changed in place.
type history struct {
	now    time.Duration
	trains []mimic.Train
	// base has the last change of each signal before recent, and dropped counts those before recent.
	base, recent []harness.Change
	dropped      int
}

// Show follows a bench from now on. The site may be nil. On the virtual clock, the bench is slowed down until ctx ends.
func (p *Page) Show(ctx context.Context, s *site.Site, bench *harness.Bench) {
	if p == nil {
		return
	}
	if now, _ := p.feed.snapshot(); now.bench == bench && now.site == s {
		return
	}
	p.feed.stop()
	onlooker := bench.Onlooker()
	next := &scene{bench: bench, site: s, wired: bench.Signals(), driven: map[harness.Signal]bool{}}
	for _, signal := range next.wired {
		next.driven[signal] = onlooker.Driven(signal)
	}
	p.slowDown(ctx, bench)

	f := &p.feed
	f.mu.Lock()
	defer f.mu.Unlock()
	last := cmp.Or(f.scene, &scene{})
	next.number, next.layout, next.diagram = last.number+1, last.layout, last.diagram
	if last.diagram == nil || last.site != s {
		next.layout, next.diagram = next.number, mimic.Of(s)
	}
	done, left := make(chan struct{}), make(chan struct{})
	f.scene, f.history, f.leave = next, history{}, func() { close(done); <-left }
	go func() {
		defer close(left)
		f.follow(onlooker, next.diagram.Vehicles(), &p.pace, done)
	}()
}

// stop returns after a last look at the bench.
func (f *feed) stop() {
	f.mu.Lock()
	leave := f.leave
	f.leave = nil
	f.mu.Unlock()
	if leave != nil {
		leave()
	}
}

func (f *feed) follow(onlooker *harness.Onlooker, vehicles *mimic.Vehicles, pace *pace, done <-chan struct{}) {
	ticker := time.NewTicker(lookEvery)
	defer ticker.Stop()
	var h history
	for cases, last := f.cases.Load(), false; ; {
		now, changes := onlooker.Look()
		slices.SortStableFunc(changes, func(a, b harness.Change) int { return cmp.Compare(a.At, b.At) })
		if begun := f.cases.Load(); begun != cases {
			cases = begun
			vehicles.Clear()
		}
		for _, c := range changes {
			vehicles.See(c)
		}
		h.now = max(now, time.Duration(pace.shown.Load()))
		h.recent, h.trains = append(append(h.recent, changes...), vehicles.Counts(now)...), vehicles.Trains(h.now)
		h.trim()
		f.mu.Lock()
		f.history = h
		f.mu.Unlock()
		if last {
			return
		}
		select {
		case <-done:
			last = true
		case <-ticker.C:
		}
	}
}

func (h *history) trim() {
	old := max(0, len(h.recent)-mostChanges)
	for old < len(h.recent) && h.recent[old].At < h.now-historyLength {
		old++
	}
	if old == 0 {
		return
	}
	last := map[harness.Signal]harness.Change{}
	for _, c := range slices.Concat(h.base, h.recent[:old]) {
		last[c.Signal] = c
	}
	h.base, h.recent, h.dropped = slices.Collect(maps.Values(last)), h.recent[old:], h.dropped+old
}

// since gives the changes after the first seen ones, or everything if some of those are gone.
func (h history) since(seen int) (changes []harness.Change, afresh bool) {
	if seen < h.dropped || seen > h.dropped+len(h.recent) {
		return slices.Concat(h.base, h.recent), true
	}
	return h.recent[seen-h.dropped:], false
}

func (f *feed) snapshot() (*scene, history) {
	f.mu.Lock()
	defer f.mu.Unlock()
	return cmp.Or(f.scene, &scene{diagram: mimic.Of(nil)}), f.history
}
