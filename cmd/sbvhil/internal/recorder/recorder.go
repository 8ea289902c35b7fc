// Package recorder hands the results of a run to its folder and to the console.
package recorder

import (
	"errors"
	"sync"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/console"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/exit"
	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/livepage"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
)

// Recorder hands each result to the run folder and then to the console.
type Recorder struct {
	console *console.Console
	lang    reports.Language
	// run is the record as the folder had it at the start. What changes in its Rig goes into the folder at the end.
	run *record.Run

	mu       sync.Mutex // a spec that hung may come back after the run was finished without it
	folder   *reports.Folder
	finished bool

	page *livepage.Page
	// left is how the rig will have been left, unless the record says that it is not at rest.
	left livepage.Rest
}

// New takes over a folder from [reports.Create] or [reports.Resume]. The caller must come to finish.
func New(folder *reports.Folder, lang reports.Language, c *console.Console) *Recorder {
	r := &Recorder{console: c, lang: lang, run: folder.Run(), folder: folder}
	c.Begin(r.run, folder.Pending())
	return r
}

// Folder is where the run is recorded.
func (r *Recorder) Folder() *reports.Folder { return r.folder }

// Add records a result. After an error the run should stop.
func (r *Recorder) Add(result record.Result) error {
	defer r.console.Add(result)
	defer r.page.Add(result)
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.folder.Add(result)
}

// Log is Add for a run with no plan, whose caller tells the console itself.
func (r *Recorder) Log(result record.Result) error {
	defer r.page.Add(result)
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.folder.Log(result)
}

// Attach puts a further file into the folder.
func (r *Recorder) Attach(name string, content []byte) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.folder.Attach(name, content)
}

// Finish writes the reports and the summary, once the rig is closed. stopped says why the run did not
// end as planned, or is nil. The result is the command's: nil only for a pass whose reports were all written.
func (r *Recorder) Finish(stopped error) error {
	r.run.Stopped, r.run.Results = "", nil
	if stopped != nil {
		r.run.Stopped = stopped.Error()
	}
	r.mu.Lock()
	unwritten := exit.Guarded(func() error { return r.folder.Finish(r.run, r.lang) })
	r.run, r.finished = r.folder.Run(), true
	r.mu.Unlock()
	if unwritten != nil && r.run.Stopped == "" {
		r.run.Stopped = unwritten.Error()
	}
	r.console.End(r.run, r.folder.Dir())

	if unwritten != nil && !errors.Is(stopped, unwritten) {
		stopped = errors.Join(stopped, unwritten)
	}
	r.page.End(livepage.Ending{Rest: r.rest(), Run: r.run, Dir: r.folder.Dir(), Trouble: stopped})
	if code := exit.CodeOf(exit.For(r.run.Judge())); code != exit.Pass {
		return exit.With(code, stopped)
	}
	return nil
}
