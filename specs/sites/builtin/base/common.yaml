# What a site has where no file says otherwise. Every value here counts as assumed.
version: 1
kind: crossing
control: train
aspect: lights
barriers: none
detection: contact
road_signals: 4
changeover: automatic
junction: none
speed: 20 km/h
direction1: {switch_on: contact}
direction2: {switch_on: contact}
het: none
us: {contact: none}
gt: 1
gt_clears_lockout: true
battery: true
limits:
  tolerance: 100 ms
  contact_pulse: 40 ms
  counter_phase: 10 ms
  yellow: {min: 3 s, max: 5 s}
  switch_off: {min: 3 s, max: 5 s}
  reset: {min: 90 s, max: 120 s} # at flashing lights; other plants get 132 s
  lockout: {min: 120 s, max: 180 s}
  flash_rate: {min: 40, max: 120}
  barriers_up: 30 s
  fault_reaction: 2 s
  boot_time: 5 s
  auxiliary_loop: 30 s
  hand_off: 30 s
  report_delay: 30 s
  road_cycle: 120 s
  float_volts: {min: 32.5, max: 33.5}
  float_amps: {min: 0.01, max: 0.05}
  boost_volts: {min: 36.1, max: 37.1}
  boost_amps: 3
  boost_time: 60 min
