version: 1
extends: base/yard
name: Köln-Godorf Hafen, EOW 3 to the SDO siding
name_de: Bf Köln-Godorf Hafen, EOW 3 zum Anschluss SDO
railway: Häfen und Güterverkehr Köln (HGK)
line: Hürth-Kendenich – Köln-Godorf Hafen
source: HGK Süd 2.4.3, 1.6
yard:
  points:
    3:
      operation: eow
      preferred: left
      release_key: true
      trailing: {counter: 3-siding, leg: right}
      wht: true
citations:
  eow-occupied: {basis: derived}
  eow-disturbed: {basis: derived}
  eow-wht: {basis: derived}
assumed: [yard.points.3.wht]
notes:
  - The square key at the indicator is the signal points.3.throw.
  - The counting point on the trailing side is taken to lie outside the points' own section.
  - Indicator colours and WHT are described for the line to Ville Nord (HGK Süd 1.6), and taken to hold here too.
notes_de:
  - Der Vierkantschlüssel am Weichenlagemelder ist am Prüfstand als Umstellbefehl der Weiche 3 angeschlossen.
  - Angenommen ist, dass der Achszählkontakt der stumpf befahrenen Seite außerhalb des Achszählkreises der Weiche liegt.
  - Die Farben der Weichenlagemelder und die Weichenhilfstaste sind für die Strecke nach Ville Nord beschrieben (HGK Süd 1.6). Angenommen ist, dass sie auch hier gelten.
