package recorder

import (
	"errors"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/livepage"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/reports"
)

// ShowOn tells a live page, which may be nil, of the run so far and of all that follows.
// left is how the command leaves a rig that it does not [Recorder.Hold].
func (r *Recorder) ShowOn(page *livepage.Page, left livepage.Rest) {
	r.page, r.left = page, left
	page.Begin(r.folder.Run())
}

func (r *Recorder) rest() livepage.Rest {
	if len(r.run.Rig.NotAtRest) > 0 {
		return livepage.NotAtRest
	}
	return r.left
}

// AddCheck records an answer to the checklist. After the run's end it makes the reports again.
func (r *Recorder) AddCheck(check record.Check) (*record.Run, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.finished {
		err := r.folder.AddChecks(check)
		return r.folder.Run(), err
	}
	folder, err := reports.Reopen(r.folder.Dir())
	if err != nil {
		return nil, err
	}
	if err := folder.AddChecks(check); err != nil {
		return nil, errors.Join(err, folder.Close())
	}
	err = folder.Publish("")
	return folder.Run(), err
}
