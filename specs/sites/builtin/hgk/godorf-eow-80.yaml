version: 1
extends: base/yard
name: Köln-Godorf Hafen, EOW 80 with derailer IX
name_de: Bf Köln-Godorf Hafen, EOW 80 mit Gleissperre IX
railway: Häfen und Güterverkehr Köln (HGK)
line: Hürth-Kendenich – Köln-Godorf Hafen
source: HGK Süd 2.4.3, 1.6
yard:
  points:
    80:
      operation: eow
      wht: true
      derailer: {name: ix, siding: right, first: derailer}
    ix: {operation: derailer}
citations:
  eow-occupied: {basis: derived}
  eow-disturbed: {basis: derived}
  eow-wht: {basis: derived}
assumed: [yard.points.80.wht, yard.points.80.derailer.siding, yard.points.80.derailer.first]
notes:
  - The SbV says only that the two depend on each other. It is assumed that one command throws both, that the derailer leaves the rail before the points lead to it, and that it goes back only after they have.
  - Indicator colours and WHT are described for the line to Ville Nord (HGK Süd 1.6), and taken to hold here too.
notes_de:
  - Die SbV sagt nur, dass beide in Abhängigkeit stehen. Angenommen ist, dass ein Befehl beide umstellt, dass die Gleissperre abgelegt ist, bevor die Weiche zu ihr führt, und dass sie erst nach der Weiche zurückläuft.
  - Die Farben der Weichenlagemelder und die Weichenhilfstaste sind für die Strecke nach Ville Nord beschrieben (HGK Süd 1.6). Angenommen ist, dass sie auch hier gelten.
