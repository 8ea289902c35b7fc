version: 1
extends: base/hgk
name: Bonnstraße (BÜ 62)
line: Hürth-Kendenich – Nord-Süd-Bahn
source: HGK Süd 1.3
km: "0,1"
control: train
aspect: lights
barriers: half
het: unstated
het_loops: true
auto_het: true
braking_distance: 400 m
assumed: [het, het_loops]
notes:
  - The SbV names an automatic HET and no more. It is assumed to be a loop, with another for HAT.
  - HGK Süd 1.6 gives the braking distance on this line as 400 m, where it places the advance indicators of the points.
notes_de:
  - Die SbV nennt nur eine Automatik-HET. Angenommen ist eine Schleife, mit einer zweiten für die HAT.
  - HGK Süd 1.6 nennt für diese Strecke bei den vorgezogenen Weichenlagemeldern einen Bremswegabstand von 400 m.
