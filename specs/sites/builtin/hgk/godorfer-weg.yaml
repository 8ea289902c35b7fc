version: 1
extends: base/hgk
name: Godorfer Weg (BÜ 53)
line: Hürth-Kendenich – Köln-Godorf Hafen
source: HGK Süd 2.3
km: "4,1"
control: train
aspect: flashing
barriers: half
ues_magnet: true
added_signals: [ues?.magnet]
notes:
  - The crossing lies within Bf Brühl-Vochem, where HGK Süd 2.4.2 gives every ÜS a 1000 Hz magnet.
  - HGK Süd 2.4.2 has two tracks between Bft Ost and Bft Berzdorf, but does not say how many cross this road. One is assumed.
notes_de:
  - Der Bahnübergang liegt im Bf Brühl-Vochem, wo nach HGK Süd 2.4.2 jedes ÜS einen 1000-Hz-Gleismagneten hat.
  - HGK Süd 2.4.2 nennt zwei Gleise zwischen Bft Ost und Bft Berzdorf, sagt aber nicht, wie viele diese Straße kreuzen. Angenommen ist eines.
