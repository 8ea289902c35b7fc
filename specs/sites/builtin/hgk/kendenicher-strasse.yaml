version: 1
extends: base/hgk
name: Kendenicher Straße (BÜ 64)
line: Hürth-Kendenich – Nord-Süd-Bahn
source: HGK Süd 1.3
km: "2,6"
control: train
aspect: flashing
barriers: half
braking_distance: 400 m
notes:
  - HGK Süd 1.6 gives the braking distance on this line as 400 m, where it places the advance indicators of the points.
notes_de:
  - HGK Süd 1.6 nennt für diese Strecke bei den vorgezogenen Weichenlagemeldern einen Bremswegabstand von 400 m.
