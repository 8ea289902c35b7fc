# Mutants of the crossing controller that keep every rule, each with the reason. The reasons are model-labelled.

# No output changes at any built-in site.
"controller.Scan: negate `powered`": It only decides whether a variant waits for GT.
"controller.Scan: delete `c.awaitingGT = c.closedUntilGT && c.GT > 0`": The reference never waits for GT.
"controller.report: drop `!c.awaitingGT`": The reference never waits for GT.
"controller.obey: negate `true` (2)": Only variants ask whether HET took part.
"controller.heldByES: drop `c.ES`": A site without ES has no such signal.
"controls.read: drop `hasHET`": A site without HET has no such signal.
"controller.obey: drop `cmd.gt`": GT clears every claim by itself.
"track.watchCrossing: delete `p.leftK3, p.resetFrom = harness.Forever, harness.Forever`": Each scan under a wheel starts both times anew.
"tuned: delete `change(&set)`": The reference changes no setting.
"controller.flash: swap the sign in `start-c.flashLead-lead`": The reference's lead is zero.
"settings.timeUnderRed: swap the sign in `min(one.Speed.Time(one.Contact), two.Speed.Time(two.Contact))-s.redAfter()`": The barriers take their usual 6 s either way.
"barriers.move: delete `b.down = true`": Only a signal-controlled plant waits for its barriers, and each built-in one has some.

# Another value within the limits.
"defaults: double `20`": The road aspect starts sooner.
"defaults: double `2`": A flash is lit for a quarter of its period. Only the rate has a limit.
"defaults: double `2` (2)": The plant boots sooner.
"defaults: double `3` (2)": The barriers start sooner, still under red.
"controller.flash: negate `s.Flash(start-c.flashLead-lead, c.flashPeriod, c.flashLit)`": Flashing starts with its dark phase.
"controller.superviseRed: drop `(l.proven || !broken)`": After a break just before red the ÜS may light, and is out within the reaction time.
"controller.runRoadProgramme: double `3`": The junction's cycle is shorter.
"newController: delete `c.booting.Held(&plc.Scan{Now: -harness.Forever}, true, 0)`": The plant boots when the run starts, within its boot time.

# The SbV leaves the choice.
"controller.obey: drop `c.HET == site.HETUnstated`": Where the SbV does not say, K3 may end what HET switched on.
"track.switchOnByKey: delete `continue`": The opposite ÜS lights too, of which the SbV says nothing.
"track.admit: swap the sign in `p.trains+1`": A second train that enters one track before the plant is home is not counted. The SbV protects only one that enters afterwards.
"track.admit: delete `p.trains, p.axles = p.trains+1, max(p.axles, 0)`": The same second train is not counted.
"track.admit: delete `p.enteredAt, p.resetFrom = now, now` (2)": The same second train does not restart the reset time.
"track.admit: drop `p.direction == d.Opposite()`": The same second train goes unnoticed once the first is at K3.
"track.endPassage: drop `p.trains > 0`": At contacts and loops, red ends behind the first train although the same second one has come in.
"controller.closeOrOpen: drop `(c.closure.on || c.esSwitchesOn)`": ES closes the road even from home, of which the SbV says nothing.
"controller.Scan: drop `s.In.On(site.Mains)`": The plant is dead without its battery. The SbV has the mains feed only the charger.
"controller.followTrains: delete `continue`": A vehicle at K3 closes the road even from home, of which the SbV says nothing.
"track.admit: negate `p.reachedK3`": A vehicle at the opposite contact of a track that is claimed goes unnoticed. Two trains cannot meet there.
"track.admit: delete `return`": The lockout already keeps the departing train from the far contact.
"track.watchApproaches: delete `t.passage.requested = requested || (t.passage.requested && !withdrawn)`": K3 switches off although the request still stands, as the rule for the switch-off has it.
"track.watchApproaches: drop `(t.passage.requested && !withdrawn)`": K3 switches off although the request still stands, as the rule for the switch-off has it.
"trafficSignal.Scan: swap the sign in `t.since + t.redAfter()`": The road traffic signal shows red at once. No rule gives it a yellow.
"controller.report: negate `c.flash(s, c.uesLead)`": The ÜL flashes in the other phase.
"defaults: double `6*time.Second` (2)": The barriers rise in 12 s, of the 30 s permitted.
"newTrack: drop `hasUS`": An input that the site does not have is never on.
"track.watchApproaches: negate `withdrawn`": A request that stands behind its train does not hold the plant. That is free.
"track.watchApproaches: negate `t.heEdge.Rose(s.In.On(site.KeyHE))`": The loop alone switches on. That is free.
"controller.report: drop `signal.showing`": The magnet is inactive from the first dark phase of Bü 1. That is free.
"defaults: double `time.Second`": The lamps flash at the slowest permitted rate.
"controller.runRoadProgramme: double `2`": The junction has green for a smaller part of its cycle.
"controller.givesLight: drop `c.Changeover == site.ChangeoverByFU`": An input that the site does not have is never on.
"newController: negate `true` (2)": The plant boots once more as the run begins, within its boot time.
"controls.read: drop `hasHET` (4)": An input that the site does not have is never on.
"controls.read: negate `s.In.On(site.ButtonHAT)`": HAT acts when it is released.
"track.admit: add 1 to `0` (2)": A second vehicle may keep the plant on until its reset. That is free.
"detector.axles: add 1 to `1`": Each axle counts twice, in and out alike.
"controller.forget: negate `c.awaitingGT`": After a loss of power the road may stay closed until GT. That is failing safe.
"controller.runRoadProgramme: swap the sign in `c.roadSince+allRed`": The junction has green as soon as the crossing is home. No rule gives a pause.
"charger.charge: drop `set.ChargerTestButton`": An input that the site does not have is never on.
"trafficSignal.Scan: negate `s.Reached(t.left+t.switchOff)`": The road traffic signal ends red at the first axle over its last contact. It may end at any of them.
"defaults: double `2` (3)": The barriers come down sooner.
"trafficSignal.Scan: drop `off.covered`": The delay starts anew behind each axle in any case.
"track.admit: delete `p.trains, p.axles, p.reachedK3 = 1, 0, false`": A second vehicle on a track that is claimed goes unnoticed. That is free.
"controller.superviseRed: negate `l.proven`": The ÜS may flicker only within the reaction time of a fault.
"charger.charge: delete `volts, amps = volts-sagVolts, 0`": Without the mains, the readings are those of float charge. No rule judges them then.
"controller.goHome: negate `false` (2)": Only a variant that stores lamp faults keeps this beyond the same scan.
"track.effective: drop `s.In.On(site.KeyHE)`": The loop alone switches on. That is free.
"controller.givesLight: drop `c.Changeover == site.AutomaticChangeover`": A plant with FU also changes over by itself. No rule forbids that.
