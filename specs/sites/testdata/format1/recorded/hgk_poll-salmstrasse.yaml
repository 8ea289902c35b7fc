version: 1
based_on: hgk/poll-salmstrasse
id: hgk/poll-salmstrasse
name: "Gleiskreuzung Poll/Salmstraße"
kind: interlocking
source: "HGK Deutz 5.5"
notes:
  - "The panel's key is on at HGK and off at KVB. The target buttons are \"nach Köln-Kalk Nord\" (vingst) and \"nach Hafen\" (poll)."
  - "The level crossing is Siegburger Straße. Its own rules are tested at the site hgk/siegburger-strasse."
  - "Deutz 5.5 (2.6) gives the Vorsichtsignal 300 s. A margin of 3 s either way is assumed."
  - "Deutz 5.5 (2.3) has A wait for the crossing, and does not say what A does if the crossing then switches itself off. That it must not stay at Hp 1 is assumed."
  - "Deutz 5.5 (2.4) ends the routes at Siegburger Straße and at Auf dem Sandberg, but names only one contact. A train that has left K3 counts as having passed, in both directions."
  - "The SbV does not say what puts C and F back to Halt. A contact behind each is assumed, and no rule judges it."
limits:
  tolerance: 100 ms
  contact_pulse: 40 ms
  counter_phase: 10 ms
interlocking:
  panel_key: true
  halt_button: true
  release: by-hand
  signals: [a, b]
  caution_signals: [a, b]
  tram_signals: [c, f]
  targets: [vingst, poll]
  routes:
    a:
      signal: a
      target: vingst
      conflicts: [b]
      crossing: true
      contact: k3
    b:
      signal: b
      target: poll
      contact: k3
  crossing:
    contact: k3
    flashing: true
    supervised: true
  limits:
    reaction: 2 s
    release: 2 s
    replacement: 5 s
    mwt_lapse: 30 s
    caution:
      min: 297 s
      max: 303 s
    crossing_on: 2 s
    crossing_off: 5 s
    crossing_reset: 264 s
    flash_rate:
      min: 40
      max: 120
assumed:
  - limits.tolerance
  - limits.contact_pulse
  - limits.counter_phase
  - interlocking.crossing.supervised
  - interlocking.limits.reaction
  - interlocking.limits.release
  - interlocking.limits.replacement
  - interlocking.limits.mwt_lapse
  - interlocking.limits.caution.min
  - interlocking.limits.caution.max
  - interlocking.limits.crossing_on
  - interlocking.limits.crossing_off
  - interlocking.limits.crossing_reset
  - interlocking.limits.flash_rate.min
  - interlocking.limits.flash_rate.max
