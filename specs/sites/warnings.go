package sites

import (
	"fmt"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/site"
)

// evenAxleSpacing is the best that the longest train can do: 80 axles spread evenly over 250 m.
const evenAxleSpacing harness.Length = 250.0 / 79

// Warnings lists where s loosens the SbV, and where a good controller could fail because of how s is laid out.
func Warnings(s *site.Site) []site.Problem {
	var found []site.Problem
	if s.Kind == site.KindCrossing {
		found = layoutWarnings(&s.Crossing)
		for _, d := range harness.Directions() {
			found = append(found, approachWarnings(&s.Crossing, d)...)
		}
	}
	for _, d := range s.Deviations {
		found = append(found, site.Problem{Key: d.Key, Text: fmt.Sprintf("%s is looser than the SbV's %s", d.Site, d.SbV),
			Remedy: "every report will mark it as a deviation"})
	}
	return found
}

// layoutWarnings gives the answer of the rules about the layout, as far as the limits alone tell it.
func layoutWarnings(c *site.Crossing) (found []site.Problem) {
	for _, a := range c.AssessLayout() {
		outcome := "will fail"
		switch a.Verdict {
		case harness.Pass:
			continue
		case harness.Inconclusive:
			outcome = "can fail with a controller that keeps every limit"
		}
		found = append(found, site.Problem{Key: a.Key, Remedy: a.Advice.String(),
			Text: fmt.Sprintf("%s %s: required is %s, and the site gives %s", a.Rule, outcome, a.Expected, a.Seen)})
	}
	return found
}

func approachWarnings(c *site.Crossing, d harness.Direction) (found []site.Problem) {
	a, key := c.Approach(d), fmt.Sprintf("direction%d.", d)
	if gap := a.Speed.Time(evenAxleSpacing); c.Detection == site.Contact && gap >= c.Limits.AxleGap() {
		found = append(found, site.Problem{Key: key + "speed",
			Text: fmt.Sprintf("at %s the axles of a 250 m train with 80 axles are %s apart, and must stay under %s: a good controller may open under the train",
				a.Speed, rounded(gap), rounded(c.Limits.AxleGap())),
			Remedy: "check the speed and limits.switch_off.min"})
	}
	if !c.TrainWorked() {
		return found
	}
	if c.Approach(d).ContactAssumed && c.TimeToSwitchOffPoint(d) > c.Limits.Reset.Min {
		found = append(found, site.Problem{Key: key + "contact",
			Text: fmt.Sprintf("the assumed approach takes %s at %s, longer than the least time to the reset of %s: a good controller may reset in front of the train",
				rounded(c.TimeToSwitchOffPoint(d)), a.Speed, rounded(c.Limits.Reset.Min)),
			Remedy: "state the distance, and check the speed and limits.reset.min"})
	}
	untilRed := c.SwitchOnTime()
	if c.Aspect == site.Lights {
		untilRed += c.Limits.Yellow.Max
	}
	if running := a.Speed.Time(a.Contact - a.UeS); running < untilRed {
		found = append(found, site.Problem{Key: key + "ues",
			Text: fmt.Sprintf("the train reaches the ÜS %s after the switch-on, but red may take %s: a good controller may show Bü 1 too late",
				rounded(running), rounded(untilRed)),
			Remedy: "check both distances, the speed and limits.on_delay"})
	}
	return found
}

func rounded(d time.Duration) string { return harness.Seconds(d.Round(10 * time.Millisecond)) }
