version: 1
extends: base/hgk-hersel
name: Inselstraße (BÜ 12)
source: HGK Süd 3.3
km: "21,0"
barriers: full
