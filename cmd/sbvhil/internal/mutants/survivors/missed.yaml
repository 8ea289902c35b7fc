# Mutants of any family that do not conform, and that no rule fails. They count as missed. The reasons are model-labelled.
"controller.show: drop `c.givesLight(s.In, head)`": A lamp with both filaments broken gives light. The specs take that for a fault injection that does not work, and are inconclusive.
"controller.closeOrOpen: drop `(c.heldByES(s) && (c.closure.on || c.esSwitchesOn))`": ES stops only the reset time, so an axle over K3 still switches off under a stranded train. That defeats the key's purpose, but the rule names only the reset time, and a contact cannot tell such a train from one that has gone.
"signal.show: delete `light(s, g.id.Zs7(), true)`": A signal in a yard never shows Zs 7. No rule says that it must, so its magnet at Zs 7 stays undecided.
"signal.show: negate `true` (5)": A signal in a yard never shows Zs 7, so its magnet at Zs 7 stays undecided.
"signal.show: drop `(g.Zs7 && g.giveZs7.pressed(s))`": A signal in a yard never shows Zs 7, so its magnet at Zs 7 stays undecided.
"signal.show: negate `r == nil`": A signal in a yard never shows Zs 7, so its magnet at Zs 7 stays undecided.
"controller.closeOrOpen: negate `c.closure.on`": With ES turned at home, the plant switches on and off by turns. No rule says what ES does there.
"controller.scanPoints: delete `p.command(p.towards)`": WGT does not throw points that were forced over. The next case cannot lay them, and is inconclusive.
