version: 1
extends: base/hgk
name: Bergerstraße (BÜ 51)
line: Hürth-Kendenich – Köln-Godorf Hafen
source: HGK Süd 2.3, 2.4.2
km: "1,745"
control: train
aspect: lights
barriers: half
pedestrian_barriers: true
et: true
rs: true
ues_magnet: true
added_signals: [ues?.magnet]
citations:
  et-on: {clause: HGK Süd 2.4.2, basis: stated}
  rs-shunting: {clause: HGK Süd 2.4.2, basis: derived}
notes:
  - There is an RS on either side of the crossing. The rig works one of them.
  - The crossing lies within Bf Brühl-Vochem, where HGK Süd 2.4.2 gives every ÜS a 1000 Hz magnet.
  - HGK Süd 2.4.2 has two tracks between Bft Ost and Bft Berzdorf, but does not say how many cross this road. One is assumed.
notes_de:
  - Auf jeder Seite des Bahnübergangs befindet sich ein RS. Der Prüfstand bedient einen davon.
  - Der Bahnübergang liegt im Bf Brühl-Vochem, wo nach HGK Süd 2.4.2 jedes ÜS einen 1000-Hz-Gleismagneten hat.
  - HGK Süd 2.4.2 nennt zwei Gleise zwischen Bft Ost und Bft Berzdorf, sagt aber nicht, wie viele diese Straße kreuzen. Angenommen ist eines.
