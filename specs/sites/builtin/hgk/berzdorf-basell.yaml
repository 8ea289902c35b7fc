version: 1
extends: base/yard
name: Berzdorf, Basell siding and gate
name_de: Bft Berzdorf, Anschluss Basell mit Tor
railway: Häfen und Güterverkehr Köln (HGK)
line: Hürth-Kendenich – Köln-Godorf Hafen
source: HGK Süd 2.4.2
yard:
  points:
    966: {operation: remote, section: 966}
    967: {operation: remote, section: 967}
  sections:
    966: {track_circuit: true}
    967: {track_circuit: true}
  signals:
    ls972: {type: shunting, magnet: true, active_when_dark: true}
    ls978: {type: shunting, magnet: true, active_when_dark: true}
    ls979: {type: shunting, magnet: true, active_when_dark: true}
    n971: {type: main, magnet: true, active_when_dark: true, zs7: true}
  routes:
    to-979: {signal: ls972, gate: basell, points: {966: right, 967: right}, sections: [966, 967]}
    979-to-971: {signal: ls979, gate: basell, points: {966: right, 967: right}, sections: [967, 966]}
    from-978: {signal: ls978, points: {967: left}, sections: [967]}
    from-n971: {signal: n971}
  areas:
    basell: {signals: [ls978, ls979], locks: {966: left, 967: left}}
  gates:
    basell: {closes_after: [966, 967]}
assumed:
  - yard.sections
  - yard.signals.n971.zs7
  - yard.routes.to-979.signal
  - yard.routes.to-979.points
  - yard.routes.to-979.sections
  - yard.routes.979-to-971.points
  - yard.routes.979-to-971.sections
  - yard.routes.from-978
  - yard.routes.from-n971
  - yard.areas.basell.locks
notes:
  - The SbV has no track plan. Every position is assumed, and so are the signal at which the route into the siding starts, the routes from Ls 978 and N 971, and that the sections are track circuits.
  - Every main and Ls signal of Bf Brühl-Vochem has a 2000 Hz magnet. N 971 stands here for the main signals.
notes_de:
  - Die SbV enthält keinen Gleisplan. Angenommen sind alle Weichenlagen, das Startsignal der Rangierstraße in den Anschluss, die Fahrstraßen ab Ls 978 und N 971 sowie die Gleisfreimeldung durch Gleisstromkreise.
  - Alle Haupt- und Ls-Signale des Bf Brühl-Vochem haben einen 2000-Hz-Gleismagneten. N 971 steht hier für die Hauptsignale.
