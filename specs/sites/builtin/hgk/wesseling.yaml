version: 1
extends: base/yard
name: Wesseling and Wesseling Süd
name_de: Bf Wesseling und Bf Wesseling Süd
railway: Häfen und Güterverkehr Köln (HGK)
line: Wesseling – Hersel
source: HGK Süd 3.4.1, 3.4.2
yard:
  points:
    525: {operation: remote}
    526: {operation: remote}
    533: {operation: remote}
    534: {operation: remote}
    539: {operation: remote}
    541: {operation: remote}
    542: {operation: remote}
  signals:
    p523: {type: main, magnet: true}
    r523: {type: main, magnet: true}
    s524: {type: main, magnet: true}
    s525: {type: main, magnet: true}
    s526: {type: main, magnet: true}
    n524: {type: main, magnet: true}
    n525: {type: main, magnet: true}
    n526: {type: main, magnet: true}
    s514: {type: main, magnet: true}
    f596: {type: main, magnet: true}
    a791: {type: main, magnet: true}
    f794: {type: main, magnet: true}
    ls502: {type: shunting, magnet: true}
    ls504: {type: shunting, magnet: true}
    ls527: {type: shunting, magnet: true}
    ls531: {type: shunting, magnet: true}
    ls534: {type: shunting, magnet: true}
    ls533: {type: shunting}
    ls535: {type: shunting}
    ls536: {type: shunting}
    ls538: {type: shunting}
    ls539: {type: shunting}
  areas:
    gueterhalle:
      signals: [ls538, ls539]
      locks: {525: left, 526: left}
    bw:
      signals: [ls533, ls534, ls535, ls536]
      locks: {533: left, 534: left, 539: left, 541: left, 542: left}
      normally_on: true
  routes:
    from-p523: {signal: p523}
    from-r523: {signal: r523}
    from-s524: {signal: s524}
    from-s525: {signal: s525}
    from-s526: {signal: s526}
    from-n524: {signal: n524}
    from-n525: {signal: n525}
    from-n526: {signal: n526}
    from-s514: {signal: s514}
    from-f596: {signal: f596}
    from-ls502: {signal: ls502}
    from-ls504: {signal: ls504}
    from-ls527: {signal: ls527}
    from-ls531: {signal: ls531}
    from-ls534: {signal: ls534, points: {533: right, 534: right}}
    from-ls538: {signal: ls538, points: {525: right, 526: right}}
    ls534-to-503: {signal: ls534, light_rail: true}
    ls534-to-512: {signal: ls534, light_rail: true}
    ls504-to-503: {signal: ls504, light_rail: true}
    ls504-to-512: {signal: ls504, light_rail: true}
    s514-to-503: {signal: s514, light_rail: true}
    s514-to-512: {signal: s514, light_rail: true}
    ls531-to-503: {signal: ls531, light_rail: true}
    ls531-to-512: {signal: ls531, light_rail: true}
    ls502-to-503: {signal: ls502, light_rail: true}
    ls502-to-512: {signal: ls502, light_rail: true}
    a791-light-rail-hp1: {signal: a791, aspect: hp1, light_rail: true}
    a791-light-rail-hp2: {signal: a791, aspect: hp2, light_rail: true}
    f794-light-rail-hp1: {signal: f794, aspect: hp1, light_rail: true}
    f794-light-rail-hp2: {signal: f794, aspect: hp2, light_rail: true}
assumed: [yard.routes, yard.areas.gueterhalle.locks, yard.areas.bw.locks]
notes:
  - The SbV has no control table. It names the signals with magnets, those that guard tracks 503 and 512, and the points that each area locks. The routes and every position are assumed.
  - The SbV lists Ls 533/534 and Ls 535/536 in one row with one set of locked points, and then speaks of two areas. They are entered as one.
  - HGK Süd 3.4.2 calls the entry signal from Bonn F 764 in the station's limits, and F 794 where it speaks of the magnet.
  - Only HGK Süd 2.4.2, for Brühl-Vochem, says that a magnet is active at Zs 7 and at a dark signal. Neither is judged here.
  - The list of tracks has points 540, to the closed Cerasiv siding, locked in the left position, yet the area of the Bw names them among those that it locks. The list of tracks is followed, so they are not worked and not tested.
notes_de:
  - Die SbV enthält keinen Verschlussplan. Sie nennt die Signale mit Gleismagneten, die Signale vor den Gleisen 503 und 512 und die Weichen, die jeder Nahstellbereich verschließt. Die Fahrstraßen und alle Weichenlagen sind angenommen.
  - Die SbV nennt Ls 533/534 und Ls 535/536 in einer Zeile mit denselben verschlossenen Weichen und spricht danach von zwei Nahstellbereichen. Eingetragen sind sie als einer.
  - HGK Süd 3.4.2 nennt das Einfahrsignal aus Richtung Bonn bei den Bahnhofsgrenzen F 764, beim Gleismagneten aber F 794.
  - Nur HGK Süd 2.4.2 sagt für Brühl-Vochem, dass ein Gleismagnet bei Zs 7 und bei erloschenem Signal wirksam ist. Beides wird hier nicht beurteilt.
  - Nach dem Gleisverzeichnis ist die Weiche 540 zum stillgelegten Anschluss Cerasiv in Linkslage verschlossen; der Nahstellbereich des Bw nennt sie dennoch unter den Weichen, die er verschließt. Maßgebend ist das Gleisverzeichnis; die Weiche wird nicht umgestellt und nicht geprüft.
