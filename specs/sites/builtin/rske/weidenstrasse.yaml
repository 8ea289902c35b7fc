version: 1
extends: base/rske-line
name: Weidenstraße
source: RSKE BA XXIV
km: 11+762
speed: 15 km/h
barriers: half
detection: loop
het: auto-off
het_loops: true
junction: buestra
notes:
  - The line table gives plain lights with half barriers. The site's own instruction, with BÜSTRA, is followed.
notes_de:
  - Das Streckenverzeichnis nennt eine Lichtzeichenanlage mit Halbschranken ohne BÜSTRA. Maßgebend ist die Bedienungsanweisung mit BÜSTRA.
