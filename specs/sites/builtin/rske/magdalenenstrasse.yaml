version: 1
extends: base/rske-line
name: Magdalenenstraße
source: RSKE BA Vb
km: 0+350
speed: 15 km/h
barriers: none
detection: contact
het: none
direction1: {contact: 287 m, ues: 153 m}
direction2: {contact: 320 m, ues: 186 m}
braking_distance: 0 m
us: {contact: k2, lamp: true, bell: true}
limits:
  switch_off: {min: 4.5 s, max: 5.5 s}
assumed: [limits.switch_off]
notes:
  - Direction 1 is from Sieglar here, and direction 2 from Troisdorf-West.
  - The instruction switches off 5 s after the last axle, where DA I 1.2 has 3 s to 5 s. Half a second either way is assumed.
  - The instruction calls K1 a loop, but K2 and K3 contacts. All three are tested as contacts.
  - The SbV's contents page lists flashing lights. The site's own instruction and the line table, with yellow and red lights, are followed.
  - The SbV gives 300 m as the line's braking distance, yet this instruction has the ÜS at 153 m and 186 m, with 15 km/h. The instruction is followed, and the ÜS are judged against what braking from that speed needs.
notes_de:
  - Richtung 1 ist hier die Fahrt aus Sieglar, Richtung 2 die aus Troisdorf-West.
  - Nach der Bedienungsanweisung schaltet die Anlage 5 s nach der letzten Achse aus; DA I 1.2 nennt 3 bis 5 s. Angenommen ist eine Abweichung von je 0,5 s.
  - Die Bedienungsanweisung nennt K1 eine Schleife, K2 und K3 aber Kontakte. Geprüft werden alle drei als Kontakte.
  - Das Inhaltsverzeichnis der SbV nennt eine Blinklichtanlage. Maßgebend sind Bedienungsanweisung und Streckenverzeichnis mit einer Lichtzeichenanlage.
  - Die SbV nennt für die Strecke einen Bremsweg von 300 m; nach der Bedienungsanweisung stehen die ÜS bei 15 km/h aber 153 m und 186 m vor dem Bahnübergang. Maßgebend ist die Bedienungsanweisung; die ÜS werden am Bremsweg aus dieser Geschwindigkeit gemessen.
