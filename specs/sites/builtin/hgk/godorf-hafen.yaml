version: 1
extends: base/yard
name: Köln-Godorf Hafen, EOW plant
name_de: Bf Köln-Godorf Hafen, EOW-Anlage
railway: Häfen und Güterverkehr Köln (HGK)
line: Hürth-Kendenich – Köln-Godorf Hafen
source: HGK Süd 2.4.3, 1.6
yard:
  in_depth: [21]
  points:
    5: {operation: eow, wht: true}
    6: {operation: eow, wht: true}
    7: {operation: eow, wht: true}
    8: {operation: eow, wht: true}
    10: {operation: eow, wht: true}
    11: {operation: eow, wht: true}
    12: {operation: eow, wht: true}
    13: {operation: eow, wht: true}
    14: {operation: eow, wht: true}
    15: {operation: eow, wht: true}
    16: {operation: eow, wht: true}
    19: {operation: eow, wht: true}
    21: {operation: eow, wht: true}
    22: {operation: eow, wht: true}
    23: {operation: eow, wht: true}
    24: {operation: eow, wht: true}
    25: {operation: eow, wht: true}
    26: {operation: eow, wht: true}
    27: {operation: eow, wht: true}
    28: {operation: eow, wht: true}
    35: {operation: eow, wht: true}
    37: {operation: eow, wht: true}
    38: {operation: eow, wht: true}
    40: {operation: eow, wht: true}
    41: {operation: eow, wht: true}
    43: {operation: eow, wht: true}
    44: {operation: eow, wht: true}
    46: {operation: eow, wht: true}
    47: {operation: eow, wht: true}
    48: {operation: eow, wht: true}
    49: {operation: eow, wht: true}
    50: {operation: eow, wht: true}
    53: {operation: eow, wht: true}
    55: {operation: eow, wht: true}
    56: {operation: eow, wht: true}
    57: {operation: eow, wht: true}
    64: {operation: eow, wht: true}
    93: {operation: eow, wht: true}
    94: {operation: eow, wht: true}
    95: {operation: eow, wht: true}
    96: {operation: eow, wht: true}
  signals:
    ls1-3: {type: shunting}
    ls4: {type: shunting}
    ls5: {type: shunting}
    ls6: {type: shunting}
    ls7: {type: shunting}
    ls8: {type: shunting}
    ls9-19: {type: shunting}
    ls25-29: {type: shunting}
    ls4a: {type: shunting}
    ls5a: {type: shunting}
    ls6a: {type: shunting}
    lsw5: {type: shunting, kennlicht_alone: true}
  areas:
    hafen:
      signals: [ls1-3, ls4, ls5, ls6, ls7, ls8, ls9-19, ls25-29, ls4a, ls5a, ls6a, lsw5]
      normally_on: true
  panels:
    1: {name: "Fahrwegstelltafel 1 (Gleise 25–29)"}
    2: {name: "Fahrwegstelltafel 2 (Gleise 30–32)"}
    3: {name: "Fahrwegstelltafel 3 (Gleise 9–15, 18, 19, 51, 52, 54–57)"}
    4: {name: "Fahrwegstelltafel 4 (Nordkopf)"}
  routes:
    to-25: {panel: 1, target_lamp: true, points: {43: left, 48: left}, sections: [43, 48]}
    to-26: {panel: 1, target_lamp: true, points: {43: left, 48: right}, sections: [43, 48]}
    to-27: {panel: 1, target_lamp: true, points: {43: right, 95: left}, sections: [43, 95]}
    to-28: {panel: 1, target_lamp: true, points: {43: right, 95: right, 96: left}, sections: [43, 95, 96]}
    to-29: {panel: 1, target_lamp: true, points: {43: right, 95: right, 96: right}, sections: [43, 95, 96]}
    to-30: {panel: 2, target_lamp: true, points: {93: left}, sections: [93]}
    to-31: {panel: 2, target_lamp: true, points: {93: right, 94: left}, sections: [93, 94]}
    to-32: {panel: 2, target_lamp: true, points: {93: right, 94: right}, sections: [93, 94]}
    to-9: {panel: 3, target_lamp: true, points: {21: left, 22: left, 23: left}, sections: [21, 22, 23]}
    to-10: {panel: 3, target_lamp: true, points: {21: left, 22: left, 23: right, 24: left}, sections: [21, 22, 23, 24]}
    to-11: {panel: 3, target_lamp: true, points: {21: left, 22: left, 23: right, 24: right}, sections: [21, 22, 23, 24]}
    to-12: {panel: 3, target_lamp: true, points: {21: left, 22: right, 25: left}, sections: [21, 22, 25]}
    to-13: {panel: 3, target_lamp: true, points: {21: left, 22: right, 25: right, 26: left}, sections: [21, 22, 25, 26]}
    to-14: {panel: 3, target_lamp: true, points: {21: left, 22: right, 25: right, 26: right}, sections: [21, 22, 25, 26]}
    to-15: {panel: 3, target_lamp: true, points: {21: right, 27: left, 28: left}, sections: [21, 27, 28]}
    to-18: {panel: 3, target_lamp: true, points: {21: right, 27: left, 28: right, 35: left}, sections: [21, 27, 28, 35]}
    to-19: {panel: 3, target_lamp: true, points: {21: right, 27: left, 28: right, 35: right}, sections: [21, 27, 28, 35]}
    to-51-52: {panel: 3, target_lamp: true, points: {21: right, 27: right, 37: left}, sections: [21, 27, 37]}
    to-54-55: {panel: 3, target_lamp: true, points: {21: right, 27: right, 37: right, 38: left}, sections: [21, 27, 37, 38]}
    to-56-57: {panel: 3, target_lamp: true, points: {21: right, 27: right, 37: right, 38: right}, sections: [21, 27, 37, 38]}
    north-1: {panel: 4, target_lamp: true, points: {5: left, 6: left, 7: right, 8: left}, sections: [5, 6, 7, 8]}
    north-2: {panel: 4, target_lamp: true, points: {5: left, 6: right, 10: right, 11: right}, sections: [5, 6, 10, 11]}
    north-3: {panel: 4, target_lamp: true, points: {5: right, 12: left, 13: right, 14: left}, sections: [5, 12, 13, 14]}
    north-4: {panel: 4, target_lamp: true, points: {5: right, 12: right, 15: right, 16: right}, sections: [5, 12, 15, 16]}
    from-4: {signal: ls4}
    from-5: {signal: ls5}
    from-6: {signal: ls6}
    from-7: {signal: ls7}
    from-8: {signal: ls8}
citations:
  eow-occupied: {basis: derived}
  eow-disturbed: {basis: derived}
  eow-wht: {basis: derived}
assumed:
  - yard.in_depth
  - yard.routes
  - yard.areas.hafen.normally_on
  - yard.points.5.wht
  - yard.points.6.wht
  - yard.points.7.wht
  - yard.points.8.wht
  - yard.points.10.wht
  - yard.points.11.wht
  - yard.points.12.wht
  - yard.points.13.wht
  - yard.points.14.wht
  - yard.points.15.wht
  - yard.points.16.wht
  - yard.points.19.wht
  - yard.points.21.wht
  - yard.points.22.wht
  - yard.points.23.wht
  - yard.points.24.wht
  - yard.points.25.wht
  - yard.points.26.wht
  - yard.points.27.wht
  - yard.points.28.wht
  - yard.points.35.wht
  - yard.points.37.wht
  - yard.points.38.wht
  - yard.points.40.wht
  - yard.points.41.wht
  - yard.points.43.wht
  - yard.points.44.wht
  - yard.points.46.wht
  - yard.points.47.wht
  - yard.points.48.wht
  - yard.points.49.wht
  - yard.points.50.wht
  - yard.points.53.wht
  - yard.points.55.wht
  - yard.points.56.wht
  - yard.points.57.wht
  - yard.points.64.wht
  - yard.points.93.wht
  - yard.points.94.wht
  - yard.points.95.wht
  - yard.points.96.wht
notes:
  - The SbV has no track plan. It says which EOW and tracks belong to each panel; every route, position and section is assumed. Enter the real control table before a sign-off.
  - EOW 93 and 94 belong to panel 2, but are missing from the SbV's list of EOW. EOW 3 and 80 are the sites hgk/godorf-eow-3 and hgk/godorf-eow-80.
  - EOW 44, 46, 47 and 53 are double slips. Each is entered as one machine.
  - Indicator colours and WHT are described for the line to Ville Nord (HGK Süd 1.6), and taken to hold here too.
  - The signal at the hump is called both Ls W 5 and Ls 5. The SbV names no points that the local-operation area locks.
  - The long axle-counting and power cases run only at the EOW under in_depth. Every EOW gets the cases that prove its own wiring.
notes_de:
  - Die SbV enthält keinen Gleisplan. Sie nennt die EOW und Gleise jeder Fahrwegstelltafel; alle Fahrwege, Weichenlagen und Achszählkreise sind angenommen. Vor einer Abnahme ist der wirkliche Verschlussplan einzutragen.
  - Die EOW 93 und 94 gehören zur Fahrwegstelltafel 2, fehlen aber in der Aufzählung der EOW. Die EOW 3 und 80 werden als eigene Anlagen geprüft.
  - Die EOW 44, 46, 47 und 53 sind doppelte Kreuzungsweichen. Jede ist mit einem Antrieb eingetragen.
  - Die Farben der Weichenlagemelder und die Weichenhilfstaste sind für die Strecke nach Ville Nord beschrieben (HGK Süd 1.6). Angenommen ist, dass sie auch hier gelten.
  - Das Signal am Ablaufberg heißt teils Ls W 5, teils Ls 5. Die SbV nennt keine Weichen, die der Nahstellbereich verschließt.
  - Die langen Prüffälle zu Achszählung und Stromversorgung laufen nur an den vertieft geprüften EOW. An jeder EOW laufen die Prüffälle, die ihre eigene Verdrahtung nachweisen.
