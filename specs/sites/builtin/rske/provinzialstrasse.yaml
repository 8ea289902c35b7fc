version: 1
extends: base/rske-line
name: Provinzialstraße (L 332)
source: RSKE BA XVI
km: 6+954
speed: 15 km/h
barriers: none
detection: contact
het: hold
notes:
  - K1 of this plant also arms K1 of Johannesstraße (BA XVII). That is checked with rske/johannesstrasse.
notes_de:
  - K1 dieser Anlage schaltet auch K1 der Johannesstraße wirksam (BA XVII). Das wird bei der Anlage Johannesstraße geprüft.
