version: 1
extends: base/rske-line
name: Evonik 2 (Hüls II)
source: RSKE BA XXIX
km: 13+748
speed: 10 km/h
barriers: none
detection: contact
het: hold
direction2: {switch_on: key}
notes:
  - Until further notice the detector of direction 2 is out of service, and the crew switches on by key at points W19. The rest of the instruction still describes K2.
  - One instruction covers both Evonik crossings. It follows XXVIII, and is headed XXVIV.
notes_de:
  - Bis auf Widerruf ist der BÜ-Melder aus Richtung 2 außer Betrieb; eingeschaltet wird mit dem Schlüsselschalter an der Weiche 19. Die übrige Bedienungsanweisung beschreibt noch K2.
  - Eine Bedienungsanweisung gilt für beide Evonik-Bahnübergänge. Sie folgt auf XXVIII und ist mit XXVIV überschrieben.
