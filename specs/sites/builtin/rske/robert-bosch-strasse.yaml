version: 1
extends: base/rske-line
name: Robert-Bosch-Straße
source: RSKE BA XVIII
km: 8+307
speed: 15 km/h
barriers: none
detection: loop
het: hold
junction: buestra
notes:
  - The line table gives km 8+306. The site's own instruction, with km 8+307, is followed.
notes_de:
  - Das Streckenverzeichnis nennt km 8+306. Maßgebend ist die Bedienungsanweisung mit km 8+307.
