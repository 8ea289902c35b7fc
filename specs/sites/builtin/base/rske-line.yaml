# A plant on the RSKE's own line, whose braking distance stands at the head of its SbV.
version: 1
extends: base/rske-lights
railway: Rhein-Sieg-Kreis-Eisenbahn (RSKE)
line: Troisdorf-West – Lülsdorf
braking_distance: 300 m
