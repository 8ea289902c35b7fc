version: 1
extends: base/hgk-signal
name: Bonnstraße (BÜ 10)
line: Hürth-Kendenich – Köln-Godorf Hafen
source: HGK Süd 2.3
km: "9,7"
barriers: half
notes:
  - The entry signals of Bf Hürth-Kendenich and Bf Brühl-Vochem stand in pairs, but the SbV does not say how many tracks cross this road. One is assumed.
notes_de:
  - Die Einfahrsignale der Bahnhöfe Hürth-Kendenich und Brühl-Vochem stehen paarweise; die SbV sagt aber nicht, wie viele Gleise diese Straße kreuzen. Angenommen ist eines.
