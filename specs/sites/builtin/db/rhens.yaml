version: 1
name: Bf Rhens, Stellwerk Rf (Sp Dr S 60)
kind: interlocking
railway: Deutsche Bundesbahn (DB)
line: Koblenz – Mainz
source: Bahnhofsbuch Rhens, Anlage 14
interlocking:
  release: by-train
  signals: [a1, n2, f1, p1]
  shunt_signals: [w3, w13]
  targets: [track-2, mainz, track-1, koblenz]
  sections: [2-1, 2-3, w2-3, 2-1-plus, w11, w12, 1-1-plus, 1-5, 1-6, w13, 1-1, 1-2, 1-3, w1]
  machines: played
  points:
    1: {section: w1}
    2: {section: w2-3}
    3: {section: w2-3}
    11: {section: w11}
    12: {section: w12}
    13: {section: w13}
  routes:
    a:
      signal: a1
      target: track-2
      shunt_signals: [w3]
      points: {2: left, 3: left}
      sections: [2-1, 2-3, w2-3]
    n:
      signal: n2
      target: mainz
      points: {11: right, 12: right}
      sections: [2-1-plus, w11, w12]
    f:
      signal: f1
      target: track-1
      shunt_signals: [w13]
      points: {13: right}
      sections: [1-1-plus, 1-5, 1-6, w13]
    p:
      signal: p1
      target: koblenz
      points: {1: left}
      sections: [1-1, 1-2, 1-3, w1]
  panel_lighting: true
  route_card: [a, n, f, p]
  dc_60v: true
  points_supply: true
  limits:
    reaction: 2 s
    release: 2 s
    throw: 6 s
    restart: 5 s
    flash_rate: {min: 40, max: 120}
assumed:
  - interlocking.limits
  - interlocking.release
  - interlocking.machines
  - interlocking.targets
  - interlocking.routes.a.target
  - interlocking.routes.n.target
  - interlocking.routes.f.target
  - interlocking.routes.p.target
notes:
  - Only the four routes of the route card are described, not the whole station. The card leaves flank protection out, and so does this site.
  - The card's raised numerals follow a hyphen here, so that 2-3 is section 3 of track 2. Three entries of the copy used are doubtful, and should be checked on site. It has a raised "1+" for each track (2-1-plus, 1-1-plus), and a plain "13" after sections 1 and 2 of track 1, which is read as 1-3.
  - The card writes "W 2, 3" but "W 11, W 12". The first is read as one section that holds both points.
  - The card underlines points 3, 12 and 13 as facing. All points are tested alike.
  - Clause 3.1.2 allows one train at a time in the station. That binds the signaller, so the four routes are not taken to exclude each other.
  - The instruction does not say what the target buttons are called, and names no controls to throw single points, take a route back or silence the alarm. WGT, FHT and WuT are assumed.
  - Clause 1.1 says only that audible alarms point to a fault. That the loss of the lighting sounds one is read from it.
notes_de:
  - Beschrieben sind nur die vier Fahrstraßen der Fahrstraßenkarte, nicht der ganze Bahnhof. Wie auf der Karte fehlt der Flankenschutz.
  - Die hochgestellten Ziffern der Karte stehen hier nach einem Bindestrich; 2-3 ist Abschnitt 3 des Gleises 2. Drei Einträge der benutzten Abschrift sind unsicher und vor Ort zu prüfen. Sie hat je Gleis ein hochgestelltes „1+“ und nach den Abschnitten 1 und 2 des Gleises 1 eine „13“, die als 1-3 gelesen wird.
  - Die Karte schreibt „W 2, 3“, aber „W 11, W 12“. Das Erste wird als ein Abschnitt mit beiden Weichen gelesen.
  - Auf der Karte sind die Weichen 3, 12 und 13 als spitz befahren unterstrichen. Alle Weichen werden gleich geprüft.
  - Nach Ziffer 3.1.2 darf jeweils nur ein Zug im Bahnhof fahren. Das bindet den Fahrdienstleiter; die vier Fahrstraßen schließen sich hier deshalb nicht aus.
  - Die Betriebsanweisung sagt nicht, wie die Zieltasten heißen, und nennt keine Tasten am Stelltisch, um Weichen einzeln umzustellen, eine Fahrstraße zurückzunehmen oder den Wecker abzustellen. Angenommen sind WGT, FHT und WuT.
  - Ziffer 1.1 sagt nur, dass akustische Störanzeigen auf eine Störung hinweisen. Daraus wird gelesen, dass der Ausfall der Stelltischausleuchtung eine solche auslöst.
