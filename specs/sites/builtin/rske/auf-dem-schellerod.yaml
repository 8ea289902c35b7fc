version: 1
extends: base/rske-line
name: Auf dem Schellerod
source: RSKE BA Va
km: 0+075
speed: 15 km/h
barriers: half
detection: loop
het: unstated
het_loops: true
auto_het: true
auto_hat: true
advance_signals: true
direction1: {switch_on: contact-and-he}
direction2: {switch_on: contact-and-he}
notes:
  - DA II 1.1.3 gives plants 1 and 5 to 8 a second GT. By the numbers of the line table this is one of them, but that numbering is uncertain, so one GT is assumed.
notes_de:
  - Nach DA II 1.1.3 haben die Anlagen 1 und 5 bis 8 eine zweite Grundstellertaste. Nach den Nummern des Streckenverzeichnisses gehört diese Anlage dazu. Da die Zählung unsicher ist, ist nur eine GT angenommen.
