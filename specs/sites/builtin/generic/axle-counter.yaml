version: 1
extends: generic/lights
name: "Template: yellow and red lights with axle counters"
name_de: "Vorlage: Lichtzeichenanlage mit Achszählern"
source: RSKE DA I
detection: axle-counter
assumed: [detection]
