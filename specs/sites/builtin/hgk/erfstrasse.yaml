version: 1
extends: base/hgk-hersel
name: Erfstraße (BÜ 14)
source: HGK Süd 3.3
km: "21,7"
barriers: half
