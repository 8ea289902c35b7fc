version: 1
extends: base/hgk-hersel
name: Waldorfer Weg (BÜ 10)
source: HGK Süd 3.3
km: "19,8"
barriers: half
