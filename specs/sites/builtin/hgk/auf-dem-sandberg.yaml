version: 1
extends: base/hgk
name: Auf dem Sandberg
line: Köln-Vingst – Köln-Deutz Hafen
source: HGK Deutz 5.3; HGK Deutz, 408.4814
km: "4,48"
control: train
aspect: lights
barriers: half
speed: 15 km/h
citations:
  auto-reset: {clause: RSKE DA I 1.2; RSKE WV III 6, basis: borrowed}
notes:
  - Trains run here as shunting moves. The clause on 408.4814, Abschnitt 3, allows 15 km/h for those that are pulled, and that speed is tested. Pushed ones may run at 10 km/h.
notes_de:
  - Gefahren wird hier als Rangierfahrt. Die Bestimmung zu 408.4814 Abschnitt 3 lässt für gezogene Rangierfahrten 15 km/h zu; mit dieser Geschwindigkeit wird geprüft. Für geschobene gelten 10 km/h.
