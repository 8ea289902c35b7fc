version: 1
extends: base/hgk-signal
name: Werkstraße Degussa (BÜ 55)
line: Hürth-Kendenich – Köln-Godorf Hafen
source: HGK Süd 2.3, 2.4.3
km: "6,397"
barriers: half
key_request: true
het: unstated
het_loops: true
auto_het: true
assumed: [het, het_loops]
notes:
  - The SbV names an automatic HET and no more. It is assumed to be a loop, with another for HAT.
notes_de:
  - Die SbV nennt nur eine Automatik-HET. Angenommen ist eine Schleife, mit einer zweiten für die HAT.
