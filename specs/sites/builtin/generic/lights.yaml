version: 1
extends: base/rske-lights
name: "Template: yellow and red lights with half barriers"
name_de: "Vorlage: Lichtzeichenanlage mit Halbschranken"
source: RSKE DA I
speed: 20 km/h
barriers: half
detection: contact
het: hold
assumed: [speed, barriers, detection, het]
