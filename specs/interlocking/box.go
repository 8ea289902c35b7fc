package interlocking

import (
	"time"

	. "github.com/onsi/ginkgo/v2"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/internal/machine"
)

// box is the signal box under test, with what a signaller and the trains do there. It is the vocabulary of all cases.
type box struct {
	*specs.Session
	*site.Interlocking
	// mayBeRefused goes on whatever the interlocking does, where a case would give up.
	mayBeRefused bool
	// atOnce starts an operation with no pause, and overlapping goes on before it is over.
	atOnce, overlapping bool
}

func on(s *specs.Session) box { return box{Session: s, Interlocking: s.Site.Interlocking} }

const (
	// pause lies between two operations, and is how far beyond a limit the rig watches.
	pause = time.Second
	// lead is how much sooner the first of two buttons goes down, and how much later it comes up, so that any scan sees their order.
	lead = 200 * time.Millisecond
	// testSpeed is that of engines and trams over contacts.
	testSpeed harness.Speed = 15
)

// allow gives the interlocking the time d to do something.
func (b box) allow(d time.Duration) { b.Wait(d + b.tolerance() + pause) }

// allowUntil is allow, but goes on as soon as done holds.
func (b box) allowUntil(d time.Duration, done func() bool) bool {
	return b.WaitUntil(d+b.tolerance()+pause, done)
}

// watchTwice watches for something that must not happen, twice as long as it may take where it should.
func (b box) watchTwice(d time.Duration) { b.allow(2 * d) }

// await goes on only once a lamp that the case takes for granted is lit.
func (b box) await(lamp harness.Signal, d time.Duration) {
	if !b.allowUntil(d, func() bool { return b.On(lamp) }) && b.Wired(lamp) && !b.mayBeRefused {
		b.GiveUp(phrase.Of("the rule could not be put to the test: %v did not come", lamp))
	}
	b.Wait(pause)
}

// history is what has been played so far.
func (b box) history() *history { return specs.Derive(b.Session, newHistory) }

// givenDue keeps a case from passing if what it was played for did not fall due this many times.
func (b box) givenDue(times int, due occasions) {
	if len(due) < times {
		b.GiveUp(phrase.Of("the rule could not be put to the test: the interlocking was not in the state that the case needs"))
	}
}

func (b box) play(script harness.Script, overlap time.Duration) {
	if playback := b.Start(script); b.overlapping {
		b.Wait(overlap)
	} else {
		b.WaitUntil(harness.Forever, playback.Done)
	}
}

// press presses one button, or a second one while the first is held.
func (b box) press(buttons ...harness.Signal) {
	first, last := buttons[0], buttons[len(buttons)-1]
	By(specs.Text("%v is actuated", phrase.List(" with ", buttons)))
	for b.Wait(0); !b.atOnce && b.SinceDriven(b.plant().buttons...) < pause; {
		b.Wait(pause - b.SinceDriven(b.plant().buttons...))
	}
	script := harness.Pulse(last, harness.PressTime)
	if first != last {
		script = harness.Together(harness.Pulse(first, harness.PressTime+2*lead), script.After(lead))
		for i, hold := range []time.Duration{0, lead, harness.PressTime, lead} {
			script[i].Source, script[i].Hold = first, hold
		}
	}
	b.play(script, lead*time.Duration(len(buttons)-1))
}

// turn sets a key, section, fault or supply, and gives the interlocking time to notice.
func (b box) turn(signal harness.Signal, on bool) {
	turning(signal, on).Work(b.Session)
	b.allow(b.Limits.Reaction)
}

// switchPanel hands the panel to the railway, or gives it up, where there is a key for that.
func (b box) switchPanel(on bool) {
	if b.Wait(0); b.PanelKey && b.Wired(site.PanelKey) && b.On(site.PanelKey) != on {
		b.turn(site.PanelKey, on)
	}
}

// runOver takes an engine or a tram over a contact, and gives the interlocking the time d to answer.
func (b box) runOver(contact harness.Signal, d time.Duration) {
	b.send(contact, train.LightEngine(), testSpeed)
	b.allow(d)
}

func (b box) send(contact harness.Signal, t train.Train, speed harness.Speed) {
	By(specs.Text("%v axles run over %v at %v", len(t), contact, speed))
	b.play(train.SensorAt(contact, site.Contact, b.Site.Limits).Passing(t, speed, harness.Direction1), 0)
}

func (b box) clearTramSignal(tram site.LightSignal) {
	b.runOver(tram.TramApproach(), 0)
	b.await(tram.Hp1(), b.Limits.Reaction)
}

func (b box) seeTramOff(tram site.LightSignal) {
	b.runOver(tram.TramExit(), b.effectTime(tram.TramExit()))
}

func (b box) runTrain(r site.TrainRoute) {
	b.runOver(r.Contact, b.effectTime(r.Contact)+b.slowestFlash())
}

func (b box) switchCrossingOn() {
	b.press(site.KeyOn)
	b.allow(b.Limits.CrossingOn + b.slowestFlash())
}

func (b box) pressRouteButtons(r site.TrainRoute) {
	b.press(r.Signal.Button(), r.Target.Button())
	b.plant().asked[r.ID] = true
}

// request does all that a signaller does to clear a signal, and tells how long the signal may take from then.
func (b box) request(r site.TrainRoute) time.Duration {
	if b.pressRouteButtons(r); !r.Crossing {
		return b.settingTime(r)
	}
	b.watchTwice(b.settingTime(r))
	b.press(site.KeyOn)
	return b.Limits.CrossingOn + b.Limits.Reaction
}

func (b box) clearSignal(r site.TrainRoute) {
	b.switchPanel(true)
	b.await(r.Signal.Hp1(), b.request(r))
}

// pressWith presses a group button with a signal's, after MWT if it releases by hand.
func (b box) pressWith(group harness.Signal, signal site.LightSignal) {
	if b.Release == site.ReleaseByHand && (group == site.ButtonFAT || group == site.ButtonFHT) {
		b.press(site.ButtonMWT)
	}
	b.press(group, signal.Button())
}

// command is pressWith, and waits until the interlocking has got over it.
func (b box) command(group harness.Signal, signal site.LightSignal) {
	if b.pressWith(group, signal); group == site.ButtonFAT || group == site.ButtonFHT {
		b.Wait(b.Limits.Release)
	}
	b.allow(b.Limits.Reaction)
}

// setAtStop makes the occasion for a Vorsichtsignal: a route whose signal does not show Hp 1.
func (b box) setAtStop(r site.TrainRoute) {
	b.switchPanel(true)
	b.pressRouteButtons(r)
	if b.allow(b.settingTime(r)); b.On(r.Signal.Hp1()) || !b.Wired(r.Signal.Hp1()) {
		b.command(site.ButtonHaGT, r.Signal)
	}
}

// ordinaryRun is one train, with the crossing on if its contact switches that off, and the release by hand behind it.
func (b box) ordinaryRun(r site.TrainRoute) {
	if b.clearSignal(r); !r.Crossing && b.Crossing != nil && b.Crossing.Contact == r.Contact && b.Wired(site.KeyOn) {
		b.switchCrossingOn()
	}
	b.Wait(max(b.slowestFlash(), b.Limits.CrossingOn+pause-b.SinceDriven(site.KeyOn)))
	if b.runTrain(r); b.Release == site.ReleaseByHand {
		b.command(site.ButtonFAT, r.Signal)
	}
}

func (b box) shareOrdinaryRun(r site.TrainRoute) {
	specs.Share(b.Session, specs.Text("a train on route %v", r.ID), func() bool {
		b.ordinaryRun(r)
		b.Wait(b.Limits.Reaction)
		return true
	})
}

// clearAndSettle waits out all the time that the signal may take, so that the next operation finds nothing under way.
func (b box) clearAndSettle(r site.TrainRoute) {
	b.switchPanel(true)
	b.Wait(b.request(r))
	b.await(r.Signal.Hp1(), 0)
}

func (b box) showCaution(r site.TrainRoute) {
	b.setAtStop(r)
	b.press(site.ButtonErsGT, r.Signal.Button())
	b.await(r.Signal.Zs7(), b.Limits.Reaction)
}

// lay throws points into a position with WGT. It may take two calls, if the interlocking is mistaken about where they lie.
func (b box) lay(id site.PointsID, at site.Position) {
	b.switchPanel(true)
	b.Need(id.Motor(at))
	m := b.plant().points(id)
	lies := func() bool { return m.Lies(b.Session, at) && !m.Runs(b.Session) }
	for calls := 0; !lies() && calls < 2; calls++ {
		b.press(site.ButtonWGT, id.PanelButton())
		b.allowUntil(b.throwTime(), lies)
		b.allow(b.Limits.Reaction - pause/2)
	}
	if !lies() && !b.mayBeRefused {
		b.GiveUp(phrase.Of("the rule could not be put to the test: WGT did not bring %v", m.Detection(at)))
	}
}

func (b box) layWrong(r site.TrainRoute) {
	for _, id := range r.PointsIDs() {
		b.lay(id, r.Points[id].Opposite())
	}
}

// inject takes moving blades to lie where they are heading.
func (b box) inject(fault machine.Fault, id site.PointsID) {
	b.Wait(0)
	m, lies := b.plant().points(id), site.Left
	if m.Lies(b.Session, site.Right) || b.On(id.Motor(site.Right)) {
		lies = site.Right
	}
	if fault == machine.ForceOver { // or points that are driven back would rightly clear the signal again
		m.Inject(b.Session, machine.LoseDetection, lies)
	}
	m.Inject(b.Session, fault, lies)
}
