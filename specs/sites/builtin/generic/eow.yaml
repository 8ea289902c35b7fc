version: 1
extends: base/yard
name: "Template: one set of electric locally operated points (EOW)"
name_de: "Vorlage: eine elektrisch ortsgestellte Weiche (EOW)"
source: HGK Süd 1.6
yard:
  points:
    1: {operation: eow, wht: true}
