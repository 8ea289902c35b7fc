# Mutants of the points controller that keep every rule, each with the reason. The reasons are model-labelled.
"points.seek: drop `!p.barred(why)`": The throw is ordered under the vehicle, but dropped again in the same scan, before a motor starts.
"points.seek: drop `!p.lie(to)`": A throw to where the points lie is over in the same scan, before a motor starts.
"points.run: swap the sign in `t.start + p.Limits.Throw`": The motor of jammed points may be cut out later. No rule gives a time for that.
"points.giveUp: delete `p.throw = nil`": Points that did not arrive show no position, and take no command until the reset. That is failing safe.
"points.goHome: negate `false`": The reset does not run played points to their preferred position. The rule asks for that after the release of a route.
"points.read: negate `p.keyLock`": EOW 3 returns when its key is turned again, and not when that is taken back. No rule says when it returns.
"points.read: drop `p.trailed`": Only a variant that latches a trailing ever sets this.
"points.scan: negate `p.Preferred != \"\"`": Only variants whose points return by themselves act in this branch.
"points.scan: drop `p.Operation == site.EOW`": Only variants whose points return by themselves act in this branch.
"points.scan: delete `return`": The reset sends spring points home although the key is turned, which the home state allows. At any other time the key suspends the return.
"points.spring: drop `p.Return == site.ByDrive`": The built-in spring points have a drive, and plain ones have no motor output.
"section.read: drop `s.circuit != \"\"`": An input with no name is never on.
"button.pressed: drop `b.signal != \"\"`": An input with no name is never on.
"passage.over: drop `allClear(p.sections)`": The train releases its route on reaching the last section. Occupied points still do not move, and the gate still waits for clear sections.
"route.cancel: delete `return`": After a reset, routes no longer lock their points. No rule says that they do, and the route goes back when its points move.
"route.takeCommands: drop `(r.Panel == \"\" || s.In.On(r.Panel.Key()))`": A panel also works while it is switched off. No rule says that it must not.
"route.admissible: drop `p.at != p.Preferred`": No built-in route leads over points with a release key. One that did could be refused until the key is turned.
"route.admissible: negate `r.id == r.yard.Panels[r.Panel].Correction`": Only a variant that insists on the correcting route runs this.
"area.scan: drop `!slices.ContainsFunc(a.yard.routes.all, func(r *route) bool { return r.set && a.excludes(r`": NBE is taken under a route, whose signal goes back as its points move. No rule says which of the two gives way.
"controller.newArea: delete `p.area = a` (2)": The signaller can still throw the keyed points during local operation. The rule locks only their neighbours.
"gate.scan: drop `g.wanted` (2)": Sh 1 still needs its route, and the gate open and locked.
"signal.show: drop `g.zs7`": Zs 7 shows only while its button is held, with the magnet active. No rule says how long it shows.
"advanceIndicator.show: drop `len(lie) > 0`": It lights a picture that the indicator does not have, and that has no wire.
"advanceIndicator.show: move the boundary of `len(lie) > 0`": It lights a picture that the indicator does not have, and that has no wire.
"advanceIndicator.show: move the boundary of `len(a.protecting) > 0`": An indicator with no protecting position shows blue outside the way, in place of nothing. That is free.
"advanceIndicator.show: add 1 to `0`": Every built-in route that lists indicators lists more than one, so nothing changes.
"build: delete `d.Advance = maps.Clone(d.Advance)`": The copy only keeps a seeded defect from changing the site.
"build: delete `program = withRealMachines(program, d)`": This simulates the real machines of a site that has them, and is no part of the controller.
"route.prove: drop `r.TargetLamp`": It lights a lamp that the route does not have, and that has no wire.
"points.read: drop `p.returning`": EOW 3 returns only if it is free as its key is taken back. No rule says when it returns.
"gate.scan: drop `!is(site.GateOpen)`": The gate's motor output stays on at the open end. No rule says that the controller, and not the drive, must cut it.
"points.scan: delete `p.returning = p.returning || idle || (left && p.returnsAfterUse)`": Only variants whose points return by themselves act here.
"route.admissible: drop `(!r.yard.uncorrected[r.Panel] || r.id == r.yard.Panels[r.Panel].Correction)`": Only a variant that insists on the correcting route runs this.
"signal.show: negate `g.Type == site.MainSignal`": Hp 0 stays lit beside Sh 1 at shunting signals, and not at main signals. No rule says either.
"area.scan: drop `working` (2)": The lamp beside the key shows the end position outside local operation too. No rule forbids that.
"signal.show: drop `g.Zs7`": A signal without Zs 7 has no wire for its button.
"area.scan: delete `p.seek(s, p.at, byRoute)`": NBE does not throw the locked points itself. That is free.
"area.excludes: drop `slices.ContainsFunc(r.points, func(p placed) bool { return p.area == a })`": At the built-in sites, no route that is then admitted moves a locked set of points.
"passage.over: add 1 to `0`": A train does not release a route of one section by itself. No rule says that it must.
"points.run: delete `s.Reached(t.start + p.Limits.Throw)`": The motor of jammed points may be cut out later. No rule gives a time for that.
"build: delete `alter(d)`": This applies a seeded defect, and is no part of the controller.
"controller.goHome: negate `s.level`": A section is read wrongly only while the reset is pressed, which is less than the reaction time. No motor starts.
"points.goHome: drop `p.Preferred != \"\"`": The reset does not run played points to their preferred position. The rule asks for that after the release of a route.
"points.lie: drop `(p.throw == nil || p.throw.to == at)`": A route may clear in the moment between a command and the start of the motor. The points are still detected then, and it goes back as they move.
"points.locked: add 1 to `0`": One route does not lock its points. No rule says that it does, and the route goes back when its points move.
"points.takeCommands: delete `p.stored = p.stored || (commanded && p.storesCommands)`": Only a variant that stores commands sets this.
"route.admissible: drop `!slices.ContainsFunc(r.points, func(p placed) bool { return p.keyLock && p.at != p.Preferr`": No built-in route leads over points with a release key.
"points.order: negate `false`": A route, an area or the preferred position has only one try at the points. No rule asks for a second.
"gate.scan: drop `!is(site.GateLocked)`": The gate starts to close in the instant in which its lock is released, and a played lock lets go at once.
"points.goHome: negate `p.lie(site.Left)`": The reset does not run points that are in no end position. The rig lays played points home itself.
