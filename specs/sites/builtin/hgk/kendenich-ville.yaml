version: 1
extends: base/yard
name: Hürth-Kendenich to Ville Nord and the Nord-Süd-Bahn
name_de: Hürth-Kendenich – Ville Nord und Nord-Süd-Bahn
railway: Häfen und Güterverkehr Köln (HGK)
line: Hürth-Kendenich – Nord-Süd-Bahn
source: HGK Süd 1.4–1.8, 2.4.1
yard:
  points:
    761: {operation: eow, wht: true, vertical: right, preferred: right}
    772: {operation: eow, wht: true, vertical: right, preferred: right}
    92: {operation: eow, wht: true, vertical: right, preferred: left}
    93: {operation: eow, wht: true, vertical: right, preferred: left}
    9113: {operation: route, preferred: left}
  advance_indicators:
    a761: {vertical: {761: right}, horizontal: {761: left}, preferred: true}
    a772: {vertical: {772: right}, horizontal: {772: left}, preferred: true}
    a92: {vertical: {92: right, 93: right}, horizontal: {92: left}, preferred: true}
    a772-mitte: {vertical: {772: left}, protecting: {772: right}}
    a772-ville: {vertical: {772: right}, protecting: {772: left}, preferred: true}
    a92-ville: {vertical: {92: right, 93: right}, protecting: {92: left, 93: left}}
    a92-nsb: {vertical: {92: left, 93: left}, protecting: {92: right, 93: right}, preferred: true}
  signals:
    ls752c: {type: shunting}
    ls308i: {type: shunting}
    f295: {type: main, magnet: true}
    f296: {type: main, magnet: true}
  panels:
    kendenich: {name: Bf Hürth-Kendenich, correction: to-nsb}
    mitte: {name: Awanst Hürth Mitte}
    ville: {name: Awanst Ville Nord}
  routes:
    to-mitte:
      panel: kendenich
      indicators: {a761: vertical, 761: vertical, a772: horizontal, 772: horizontal}
      points: {761: right, 772: left, 9113: right}
      sections: [761, 772]
      target_lamp: true
      signal: ls752c
    to-ville:
      panel: kendenich
      indicators: {a761: vertical, 761: vertical, a772: vertical, 772: vertical, a92: vertical, 92: vertical, 93: vertical}
      points: {761: right, 772: right, 92: right, 93: right}
      sections: [761, 772, 92, 93]
      target_lamp: true
      signal: ls752c
    to-nsb:
      panel: kendenich
      indicators: {a761: vertical, 761: vertical, a772: vertical, 772: vertical, a92: horizontal, 92: horizontal}
      points: {761: right, 772: right, 92: left}
      sections: [761, 772, 92]
      signal: ls752c
    from-mitte:
      panel: mitte
      indicators: {a761: horizontal, 761: horizontal, a772-mitte: vertical, 772: horizontal}
      points: {761: left, 772: left, 9113: right}
      sections: [772, 761]
      target_lamp: true
      signal: ls308i
    from-ville:
      panel: ville
      indicators: {a761: horizontal, 761: horizontal, a772-ville: vertical, 772: vertical, a92-ville: vertical, 92: vertical, 93: vertical}
      points: {761: left, 772: right, 92: right, 93: right}
      sections: [93, 92, 772, 761]
      target_lamp: true
    from-nsb:
      counter: nsb
      indicators: {a761: horizontal, 761: horizontal, a772-ville: vertical, 772: vertical, a92-nsb: vertical, 92: horizontal, 93: horizontal}
      points: {761: left, 772: right, 92: left, 93: left}
      sections: [92, 772, 761]
    f295-light-rail: {signal: f295, aspect: hp1, light_rail: true}
    f296-light-rail: {signal: f296, aspect: hp1, light_rail: true}
assumed:
  - yard.points.761.vertical
  - yard.points.761.preferred
  - yard.points.772.vertical
  - yard.points.92.vertical
  - yard.points.93.vertical
  - yard.points.9113.preferred
  - yard.advance_indicators.a772-mitte.protecting
  - yard.advance_indicators.a772-ville.protecting
  - yard.advance_indicators.a92-ville.protecting
  - yard.advance_indicators.a92-nsb.protecting
  - yard.routes.to-mitte.points.9113
  - yard.routes.from-mitte.points.9113
  - yard.routes.from-mitte.signal
  - yard.routes.to-mitte.sections
  - yard.routes.to-ville.sections
  - yard.routes.to-nsb.sections
  - yard.routes.from-mitte.sections
  - yard.routes.from-ville.sections
  - yard.routes.from-nsb.sections
notes:
  - The tables of HGK Süd 1.6 give pictures, not positions. A vertical bar is taken to mean the right position, and every position here follows from that.
  - The preferred way runs between Hürth-Kendenich and the Nord-Süd-Bahn, but the tables give W761 one picture for each direction. That towards the Nord-Süd-Bahn is taken as preferred. The preferred position of W93 comes from the second table alone.
  - Both tables name one advance indicator for W761, with no direction. It is entered once.
  - The SbV does not say which sections a route needs clear, nor which positions protect. Each EOW is assumed to have a section of its own.
  - Protection points 9113 and the Ls signal at Hürth Mitte, taken to be Ls 308 I, are worked by InfraServ's signaller on request. Here the motor outputs of 9113 stand for that request.
  - The magnets of F 295 and F 296 (HGK Süd 2.4.1) belong to the station's interlocking. Skip pzb-magnet to test the EOW plant alone.
notes_de:
  - Die Tabellen in HGK Süd 1.6 nennen Signalbilder, keine Weichenlagen. Angenommen ist, dass der senkrechte Balken Rechtslage bedeutet; daraus folgen alle Lagen.
  - Vorzugslage ist die Relation Hürth-Kendenich – Nord-Süd-Bahn; die Tabellen nennen für Weiche 761 aber je Richtung ein anderes Signalbild. Als Vorzugslage gilt das in Richtung Nord-Süd-Bahn. Die Vorzugslage der Weiche 93 folgt allein aus der zweiten Tabelle.
  - Beide Tabellen nennen für Weiche 761 einen vorgezogenen Weichenlagemelder ohne Richtung. Er ist einmal eingetragen.
  - Die SbV sagt weder, welche Abschnitte für einen Fahrweg frei sein müssen, noch welche Lage die Schutzstellung ist. Angenommen ist ein eigener Achszählkreis je EOW.
  - Die Schutzweiche 9113 und das Ls-Signal in Hürth Mitte, angenommen als Ls 308 I, bedient auf Anforderung der Fahrdienstleiter von InfraServ. Die Motorausgänge der Weiche 9113 stehen hier für diese Anforderung.
  - Die Gleismagnete an F 295 und F 296 (HGK Süd 2.4.1) gehören zum Stellwerk des Bahnhofs. Wer nur die EOW-Anlage prüft, lässt die Regel zu den Gleismagneten aus.
