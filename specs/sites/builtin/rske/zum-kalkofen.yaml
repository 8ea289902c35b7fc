version: 1
extends: base/rske-line
name: Zum Kalkofen
source: RSKE BA XV
km: 5+814
speed: 15 km/h
barriers: none
detection: contact
het: hold
junction: linked
