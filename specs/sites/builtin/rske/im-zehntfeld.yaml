version: 1
extends: base/rske-line
name: Im Zehntfeld
source: RSKE BA VII
km: 0+816
speed: 15 km/h
barriers: none
detection: loop
het: hold
junction: buestra
notes:
  - The line table gives 10 km/h from Troisdorf. The site's own instruction, with 15 km/h both ways, is followed.
notes_de:
  - Das Streckenverzeichnis nennt 10 km/h aus Richtung Troisdorf. Maßgebend ist die Bedienungsanweisung mit 15 km/h in beiden Richtungen.
