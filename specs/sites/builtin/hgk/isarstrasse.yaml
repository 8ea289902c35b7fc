version: 1
extends: base/hgk-hersel
name: Isarstraße (BÜ 11)
source: HGK Süd 3.3
km: "20,8"
barriers: half
