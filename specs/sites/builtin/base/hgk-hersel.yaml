# A plant on the double-track line of HGK Süd 3.1.
version: 1
extends: base/hgk-signal
line: Wesseling – Hersel
tracks: 2
added_signals: [t2.*]
