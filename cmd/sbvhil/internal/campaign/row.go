package campaign

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/reports/summary"
	"github.com/sbvhil/sbvhil/rigs"
)

// Row is one run of a campaign. Its paths lead from the working folder.
type Row struct {
	Settings
	Facts Facts

	number, shard int
	doc           *userfile.Document
}

// Facts are what checking a row as a run has found.
type Facts struct {
	// Run is the record as it would start.
	Run *record.Run
	// Rig is nil for the built-in simulator, which has no equipment either.
	Rig       *rigs.File
	Equipment []rigs.Equipment
	// Expected is the rig time.
	Expected time.Duration
	// Arguments make sbvhil play the row, but for --out.
	Arguments []string
}

func (r *Row) check() error {
	blank := func(text string) bool { return strings.TrimSpace(text) == "" }
	switch {
	case len(r.Sites) == 0:
		return r.fault("site", "the row has no site", "add the key site, with a built-in id or a site file")
	case blank(r.Rig):
		return r.fault("rig", "the row has no rig", "add the key rig, with a rig file or sim")
	case r.Pin < 0 || r.Pin == 0 && r.doc.Has("shard"):
		return r.fault("shard", "shards count from 1", "write shard: 1, or remove the key")
	case r.BeforeTimeout <= 0:
		return r.fault("before_timeout", "before_timeout leaves no time", "write one such as 5 min")
	case r.Timeout < 0 || r.Timeout == 0 && r.doc.Has("timeout"):
		return r.fault("timeout", "timeout leaves no time", "write one such as 2 h, or remove the key")
	case r.Wait < 0:
		return r.fault("wait", "wait is negative", "write a time such as 30 min")
	case slices.ContainsFunc(r.Before, blank):
		return r.fault("before", "a command of before is empty", "give one, or write before: []")
	case r.Lang != "":
		return r.doc.Position("lang").Wrap(r.Lang.Set(string(r.Lang)))
	}
	return nil
}

func (r *Row) fault(key, problem, remedy string) error {
	return userfile.Error{Position: r.doc.Position(key), Problem: problem, Remedy: remedy}
}

// Blame places an error at the row. One that names a line of a site or rig file keeps that too.
func (r *Row) Blame(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: row %q: %w", r.doc.Position(), r.Name, err)
}

// defaultName stays the same from night to night, wherever the files are and whatever is in them.
func (r *Row) defaultName() string {
	names := make([]string, len(r.Sites))
	for i, ref := range r.Sites {
		if names[i] = strings.ToLower(ref); isYAML(ref) {
			names[i] = stem(withSlashes(names[i]))
		}
	}
	return strings.Join(names, ", ") + " on " + strings.ToLower(stem(withSlashes(r.Rig)))
}

// timeout is by default far beyond any run that is still getting on, with every retry.
func (r *Row) timeout() time.Duration {
	return cmp.Or(r.Timeout, (time.Duration(2+r.Retry)*r.Facts.Expected + 10*time.Minute).Round(time.Minute))
}

func (r *Row) plan() summary.Plan {
	p := summary.Plan{Number: r.number, Name: r.Name, Rig: r.Facts.Run.Rig.Name, Firmware: r.Identity.Firmware,
		Language: r.Lang, Shard: r.shard, ExpectedSeconds: r.Facts.Expected.Seconds()}
	for _, s := range r.Facts.Run.Sites {
		p.Sites = append(p.Sites, s.ID)
	}
	return p
}

// essence is what decides the row's outcome. It has no paths, which differ from computer to computer.
func (r *Row) essence() string {
	settings := r.Settings
	settings.Rig, settings.Sites = r.Facts.Run.Rig.SHA256, nil
	for _, s := range r.Facts.Run.Sites {
		settings.Sites = append(settings.Sites, s.SHA256)
	}
	return strconv.Quote(string(userfile.Marshal(settings, func(userfile.Setting) bool { return true })))
}
