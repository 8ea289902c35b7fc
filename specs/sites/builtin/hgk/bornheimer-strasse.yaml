version: 1
extends: base/hgk-hersel
name: Bornheimer Straße (BÜ 13)
source: HGK Süd 3.3
km: "21,2"
barriers: half
