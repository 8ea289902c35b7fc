// Package crossing holds the specs for level crossings.
//
// Direction 1 meets K1, then K3, then K2; direction 2 meets K2 first. A crossing is at home when its road
// signals are dark, no ÜS shows Bü 1 and its barriers are up. Which rules apply follows from a site's
// equipment alone. A spec asserts what its rule says and nothing else, so a controller that is built
// differently from the reference one and meets the rule passes.
//
// Each rule has a file of its name, with its clause, its duty and its cases. This page has the words that they share.
//
// # The words of a duty
//
// The history h is a row of closures of the road. A closure begins with a call, such as a train at K1 or HET. It has an
// ending, which says how red had to end. Then the plant is at rest. A call is binding if the plant had to obey it.
//
//	h.trains, h.callsBy      the binding calls by vehicles, or by one control
//	h.endingsBy              the endings behind a train, by the reset time, by hand, or at the latest
//	h.successions            each train with the one before it, with no GT in between
//	h.state, h.mayBeAway     when a key was turned, a filament broken or a supply cut
//	call.owed, .watched      the view of the time for which red is owed; that and one flash more
//	view.lamps, .shown, .red a lamp's light flash by flash; the same with its dark phases filled; the red aspect
//	view.Expect              Gomega's Expect, but silent where the view ends too soon or the lamp is not wired
//
// One rule may demand what another does, for its own occasions:
//
//	expectSwitchOn        the road aspect starts in time (switch-on); expectSwitchOnToRed adds that red comes and stands
//	expectYellowThenRed   yellow lasts its time, and red takes over (yellow-phase)
//	expectRed             every sound road signal shows red for as long as that is owed (red-aspect)
//	expectBue1, expectUeL the ÜS flashes until the head has passed (ues-proceed); the ÜL flashes under red (et-on)
//	expectBarriersDown    they are down when due, and stay so (barriers)
//	expectProtected       switch-on, red, barriers and Bü 1 together (following-train)
//	expectSwitchOff       red ends within the switch-off delay after the last axle (switch-off)
//	expectOffBy           red ends in time after that control, and the plant goes home (hat-off)
//	expectHome            lamps dark and barriers up, until the next call (home)
//	expectToIgnore        the road signals stay dark for a wheel that must not switch on (lockout)
//
// # The words of a case
//
//	where                   the sites at which the rule applies
//	eachDirection, needs    a case for each direction, and the wires without which it gives no pass
//	always                  wires that are the same in both directions
//	c.shortTrain            16 axles at the site's speed; longestTrain is 80, so slow that the reset time runs out
//	c.followingTrains       that short train, then a slow engine, then one that stops on K3, with no GT in between
//	c.strayWheel            one wheel at the switch-on contact, and nothing at K3
//	c.dawdlingEngine        an engine that leaves the far contact late in the lockout, then one from the other side
//	c.engineComes           an engine that stops in the approach
//	c.alsoForLaterTrains    the rule is also judged on the trains behind a train, a reset, and HET with HAT
//	c.await...              waits for as long as a good plant may take, and judges nothing
//	c.given...              what the rule takes for granted; without it the case is inconclusive
//	c.pastReset             5 s more than the greatest reset time; pastSwitchOff and pastLockout likewise
package crossing
