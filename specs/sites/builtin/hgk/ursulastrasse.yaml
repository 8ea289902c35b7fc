version: 1
extends: base/hgk-signal
name: Ursulastraße (BÜ 6)
line: Hürth-Kendenich – Köln-Godorf Hafen
source: HGK Süd 1.3, 2.3
km: "7,7"
barriers: full
notes:
  - Two lists have this crossing, each by the kilometres of its own line. Süd 1.3 gives km 1,0, and only Süd 2.3 says that it is signal-controlled.
  - The entry signals of Bf Hürth-Kendenich and Bf Brühl-Vochem stand in pairs, but the SbV does not say how many tracks cross this road. One is assumed.
notes_de:
  - Zwei Verzeichnisse führen diesen Bahnübergang, jedes mit der Kilometrierung seiner Strecke. Süd 1.3 nennt km 1,0; nur Süd 2.3 nennt ihn signalgesteuert.
  - Die Einfahrsignale der Bahnhöfe Hürth-Kendenich und Brühl-Vochem stehen paarweise; die SbV sagt aber nicht, wie viele Gleise diese Straße kreuzen. Angenommen ist eines.
