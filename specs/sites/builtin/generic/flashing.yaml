version: 1
extends: base/rske-plant
name: "Template: Pintsch Bamag flashing lights"
name_de: "Vorlage: Blinklichtanlage Bauart Pintsch Bamag"
source: RSKE DA I, DA II, WV III
aspect: flashing
detection: contact
changeover: fu
het: none
et: true
rs: true
es: true
gt: 2
battery: true
charger: true
assumed: [het]
notes:
  - WV III 2 gives the resting battery both 33 V and 2.4 V to 2.46 V a cell, which is 36 V to 36.9 V for 15 cells. DA II 1.1.3 is followed, with 33 V on float and 36.6 V at the end of the boost charge, and half a volt either way is assumed.
  - WV III 5 has the reserve filament come in by itself. This template stands for the plants of DA I 1.2 that need the switch FU for it.
notes_de:
  - WV III 2 nennt für die Batterie in der Zugpause sowohl 33 V als auch 2,4 bis 2,46 V je Zelle, bei 15 Zellen also 36 bis 36,9 V. Maßgebend ist DA II 1.1.3 mit 33 V bei Ladeerhaltung und 36,6 V am Ende der Starkladung; angenommen ist eine Abweichung von je 0,5 V.
  - Nach WV III 5 schaltet sich der Reservefaden selbsttätig ein. Diese Vorlage steht für die Anlagen nach DA I 1.2, die dafür den Fadenumschalter FU brauchen.
