version: 1
extends: base/rske-line
name: Porzer Straße (L 82)
source: RSKE BA XXVIII
km: 13+344
speed: 15 km/h
barriers: half
detection: contact
het: hold
direction2: {speed: 10 km/h}
junction: buestra
