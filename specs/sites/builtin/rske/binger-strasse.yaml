version: 1
extends: base/rske-line
name: Binger Straße
source: RSKE BA XX
km: 9+316
speed: 15 km/h
barriers: none
detection: contact
het: hold
junction: buestra
notes:
  - The line table gives plain lights. The site's own instruction, with BÜSTRA, is followed.
notes_de:
  - Das Streckenverzeichnis nennt eine Lichtzeichenanlage ohne BÜSTRA. Maßgebend ist die Bedienungsanweisung mit BÜSTRA.
