# The HGK's lists of crossings give the kind of plant and little else.
version: 1
railway: Häfen und Güterverkehr Köln (HGK)
tracks: 1
speed: 25 km/h
assumed: [tracks, speed]
notes:
  - The HGK SbV gives hardly any times. Those that it lacks are borrowed from the RSKE SbV, or are assumed.
notes_de:
  - Die SbV der HGK nennt kaum Zeiten. Fehlende Werte sind aus der SbV der RSKE übernommen oder angenommen.
