version: 1
based_on: generic/flashing
id: generic/flashing
name: "Template: Pintsch Bamag flashing lights"
kind: crossing
source: "RSKE DA I, DA II, WV III"
notes:
  - "WV III 2 gives the resting battery both 33 V and 2.4 V to 2.46 V a cell, which is 36 V to 36.9 V for 15 cells. DA II 1.1.3 is followed, with 33 V on float and 36.6 V at the end of the boost charge, and half a volt either way is assumed."
  - "WV III 5 has the reserve filament come in by itself. This template stands for the plants of DA I 1.2 that need the switch FU for it."
control: train
aspect: flashing
barriers: none
detection: contact
road_signals: 4
changeover: fu
junction: none
speed: 20 km/h
direction1:
  switch_on: contact
direction2:
  switch_on: contact
het: none
et: true
rs: true
es: true
us:
  contact: none
gt: 2
gt_clears_lockout: true
battery: true
charger: true
limits:
  tolerance: 100 ms
  contact_pulse: 40 ms
  counter_phase: 10 ms
  yellow:
    min: 3 s
    max: 5 s
  switch_off:
    min: 3 s
    max: 5 s
  reset:
    min: 90 s
    max: 120 s
  lockout:
    min: 120 s
    max: 180 s
  flash_rate:
    min: 40
    max: 120
  barriers_up: 30 s
  fault_reaction: 2 s
  boot_time: 5 s
  auxiliary_loop: 30 s
  hand_off: 30 s
  report_delay: 30 s
  road_cycle: 120 s
  float_volts:
    min: 32.5
    max: 33.5
  float_amps:
    min: 0.01
    max: 0.05
  boost_volts:
    min: 36.1
    max: 37.1
  boost_amps: 3
  boost_time: 60 min
assumed:
  - barriers
  - road_signals
  - speed
  - direction1.contact
  - direction1.ues
  - direction2.contact
  - direction2.ues
  - het
  - gt_clears_lockout
  - limits.tolerance
  - limits.contact_pulse
  - limits.on_delay
  - limits.flash_rate.min
  - limits.flash_rate.max
  - limits.fault_reaction
  - limits.boot_time
  - limits.hand_off
  - limits.report_delay
  - limits.float_volts.min
  - limits.float_volts.max
  - limits.boost_volts.min
  - limits.boost_volts.max
  - limits.boost_time
