version: 1
extends: base/rske-line
name: EL 332
source: RSKE BA VIII
km: 1+178
speed: 10 km/h
barriers: half
detection: loop
het: hold
us: {contact: k2}
notes:
  - The line table gives 15 km/h and no barriers. The site's own instruction, with 10 km/h and half barriers, is followed.
  - The instruction has loops at K1, K2 and K3, yet calls K2 and K3 contacts where it describes US and HET. They are tested as loops.
  - DA II 1.1.3 gives plants 1 and 5 to 8 a second GT. By the numbers of the line table this is one of them, but that numbering is uncertain, so one GT is assumed.
notes_de:
  - Das Streckenverzeichnis nennt 15 km/h und keine Schranken. Maßgebend ist die Bedienungsanweisung mit 10 km/h und Halbschranken.
  - Die Bedienungsanweisung nennt Schleifen an K1, K2 und K3, spricht bei US und HET aber von den Kontakten K2 und K3. Geprüft werden sie als Schleifen.
  - Nach DA II 1.1.3 haben die Anlagen 1 und 5 bis 8 eine zweite Grundstellertaste. Nach den Nummern des Streckenverzeichnisses gehört diese Anlage dazu. Da die Zählung unsicher ist, ist nur eine GT angenommen.
