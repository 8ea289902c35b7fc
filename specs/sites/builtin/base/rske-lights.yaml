# An RSKE plant with yellow and red lights. Direction 1 is from Troisdorf unless the site says otherwise.
version: 1
extends: base/rske-plant
aspect: lights
notes:
  - DA I 1.2 puts the reset at about 2 min, and a tenth more is assumed as its limit. The least time of 90 s is borrowed from WV III 6, which is written for flashing lights.
notes_de:
  - DA I 1.2 nennt eine Grundstellzeit von etwa 2 min; als Grenze ist ein Zehntel mehr angenommen. Die Mindestzeit von 90 s ist aus WV III 6 übernommen, die für Blinklichtanlagen gilt.
