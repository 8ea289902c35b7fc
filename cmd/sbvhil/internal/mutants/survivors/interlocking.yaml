# Mutants of the interlocking controller that keep every rule, each with the reason. The reasons are model-labelled.
"controller.scanCrossing: negate `c.Crossing.Flashing`": The crossing shows steady red. Whether its red flashes is a rule of the crossing's own site.
"controller.scanCrossing: drop `s.Reached(x.since+c.crossingDelay)`": The reference has no such delay, so nothing changes.
"controller.pressed: drop `fell`": Only a variant whose buttons act on their release runs this.
"controller.scanPoints: drop `!c.powered`": A throw that was under way finishes without the 60 V, which is free. No button starts one.
"controller.workSignal: drop `m.cautionWaits` (2)": The reference keeps no request, and overwrites this in the next scan.
"controller.workRelease: drop `r.set`": Releasing a route that is not set changes nothing.
"controller.superviseRoute: drop `(r.proved || r.pointsLie(s))`": Only a variant that reports its routes late reads this.
"controller.isFree: drop `(c.commandsWait || want.points.canStart(s))`": The route is reported as set although its points cannot start. They stay still and the signal stays at stop, and the report is free.
