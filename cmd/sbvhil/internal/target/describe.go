package target

import (
	"crypto/sha256"
	"fmt"

	"github.com/sbvhil/sbvhil/cmd/sbvhil/internal/version"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/reports"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

// Describe is the record of a plan on the target before anything has happened, and the files that its folder keeps.
func (t *Target) Describe(plan *specs.Plan) (*record.Run, reports.Inputs) {
	run := &record.Run{Tool: version.Tool(), Clock: t.Clock(), Rig: t.RigRecord(), Selection: record.Selection{Sites: t.Refs}}
	var inputs reports.Inputs
	if t.File != nil {
		inputs.Rig = t.File.Resolved()
	}
	plan.Describe(run, func(s *site.Site) string {
		resolved := sites.Resolved(s)
		inputs.Sites = append(inputs.Sites, reports.SiteInput{Site: s, Resolved: resolved})
		return sha256Of(resolved)
	})
	return run, inputs
}

func (t *Target) RigRecord() record.Rig {
	if t.File != nil {
		return t.File.Record()
	}
	name := SimRig
	if t.Model != "" {
		name = DefectiveSim + t.Model
	}
	return record.Rig{Name: name, Source: SimRig, SHA256: sha256Of([]byte(name)), Simulated: true, MaxGapSeconds: harness.DefaultMaxGap.Seconds()}
}

func sha256Of(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }

func (t *Target) Warnings() (texts []string) {
	for _, s := range t.Sites {
		for _, w := range sites.Warnings(s) {
			texts = append(texts, fmt.Sprintf("%s: %s: %s; %s", s.ID, w.Key, w.Text, w.Remedy))
		}
	}
	if t.File != nil {
		texts = append(texts, t.File.Warnings()...)
	}
	return append(texts, t.Fitted...)
}
