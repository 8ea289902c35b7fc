version: 1
extends: base/hgk
name: Siegburger Straße
line: Köln-Vingst – Köln-Deutz Hafen
source: HGK Deutz 5.3, 5.5; HGK Deutz, 408.4814
km: "4,27"
control: train
aspect: flashing
barriers: none
detection: contact
speed: 15 km/h
direction1: {switch_on: key}
direction2: {switch_on: key}
limits:
  reset: {min: 216 s, max: 264 s}
assumed: [limits.reset]
notes:
  - Trains run here as shunting moves. The clause on 408.4814, Abschnitt 3, allows 15 km/h for those that are pulled, and that speed is tested. Pushed ones may run at 10 km/h.
  - Deutz 5.5 (2.5) has the plant switch itself off after about 4 min. A tenth either way is assumed.
notes_de:
  - Gefahren wird hier als Rangierfahrt. Die Bestimmung zu 408.4814 Abschnitt 3 lässt für gezogene Rangierfahrten 15 km/h zu; mit dieser Geschwindigkeit wird geprüft. Für geschobene gelten 10 km/h.
  - Nach Deutz 5.5 (2.5) schaltet sich die Anlage nach etwa 4 min selbsttätig aus. Angenommen ist eine Abweichung von je einem Zehntel.
