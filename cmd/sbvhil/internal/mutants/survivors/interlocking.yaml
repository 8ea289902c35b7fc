# Mutants of the interlocking controller that keep every rule, each with the reason. The reasons are model-labelled.
"controller.scanCrossing: negate `c.Crossing.Flashing`": The crossing shows steady red. Whether its red flashes is a rule of the crossing's own site.
"controller.scanCrossing: drop `s.Reached(x.since+c.crossingDelay)`": The reference has no such delay, so nothing changes.
"controller.pressed: drop `fell`": Only a variant whose buttons act on their release runs this.
"controller.scanPoints: drop `!c.powered`": A throw that was under way finishes without the 60 V, which is free. No button starts one.
"controller.workSignal: drop `m.cautionWaits` (2)": The reference keeps no request, and overwrites this in the next scan.
"controller.workRelease: drop `r.set`": Releasing a route that is not set changes nothing.
"controller.superviseRoute: drop `(r.proved || r.pointsLie(s))`": Only a variant that reports its routes late reads this.
"controller.isFree: drop `(c.commandsWait || want.points.canStart(s))`": The route is reported as set although its points cannot start. They stay still and the signal stays at stop, and the report is free.
"controller.workRoute: drop `!r.set`": A second request for a route that is set commands points that lie right already, so nothing moves.
"controller.followTrain: drop `r.behind.Held(s, r.passed && !axle, c.replacementDelay)`": The reference puts its signal back at the first axle, so this delay never acts.
"controller.workRelease: drop `c.Release == site.ReleaseByHand`": It steps a counter that a site with release by train does not have.
"controller.scanPanel: negate `c.DC60` (2)": Rhens has supervised lighting too, and Poll has no such signal, so nothing changes at either.
"controller.followTrain: drop `r.clear`": Only a variant whose trains release their routes reads this.
"controller.followTrain: negate `r.entered`": Only a variant whose trains release their routes reads this.
"controller.scanCrossing: drop `(!c.Crossing.Flashing || c.flash(s, x.since+c.crossingDelay))`": The crossing shows steady red. Whether its red flashes is a rule of the crossing's own site.
"controller.scanCrossing: negate `c.flash(s, x.since+c.crossingDelay)`": The flashing starts with its dark phase, which is allowed.
"controller.workSignal: drop `!halt` (2)": The reference keeps no request, and overwrites this in the next scan.
"controller.workSignal: negate `halt` (2)": The reference keeps no request, and overwrites this in the next scan.
"controller.pressed: drop `s.In.Any(wires...)`": Only a variant whose buttons act on their release runs this.
"controller.pressed: drop `(len(wires) == 1 || s.In.Any(wires...))`": Only a variant whose buttons act on their release runs this.
"defaults: double `2` (2)": The panel restarts sooner, which is within the limit.
"controller.scanPoints: negate `p.running` (2)": The motor of obstructed points is not cut out. No rule gives a time for that.
"controller.scanTram: negate `false`": The reference keeps no tram waiting, and overwrites this in the next scan.
"points.canStart: drop `fed(s, p.supply)`": The route is reported as set with the points' supply off. The motor is still cut off in the same scan, and the signal stays at stop.
"controller.scanPanel: drop `(dark || discharging || signalFailed || c.alarmLatches)`": The alarm lasts until WuT is pressed, also after the repair, which is free.
"withMachines: delete `program = plc.PointMachine(p.id, site.Left, (c.Limits.Throw / 2).Round(time.Millisecond)).`": This simulates the real machines of a site that has them, and is no part of the controller.
"controller.pressed: negate `len(wires) == 1`": Only a variant whose buttons act on their release runs this.
"controller.scanPoints: delete `p.commanded = !p.running && c.commandsWait`": A command waits until the section is clear and the supply on, and a throw stops for a vehicle. Both are free.
"controller.workRelease: drop `!fht`": The reference keeps no request, and overwrites this in the same scan.
"controller.scanCrossing: negate `x.on` (3)": The crossing has no timed reset. That is a rule of the crossing's own site.
"controller.scanCrossing: negate `held`": The crossing has no timed reset. That is a rule of the crossing's own site.
"controller.pressed: delete `b.armed = b.armed && !acts`": Only a variant whose buttons act on their release runs this.
"controller.pressed: drop `!acts`": Only a variant whose buttons act on their release runs this.
"controller.pressed: negate `b.armed` (3)": Only a variant whose buttons act on their release runs this.
"controller.pressed: add 1 to `1` (2)": Only a variant whose buttons act on their release runs this.
"controller.followTrain: negate `axle` (2)": The reference puts its signal back at the first axle, so this delay never acts.
"controller.scanPoints: double `2`": The motor of obstructed points is cut out later. No rule gives a time for that.
"controller.showIndicators: drop `lit` (4)": Only a variant whose indicators need the key puts them out.
"controller.showIndicators: drop `lit` (2)": Only a variant whose indicators need the key puts them out.
"controller.showIndicators: drop `lit` (3)": Only a variant whose indicators need the key puts them out.
"controller.showIndicators: drop `lit`": Only a variant whose indicators need the key puts them out.
"controller.superviseRoute: drop `r.set` (2)": Only a variant that reports its routes late reads this.
"controller.giveUp: delete `p.towards, p.since, p.returning = p.towards.other(), s.Now, true`": Only a variant whose points run back runs this.
"controller.giveUp: delete `s.Reached(s.Now + time.Millisecond)`": Only a variant whose points run back runs this.
"withMachines: double `time.Millisecond`": This simulates the real machines of a site that has them, and is no part of the controller.
"controller.superviseRoute: delete `r.spent = true`": A signal that dropped for a fault clears again. That is free.
"controller.scanPanel: drop `(c.PanelLighting || c.DC60)`": A panel without supervised lighting has no wire for this lamp.
"points.command: negate `false`": It is overwritten in the same scan.
"controller.scanCrossing: drop `x.on` (2)": It switches off a crossing that is off.
"controller.followTrain: drop `r.entered`": Only a variant whose trains release their routes reads this.
"controller.scanPoints: drop `p.running` (2)": It stops a motor that is not running.
"defaults: double `400 * time.Millisecond`": The counters step more slowly, within their limit.
"controller.workRoute: drop `c.live`": A button does not act without the panel in any case.
"controller.scanCrossing: drop `!axle`": The crossing switches off behind the first axle. Any axle may have that effect here; the crossing's own site asks for the last.
"controller.workSignal: drop `!train`": Only a variant whose trains end the Vorsichtsignal runs this.
"controller.showIndicators: drop `!fed(s, c.supply)`": The indicators stay lit without the supply. Nothing is judged then.
"controller.workSignal: drop `c.mayShow()`": Switching the panel off does not end the Vorsichtsignal. That is free.
"controller.scanCrossing: negate `s.In.On(site.KeyOn)`": The crossing switches on as its key is released, still in time.
"controller.workSignal: negate `m.cautionWaits` (2)": The reference keeps no request, and overwrites this in the next scan.
