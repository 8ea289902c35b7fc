package crossing

import (
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs"
)

// plant is what is known of a crossing between cases.
type plant struct {
	// trains are those that an earlier case may have left on the line.
	trains []*harness.Playback
	// stuck counts how often in a row nothing brought the plant home. The long waits are not worth repeating.
	stuck int
	// gtTried says that GT has been pressed on a plant that was on. If it failed then, it is not trusted with the lockout.
	gtTried, gtFailed bool
	// lastTrain is the direction of the latest train, or 0.
	lastTrain direction
	// lockedUntil is, by track and direction, how long a lockout from an earlier case may last, on the bench's time.
	lockedUntil [3][3]time.Duration
	visited     bool
}

func (c *crossing) hasGT() bool {
	return c.Site.GT > 0 && c.Wired(c.Site.GTs()...) && !c.Plant().(*plant).gtFailed
}

// Home brings the crossing home by GT where that is wired, and else by letting the trains finish, HAT and waiting.
func (p *plant) Home(s *specs.Session) error {
	c := on(s)
	if !c.hasGT() {
		c.WaitUntil(harness.Forever, func() bool {
			return !slices.ContainsFunc(p.trains, func(train *harness.Playback) bool { return !train.Done() })
		})
	}
	c.Rest()
	c.Wait(c.limits.BootTime + settling - c.poweredFor())
	p.prepareGTTrial(c)
	home := p.comeHome(c)
	if p.trains = nil; !home {
		p.stuck++
		return p.notHome(c)
	}
	p.stuck = 0
	p.noteLockouts(c)
	return nil
}

// prepareGTTrial switches the plant on, once, before GT is first relied on to clear a lockout. A dead GT
// would otherwise go unnoticed, and the next rule would get the blame for a train that switches nothing on.
func (p *plant) prepareGTTrial(c *crossing) {
	if p.gtTried || p.lastTrain == 0 || !c.hasGT() || !c.Site.TrainWorked() || !c.Wired(c.approach(p.lastTrain)...) {
		return
	}
	p.gtTried = true
	if c.allOff(c.homeLamps())() {
		c.engineComes(p.lastTrain).toItsEnd()
		c.WaitUntil(c.timeToShow(), c.anyOn(c.roadLamps()))
		c.Wait(c.redFlash())
	}
}

// poweredFor is how long the rig has left the battery alone, or without one the mains. The mains may only feed the charger.
func (c *crossing) poweredFor() time.Duration {
	wired := c.wiredOf(c.supplies())
	if len(wired) == 0 {
		return harness.Forever
	}
	return c.SinceDriven(wired[len(wired)-1])
}

func (p *plant) comeHome(c *crossing) bool {
	patience := time.Duration(0)
	if c.hasGT() {
		c.Press(c.Site.GTs()...)
		patience = c.limits.HandOff
	}
	if p.stuck > 0 {
		return c.awaitHome(graceAfterLimit)
	}
	if !c.awaitDark(patience, c.homeLamps()) {
		if !c.switchOffWithoutGT() {
			return false
		}
		p.gtFailed = true
	}
	return c.WaitUntil(c.limits.BarriersUp+graceAfterLimit, c.seenHome())
}

// switchOffWithoutGT lets a train that stands in the approach go on. Then it tries the hand controls, the reset time, and an engine over K3.
func (c *crossing) switchOffWithoutGT() (dark bool) {
	lamps := c.homeLamps()
	if r := newHistory(c.Session).current(); r != nil && r.onlyApproached() {
		standing := r.calls[0]
		line, d := c.onTrack(standing.track), standing.ways()[0]
		if line.Wired(line.k3(d)...) {
			c.awaitRed()
			c.awaitBarriers()
			line.sendOverK3(c.journeyOf(train.Even(max(standing.axles, 1), 1), d)).toItsEnd()
			if c.awaitDark(c.pastSwitchOff(), lamps) {
				return true
			}
		}
	}
	switchesOff := func(control harness.Signal) bool { return c.switchOffBy(control) }
	if slices.ContainsFunc(c.wiredOf(c.handSwitchOffs()), switchesOff) || c.awaitDark(c.pastReset(), lamps) {
		return true
	}
	for _, track := range c.Site.EachTrack() {
		if line := c.onTrack(track); line.Wired(line.k3(harness.Direction1)...) {
			line.sendOverK3(c.engine(harness.Direction1)).toItsEnd()
		}
	}
	return c.awaitDark(c.pastSwitchOff(), lamps)
}

// notHome names, one at each try, the rules that a plant breaks by not coming home.
func (p *plant) notHome(c *crossing) error {
	away := phrase.Of("no home state at %v", phrase.List(", ", c.awayFromHome()))
	var broken []string
	expected := phrase.Of("the home state, with nothing actuated for longer than the reset time; wire GT, if the plant has one")
	if c.hasGT() {
		broken, expected = []string{gtHome.ID}, phrase.Of("the home state after GT")
	}
	// A plant may rightly wait for a GT or a HAT that the rig cannot press.
	if c.protects() && c.Wired(c.Site.GTs()...) && (c.Site.GT > 0 || !c.hasHET() || c.Wired(site.ButtonHAT)) {
		broken = append(broken, home.ID)
	}
	if !c.protects() && c.Wired(c.trackSignals()...) {
		broken, expected = []string{signalComing.ID}, phrase.Of("dark G signals, once a train had passed the switch-off contacts")
	}
	finding := harness.NewFinding(harness.Fail, expected, away, c.awayFromHome()...)
	finding.At = new(c.Now("").Instant)
	notHome := specs.NotHome{Finding: finding}
	if broken = slices.DeleteFunc(broken, func(id string) bool { return !c.Wants(id) }); len(broken) > 0 {
		notHome.Rule = broken[(p.stuck-1)%len(broken)]
	}
	return notHome
}

// noteLockouts works out which contacts may still be locked out where GT does not clear that. A lockout cannot be seen.
func (p *plant) noteLockouts(c *crossing) {
	if !c.Site.TrainWorked() || (c.hasGT() && c.Site.GTClearsLockout) {
		return
	}
	h := newHistory(c.Session)
	if r := h.current(); r != nil {
		r.over = h.trace.End
		h.rememberEnd(r)
	}
	unknown := !p.visited || (c.Site.GT > 0 && c.Wired(c.Site.GTs()...) && p.gtFailed)
	for track := range h.tracks {
		if unknown {
			h.lockOut(&h.tracks[track], 0, h.trace.End)
		}
		for d, until := range h.tracks[track].lockedUntil {
			if until > 0 {
				p.lockedUntil[track][d] = max(p.lockedUntil[track][d], c.Elapsed()-h.trace.End+until+rigSlack)
			}
		}
	}
	p.visited = true
}

// outwaitEarlierLockout holds a train back while an earlier case may have left its contact locked out.
func (c *crossing) outwaitEarlierLockout(d direction) {
	c.Wait(0) // a case's first action brings the plant home
	c.Wait(c.Plant().(*plant).lockedUntil[c.track][d] - c.Elapsed())
}

// outwaitEarlierLockouts is for a case whose trains must not be held back once it has begun.
func (c *crossing) outwaitEarlierLockouts() {
	for _, track := range c.Site.EachTrack() {
		for _, d := range harness.Directions() {
			c.onTrack(track).outwaitEarlierLockout(d)
		}
	}
}
