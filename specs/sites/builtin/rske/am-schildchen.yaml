version: 1
extends: base/rske-line
name: Am Schildchen
source: RSKE BA XXIII
km: 10+450
speed: 15 km/h
barriers: half
detection: loop
het: unstated
het_loops: true
auto_het: true
auto_hat: true
advance_signals: true
direction1: {switch_on: contact-and-he}
direction2: {switch_on: contact-and-he}
