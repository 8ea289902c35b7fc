version: 1
extends: base/rske-line
name: Bahnhofstraße
source: RSKE BA XXI
km: 9+494
speed: 15 km/h
barriers: half
detection: contact
het: hold
junction: buestra
notes:
  - The line table gives no barriers. The site's own instruction, with half barriers, is followed.
notes_de:
  - Das Streckenverzeichnis nennt keine Schranken. Maßgebend ist die Bedienungsanweisung mit Halbschranken.
