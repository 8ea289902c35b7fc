version: 1
extends: base/rske-line
name: Rheinstraße (L 332)
source: RSKE BA XIII
km: 3+949
speed: 15 km/h
barriers: none
detection: contact
het: hold
direction2: {speed: 20 km/h}
us: {contact: k1, lamp: true}
assumed: [us.contact]
notes:
  - The line table gives 15 km/h both ways. The site's own instruction, with 20 km/h from Lülsdorf, is followed.
  - The instruction does not say which contact US 1 makes ineffective. K1 is assumed.
notes_de:
  - Das Streckenverzeichnis nennt 15 km/h in beiden Richtungen. Maßgebend ist die Bedienungsanweisung mit 20 km/h aus Richtung Lülsdorf.
  - Die Bedienungsanweisung sagt nicht, welchen Kontakt US 1 unwirksam schaltet. Angenommen ist K1.
