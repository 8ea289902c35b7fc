version: 1
extends: base/rske-line
name: Akazienstraße
source: RSKE BA XXII
km: 9+756
speed: 15 km/h
barriers: half
detection: contact
het: hold
junction: buestra
advance_signals: true
notes:
  - The line table gives plain lights with half barriers. The site's own instruction, with BÜSTRA in its heading, is followed.
notes_de:
  - Das Streckenverzeichnis nennt eine Lichtzeichenanlage mit Halbschranken ohne BÜSTRA. Maßgebend ist die Bedienungsanweisung, deren Überschrift BÜSTRA nennt.
