version: 1
extends: base/rske-line
name: Kapellenstraße
source: RSKE BA XII
km: 3+425
speed: 15 km/h
barriers: half
detection: loop
het: hold
auto_het: true
auto_hat: true
advance_signals: true
direction1: {switch_on: contact-and-he}
direction2: {switch_on: contact-and-he}
added_signals: [hat.loop]
citations:
  auto-het: {clause: RSKE BA XII}
  auto-hat: {clause: RSKE BA XII}
notes:
  - The instruction switches on by loops, but calls K3 a contact. All three are tested as loops.
  - The half barriers come from the line table; the instruction mentions none.
  - The line table gives a flagman and walking pace. The site's own instruction, with 15 km/h, is followed.
notes_de:
  - Die Bedienungsanweisung schaltet mit Schleifen ein, nennt K3 aber einen Kontakt. Geprüft werden alle drei als Schleifen.
  - Die Halbschranken stehen im Streckenverzeichnis; die Bedienungsanweisung erwähnt keine.
  - Das Streckenverzeichnis nennt Posten und Schrittgeschwindigkeit. Maßgebend ist die Bedienungsanweisung mit 15 km/h.
