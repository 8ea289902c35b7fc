version: 1
extends: base/hgk-hersel
name: Roisdorfer Straße (BÜ 15)
source: HGK Süd 3.3
km: "22,5"
barriers: half
