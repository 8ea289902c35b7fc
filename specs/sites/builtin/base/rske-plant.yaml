# What the RSKE states for every train-worked plant: DA I 1.2, DA II 1.1.3.
# The reset time is that of WV III 6, and so is stated only where the lights flash.
version: 1
control: train
direction1: {switch_on: contact}
direction2: {switch_on: contact}
limits:
  yellow: {min: 3 s, max: 5 s}
  switch_off: {min: 3 s, max: 5 s}
  reset: {min: 90 s, max: 120 s}
  lockout: {min: 2 min, max: 3 min}
  float_amps: {min: 0.01, max: 0.05}
  boost_amps: 3
