version: 1
extends: base/hgk
name: An den weißen Häusern (BÜ 66)
line: Hürth-Kendenich – Nord-Süd-Bahn
source: HGK Süd 1.3
control: signal-box
aspect: steady
barriers: half
notes:
  - Auenheim signal box works this crossing, on the link to the Nord-Süd-Bahn.
  - The SbV says only that the light is steady. It is assumed to be red, with no yellow before it.
notes_de:
  - Der Bahnübergang liegt am Verbindungsgleis zur Nord-Süd-Bahn und wird vom Stellwerk Auenheim bedient.
  - Die SbV nennt nur Dauerlicht. Angenommen ist Rot ohne vorangehendes Gelb.
