version: 1
extends: base/hgk-hersel
name: Urfelder Straße (BÜ 8)
source: HGK Süd 3.3
km: "18,1"
barriers: half
