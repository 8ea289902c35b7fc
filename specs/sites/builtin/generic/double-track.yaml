version: 1
extends: generic/lights
name: "Template: yellow and red lights with half barriers, on a double-track line"
name_de: "Vorlage: Lichtzeichenanlage mit Halbschranken an zweigleisiger Strecke"
source: RSKE DA I
tracks: 2
assumed: [tracks]
notes:
  - Trains are taken to run either way on both tracks.
notes_de:
  - Angenommen ist, dass beide Gleise in beiden Richtungen befahren werden.
