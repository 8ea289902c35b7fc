version: 1
extends: base/hgk-hersel
name: Bahnsteigzugang Wesseling Süd (BÜ 7)
source: HGK Süd 3.3
km: "17,0"
barriers: full
