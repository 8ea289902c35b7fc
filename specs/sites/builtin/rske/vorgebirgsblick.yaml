version: 1
extends: base/rske-line
name: Vorgebirgsblick
source: RSKE BA XI
km: 2+734
speed: 20 km/h
barriers: none
detection: contact
het: hold
notes:
  - The line table gives 15 km/h. The site's own instruction, with 20 km/h, is followed.
  - DA II 1.1.3 gives plants 1 and 5 to 8 a second GT. By the numbers of the line table this is one of them, but that numbering is uncertain, so one GT is assumed.
notes_de:
  - Das Streckenverzeichnis nennt 15 km/h. Maßgebend ist die Bedienungsanweisung mit 20 km/h.
  - Nach DA II 1.1.3 haben die Anlagen 1 und 5 bis 8 eine zweite Grundstellertaste. Nach den Nummern des Streckenverzeichnisses gehört diese Anlage dazu. Da die Zählung unsicher ist, ist nur eine GT angenommen.
