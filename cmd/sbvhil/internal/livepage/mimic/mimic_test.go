package mimic

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs/sites"
)

func TestEverySiteIsDrawnWithItsOwnSignalsAndNothingOverlaps(t *testing.T) {
	all, err := sites.Select([]string{"all"})
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	essential := regexp.MustCompile(`^(t2\.)?(k\d[ab]?(\.sys\d)?|ues\d|s\d\.(red|yellow)|barrier\..*|points\..*\.(detect|lies)\..*|section\..*|signal\..*\.(hp\d|sh1))$`)
	for _, s := range all {
		d, has := Of(s), s.Signals()
		drawn := d.Drawn()
		for signal := range drawn {
			if !slices.Contains(has, signal) && !strings.HasPrefix(string(signal), string(axlesIn(""))) {
				t.Errorf("%s has no %s, but it is drawn", s.ID, signal)
			}
		}
		for _, signal := range has {
			if essential.MatchString(string(signal)) && !drawn[signal] && (s.Interlocking == nil || signal[0] != 'k') {
				t.Errorf("%s: %s is not drawn", s.ID, signal)
			}
		}
		for _, group := range d.Groups {
			for _, board := range group.Boards {
				checkPlaces(t, s.ID, board)
			}
		}
	}
}

func checkPlaces(t *testing.T, id string, b *Board) {
	taken := map[Point]harness.Signal{}
	for _, shape := range b.Shapes {
		if at := shape.At; at.X < 0 || at.X > b.Width || at.Y < 0 || at.Y > b.Height {
			t.Errorf("%s: %+v lies outside its picture", id, shape)
		}
		if shape.Kind == Lamp || shape.Kind == Contact {
			if other, clash := taken[shape.At]; clash {
				t.Errorf("%s: %s hides %s", id, shape.Signal, other)
			}
			taken[shape.At] = shape.Signal
		}
	}
}

func load(t *testing.T, id string) *site.Site {
	s, err := sites.Load(id)
	NewWithT(t).Expect(err).NotTo(HaveOccurred())
	return s
}

func play(v *Vehicles, script harness.Script, from time.Duration) {
	for _, cue := range script.After(from) {
		v.See(harness.Change{Signal: cue.Signal, At: cue.At, Level: cue.Level, Trust: harness.Current})
	}
}

func TestATrainRunsFromContactToContactAndNeverAhead(t *testing.T) {
	g, s := NewWithT(t), load(t, "generic/double-track")
	v := Of(s).Vehicles()
	passes := func(point harness.Signal, at time.Duration) {
		play(v, train.SensorAt(site.Track2.Signal(point), s.Detection, s.Limits).Passing(train.LightEngine(), 25, harness.Direction2), at)
	}
	only := func(at time.Duration) Train {
		trains := v.Trains(at)
		g.Expect(trains).To(HaveExactElements(And(HaveField("ID", 1), HaveField("Heading", -1), HaveField("Y", firstTrackY+trackPitch))))
		return trains[0]
	}
	k3 := v.diagram.ways[1].stops[1].x
	g.Expect(v.Trains(0)).To(BeEmpty())
	passes(site.K2, 0)
	g.Expect(only(20 * time.Second).X).To(And(BeNumerically("<", crossingWidth-switchOnX), BeNumerically(">", k3+trainLength)))
	g.Expect(only(5*time.Minute).X).To(BeNumerically(">", k3), "it has not come to K3")
	passes(site.K3, 5*time.Minute)
	g.Expect(only(5*time.Minute + 20*time.Second).X).To(BeNumerically("<", k3))
	passes(site.K1, 6*time.Minute)
	g.Expect(only(6*time.Minute + 2*time.Second).X).To(BeNumerically("<=", switchOnX))
	g.Expect(v.Trains(7 * time.Minute)).To(BeEmpty())
}

func TestAxlesAreCountedIntoASectionAndOutOfIt(t *testing.T) {
	g, s := NewWithT(t), load(t, "hgk/godorf-eow-3")
	v := Of(s).Vehicles()
	over := func(point site.CounterID, axles int, d harness.Direction) []harness.Change {
		play(v, train.Sensor{Point: point.Point(), Detection: site.AxleCounter}.Passing(train.Even(axles, 3), 10, d), 0)
		return v.Counts(0)
	}
	count := func(axles harness.Level) OmegaMatcher { return HaveExactElements(HaveField("Level", axles)) }
	g.Expect(v.Counts(0)).To(count(0))
	g.Expect(over("3-toe", 4, harness.Direction1)).To(count(4))
	g.Expect(over("3-left", 3, harness.Direction1)).To(count(1))
	g.Expect(over("3-toe", 1, harness.Direction2)).To(count(0))
	g.Expect(over("3-right", 2, harness.Direction2)).To(count(2))
}

func TestATrainFirstSeenAtTheRoadIsGivenNoDirectionUntilItShowsOne(t *testing.T) {
	g, s := NewWithT(t), load(t, "rske/knauber-markt")
	v := Of(s).Vehicles()
	play(v, harness.Pulse(site.K2, 40*time.Millisecond), 0)
	play(v, harness.Pulse(site.ButtonGT, harness.PressTime), time.Second)
	g.Expect(v.Trains(2 * time.Second)).To(BeEmpty())
	play(v, harness.Pulse(site.K3, time.Second), 10*time.Second)
	g.Expect(v.Trains(11 * time.Second)).To(HaveExactElements(HaveField("Heading", 0)))
	play(v, harness.Pulse(site.K1, time.Second), time.Minute)
	g.Expect(v.Trains(time.Minute + time.Second)).To(HaveExactElements(HaveField("Heading", -1)))
}
