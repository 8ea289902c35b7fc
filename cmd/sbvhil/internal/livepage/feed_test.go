package livepage

import (
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
)

func TestABrowserThatFellBehindGetsEveryLevelAfresh(t *testing.T) {
	g := NewWithT(t)
	quiet := harness.Change{Signal: "mains", Level: harness.On}
	h := history{recent: []harness.Change{quiet}}
	for i := range 2 * mostChanges {
		h.recent = append(h.recent, harness.Change{Signal: "k1", Level: harness.Level(i % 2)})
	}
	h.trim()
	g.Expect(h.recent).To(HaveLen(mostChanges))

	changes, afresh := h.since(1)
	g.Expect(afresh).To(BeTrue())
	g.Expect(changes[:2]).To(ContainElement(quiet))
	changes, afresh = h.since(2*mostChanges - 1)
	g.Expect(afresh).To(BeFalse())
	g.Expect(changes).To(HaveLen(2))
}

func TestUnwatchedTimeInAResultHasNoLevel(t *testing.T) {
	c := harness.Channel{Signal: "k1", Unwatched: []harness.Period{{From: 2 * time.Second, To: 5 * time.Second}},
		Edges: []harness.Edge{{At: harness.Instant{Earliest: 2 * time.Second, Latest: 5 * time.Second}, Level: harness.On}}}
	NewWithT(t).Expect(changesOf(c, time.Minute)).To(HaveExactElements(
		change{"k1", 0, harness.Off, harness.Current}, HaveField("Trust", harness.Unsure), change{"k1", 5, harness.On, harness.Current}, change{"k1", 5, harness.On, harness.Current}))
}
