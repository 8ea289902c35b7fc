version: 1
extends: base/rske-line
name: Knauber-Markt
source: RSKE BA VI
km: 0+515
speed: 20 km/h
barriers: half
detection: contact
het: hold
us: {contact: k2}
notes:
  - The line table gives 15 km/h and km 0+510. The site's own instruction, with 20 km/h and km 0+515, is followed.
notes_de:
  - Das Streckenverzeichnis nennt 15 km/h und km 0+510. Maßgebend ist die Bedienungsanweisung mit 20 km/h und km 0+515.
