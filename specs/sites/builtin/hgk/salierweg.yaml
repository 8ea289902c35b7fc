version: 1
extends: base/hgk-hersel
name: Salierweg (BÜ 9)
source: HGK Süd 3.3
km: "19,3"
barriers: half
