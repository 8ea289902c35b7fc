version: 1
extends: base/yard
name: Ville Nord, spring points 91
name_de: Awanst Ville Nord, Rückfallweiche 91
railway: Häfen und Güterverkehr Köln (HGK)
line: Hürth-Kendenich – Nord-Süd-Bahn
source: HGK Süd 1.4.4
yard:
  points:
    91: {operation: spring, preferred: right, return: drive, section: 91}
  sections:
    91: {in: [91-toe], out: [91-left, 91-right]}
assumed: [yard.points.91.return, yard.points.91.section, yard.sections]
notes:
  - Track 25 lies on the right leg, and a train from track 24 trails the points from the left one.
  - "The SbV does not say what returns the blades. A drive is assumed, with a section that tells the controller of the vehicle. For a plain spring write return: spring, and only the monitoring signal is judged."
notes_de:
  - Gleis 25 liegt am rechten Strang; ein Zug aus Gleis 24 fährt die Weiche vom linken her auf.
  - Die SbV sagt nicht, was die Zungen zurückstellt. Angenommen ist ein Antrieb mit einem Abschnitt, der der Steuerung das Fahrzeug meldet. Bei reiner Federrückstellung wird nur das Überwachungssignal beurteilt.
