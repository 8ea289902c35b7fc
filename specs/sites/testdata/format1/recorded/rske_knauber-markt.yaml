version: 1
based_on: rske/knauber-markt
id: rske/knauber-markt
name: "Knauber-Markt"
kind: crossing
source: "RSKE BA VI"
notes:
  - "DA I 1.2 puts the reset at about 2 min. The 90 s to 120 s of WV III 6 are written for flashing lights, and are applied here too."
  - "The line table gives 15 km/h and km 0+510. The site's own instruction, with 20 km/h and km 0+515, is followed."
km: "0+515"
control: train
aspect: lights
barriers: half
detection: contact
road_signals: 4
changeover: automatic
junction: none
speed: 20 km/h
direction1:
  switch_on: contact
direction2:
  switch_on: contact
het: hold
us:
  contact: k2
gt: 1
gt_clears_lockout: true
battery: true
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
  - road_signals
  - changeover
  - direction1.contact
  - direction1.ues
  - direction2.contact
  - direction2.ues
  - gt
  - gt_clears_lockout
  - battery
  - limits.tolerance
  - limits.contact_pulse
  - limits.on_delay
  - limits.flash_rate.min
  - limits.flash_rate.max
  - limits.barriers_up
  - limits.fault_reaction
  - limits.boot_time
  - limits.hand_off
