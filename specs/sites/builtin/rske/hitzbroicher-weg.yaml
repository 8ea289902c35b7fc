version: 1
extends: base/rske-line
name: Hitzbroicher Weg and Steinstraße
name_de: Hitzbroicher Weg und Steinstraße
source: RSKE BA IX
km: 1+463, 1+514
speed: 10 km/h
barriers: none
detection: loop
het: none
junction: buestra
twin_spacing: 65 m
assumed: [twin_spacing]
notes:
  - The line table gives km 1+530 for Steinstraße. The site's own instruction, with km 1+514, is followed.
  - The two roads are 51 m apart. K3a and K3b are assumed to lie 7 m beyond them.
  - DA II 1.1.3 gives plants 1 and 5 to 8 a second GT. By the numbers of the line table this is one of them, but that numbering is uncertain, so one GT is assumed.
notes_de:
  - Das Streckenverzeichnis nennt für die Steinstraße km 1+530. Maßgebend ist die Bedienungsanweisung mit km 1+514.
  - Die beiden Straßen liegen 51 m auseinander. Angenommen ist, dass K3a und K3b je 7 m dahinter liegen.
  - Nach DA II 1.1.3 haben die Anlagen 1 und 5 bis 8 eine zweite Grundstellertaste. Nach den Nummern des Streckenverzeichnisses gehört diese Anlage dazu. Da die Zählung unsicher ist, ist nur eine GT angenommen.
