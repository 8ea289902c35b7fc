version: 1
name: "Template: Bleckede plant with ÜS, ET, AT, HET and HAT"
name_de: "Vorlage: Bleckeder Anlage mit ÜS, ET, AT, HET und HAT"
railway: Bleckeder Kleinbahn
source: Bleckeder Kleinbahn, zu FV-NE § 27 (7)
control: train
het: unstated
et: true
at: true
braking_distance: 400 m
notes:
  - The Bleckede SbV names no site and no times, and covers flashing as well as yellow and red lights. The times are borrowed from RSKE DA I.
notes_de:
  - Die Bleckeder SbV nennt weder eine Anlage noch Zeiten und gilt für Blinklicht- wie für Lichtzeichenanlagen. Die Zeiten sind aus DA I der RSKE übernommen.
