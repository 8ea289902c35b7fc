version: 1
extends: base/rske-line
name: Große Heerstraße
source: RSKE BA XIV
km: 4+850
speed: 15 km/h
barriers: half
detection: loop
het: unstated
auto_het: true
auto_hat: true
junction: buestra
added_signals: [hat.loop]
citations:
  auto-het: {clause: RSKE BA XIV}
  auto-hat: {clause: RSKE BA XIV}
