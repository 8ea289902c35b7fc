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
