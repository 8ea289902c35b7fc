version: 1
extends: base/rske-line
name: Waldstraße
source: RSKE BA XXVII
km: 13+039
speed: 15 km/h
barriers: half
detection: loop
het: hold
junction: linked
notes:
  - The line table gives km 13+038. The site's own instruction, with km 13+039, is followed.
notes_de:
  - Das Streckenverzeichnis nennt km 13+038. Maßgebend ist die Bedienungsanweisung mit km 13+039.
