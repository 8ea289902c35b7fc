package record_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/record"
)

func TestUpgradeReadsTheFirstReleasesNames(t *testing.T) {
	type facts struct {
		direction           harness.Direction
		recording, observed bool
	}
	for _, c := range []struct {
		rig, name string
		title     phrase.Phrase
		want      facts
	}{
		{rig: "lab", name: "s1, direction 2", want: facts{direction: 2}},
		{rig: "lab", name: "passage 3, direction 1", want: facts{direction: 1, observed: true}},
		{rig: "recording may.csv", name: "passage 1, direction unknown", want: facts{recording: true}},
		{rig: "recording bench", name: "direction 1", want: facts{direction: 1}},
		{rig: "recording bench", name: "passage 3, direction 1", title: phrase.Verbatim("a later release's"), want: facts{direction: 1}},
	} {
		run := record.Run{Rig: record.Rig{Name: c.rig}, Results: []record.Result{{CaseID: record.CaseID{Case: c.name}, Title: c.title}}}
		run.Upgrade()
		NewWithT(t).Expect(facts{run.Results[0].Direction, run.Rig.Recording, run.Rig.Observed}).To(Equal(c.want), c.name)
	}
}
