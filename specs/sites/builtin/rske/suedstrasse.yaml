version: 1
extends: base/rske-line
name: Südstraße
source: RSKE BA XIX
km: 8+858
speed: 25 km/h
barriers: none
detection: contact
het: hold
junction: buestra
notes:
  - The line table gives 15 km/h. The site's own instruction, with 25 km/h, is followed.
notes_de:
  - Das Streckenverzeichnis nennt 15 km/h. Maßgebend ist die Bedienungsanweisung mit 25 km/h.
