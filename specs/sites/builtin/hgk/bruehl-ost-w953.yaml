version: 1
extends: base/yard
name: Brühl Ost, local operation of W953
name_de: Bft Brühl Ost, Nahstellbetrieb der Weiche 953
railway: Häfen und Güterverkehr Köln (HGK)
line: Hürth-Kendenich – Köln-Godorf Hafen
source: HGK Süd 2.4.2
yard:
  points:
    951: {operation: remote}
    952: {operation: remote}
    953: {operation: remote}
  signals:
    ls953: {type: shunting, magnet: true, active_when_dark: true}
  routes:
    from-953: {signal: ls953, points: {951: right, 952: right, 953: right}}
  areas:
    ost: {signals: [ls953], locks: {951: left, 952: left}, keyed: [953]}
assumed: [yard.routes, yard.areas.ost.locks]
notes:
  - The SbV names the locked points but not their positions, and no route from Ls 953. Both are assumed.
  - The lamp shows the "Ordnungsstellung", which is read as either end position, properly reached.
notes_de:
  - Die SbV nennt die verschlossenen Weichen, aber weder ihre Lage noch eine Fahrstraße ab Ls 953. Beides ist angenommen.
  - Die Kontrolllampe zeigt die „Ordnungsstellung“ an. Darunter wird jede der beiden ordnungsgemäß erreichten Endlagen verstanden.
