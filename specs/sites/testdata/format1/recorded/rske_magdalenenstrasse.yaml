version: 1
based_on: rske/magdalenenstrasse
id: rske/magdalenenstrasse
name: "Magdalenenstraße"
kind: crossing
source: "RSKE BA Vb"
notes:
  - "DA I 1.2 puts the reset at about 2 min. The 90 s to 120 s of WV III 6 are written for flashing lights, and are applied here too."
  - "Direction 1 is from Sieglar here, and direction 2 from Troisdorf-West."
  - "The instruction switches off 5 s after the last axle, where DA I 1.2 has 3 s to 5 s. Half a second either way is assumed."
  - "The instruction calls K1 a loop, but K2 and K3 contacts. All three are tested as contacts."
  - "The SbV's contents page lists flashing lights. The site's own instruction and the line table, with yellow and red lights, are followed."
km: "0+350"
control: train
aspect: lights
barriers: none
detection: contact
road_signals: 4
changeover: automatic
junction: none
speed: 15 km/h
direction1:
  switch_on: contact
  contact: 287 m
  ues: 153 m
direction2:
  switch_on: contact
  contact: 320 m
  ues: 186 m
het: none
us:
  contact: k2
  lamp: true
  bell: true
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
    min: 4.5 s
    max: 5.5 s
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
  - gt
  - gt_clears_lockout
  - battery
  - limits.tolerance
  - limits.contact_pulse
  - limits.on_delay
  - limits.switch_off.min
  - limits.switch_off.max
  - limits.flash_rate.min
  - limits.flash_rate.max
  - limits.fault_reaction
  - limits.boot_time
  - limits.hand_off
