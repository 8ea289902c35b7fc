version: 1
extends: base/rske-line
name: Evonik 1 (Hüls I)
source: RSKE BA XXIX
km: 13+533
speed: 10 km/h
barriers: none
detection: contact
het: hold
notes:
  - The line table gives km 13+532. The site's own instruction, with km 13+533, is followed.
  - One instruction covers both Evonik crossings. It follows XXVIII, and is headed XXVIV.
notes_de:
  - Das Streckenverzeichnis nennt km 13+532. Maßgebend ist die Bedienungsanweisung mit km 13+533.
  - Eine Bedienungsanweisung gilt für beide Evonik-Bahnübergänge. Sie folgt auf XXVIII und ist mit XXVIV überschrieben.
