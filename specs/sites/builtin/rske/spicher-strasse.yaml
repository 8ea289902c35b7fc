version: 1
extends: base/rske-line
name: Spicher Straße (L 269)
source: RSKE BA XXV
km: 12+100
speed: 15 km/h
barriers: none
detection: contact
het: auto-off
het_loops: true
notes:
  - The instruction has contacts at K1, K2 and K3, yet calls K3 a loop where it describes HET. They are tested as contacts.
notes_de:
  - Die Bedienungsanweisung nennt Kontakte an K1, K2 und K3, spricht bei der HET aber von der Schleife K3. Geprüft werden sie als Kontakte.
