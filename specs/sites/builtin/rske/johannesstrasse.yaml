version: 1
extends: base/rske-line
name: Johannesstraße
source: RSKE BA XVII
km: 7+264
speed: 15 km/h
barriers: none
detection: contact
het: hold
direction1: {switch_on: armed-contact}
us: {contact: k2}
notes:
  - The neighbouring plant, whose K1 arms this one's, is Provinzialstraße.
notes_de:
  - Die Nachbaranlage, deren K1 den K1 dieser Anlage wirksam schaltet, ist die Provinzialstraße.
