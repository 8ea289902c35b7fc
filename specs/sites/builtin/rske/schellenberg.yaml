version: 1
extends: base/rske-line
name: Schellenberg
source: RSKE BA XXVI
km: 12+349
speed: 15 km/h
barriers: half
detection: loop
het: hold
het_loops: true
notes:
  - The SbV's contents page lists a BÜSTRA plant. The site's own instruction, with no junction, is followed.
  - The line table gives km 12+348, and walking pace beside 15 km/h. The site's own instruction, with km 12+349 and 15 km/h, is followed.
  - The instruction stands between XXV and XXVII, but is headed XXXI.
notes_de:
  - Das Inhaltsverzeichnis der SbV nennt eine BÜSTRA-Anlage. Maßgebend ist die Bedienungsanweisung ohne Straßenknoten.
  - Das Streckenverzeichnis nennt km 12+348 und neben 15 km/h auch Schrittgeschwindigkeit. Maßgebend ist die Bedienungsanweisung mit km 12+349 und 15 km/h.
  - Die Bedienungsanweisung steht zwischen XXV und XXVII, ist aber mit XXXI überschrieben.
