version: 1
based_on: hgk/wesseling
id: hgk/wesseling
name: "Wesseling and Wesseling Süd"
kind: points
source: "HGK Süd 3.4.1, 3.4.2"
notes:
  - "The SbV has no control table. It names the signals with magnets, those that guard tracks 503 and 512, and the points that each area locks. The routes and every position are assumed."
  - "The SbV lists Ls 533/534 and Ls 535/536 in one row with one set of locked points, and then speaks of two areas. They are entered as one."
  - "HGK Süd 3.4.2 calls the entry signal from Bonn F 764 in the station's limits, and F 794 where it speaks of the magnet."
  - "Only HGK Süd 2.4.2, for Brühl-Vochem, says that a magnet is active at Zs 7 and at a dark signal. Neither is judged here."
limits:
  tolerance: 100 ms
  contact_pulse: 40 ms
  counter_phase: 10 ms
yard:
  machines: played
  limits:
    throw: 6 s
    reaction: 2 s
    boot: 5 s
    gate: 30 s
    gate_stop: 500 ms
  points:
    "525":
      operation: remote
    "526":
      operation: remote
    "533":
      operation: remote
    "534":
      operation: remote
    "539":
      operation: remote
    "540":
      operation: remote
    "541":
      operation: remote
    "542":
      operation: remote
  signals:
    a791:
      type: main
      magnet: true
    f596:
      type: main
      magnet: true
    f794:
      type: main
      magnet: true
    ls502:
      type: shunting
      magnet: true
    ls504:
      type: shunting
      magnet: true
    ls527:
      type: shunting
      magnet: true
    ls531:
      type: shunting
      magnet: true
    ls533:
      type: shunting
    ls534:
      type: shunting
      magnet: true
    ls535:
      type: shunting
    ls536:
      type: shunting
    ls538:
      type: shunting
    ls539:
      type: shunting
    n524:
      type: main
      magnet: true
    n525:
      type: main
      magnet: true
    n526:
      type: main
      magnet: true
    p523:
      type: main
      magnet: true
    r523:
      type: main
      magnet: true
    s514:
      type: main
      magnet: true
    s524:
      type: main
      magnet: true
    s525:
      type: main
      magnet: true
    s526:
      type: main
      magnet: true
  routes:
    a791-light-rail-hp1:
      signal: a791
      aspect: hp1
      light_rail: true
    a791-light-rail-hp2:
      signal: a791
      aspect: hp2
      light_rail: true
    f794-light-rail-hp1:
      signal: f794
      aspect: hp1
      light_rail: true
    f794-light-rail-hp2:
      signal: f794
      aspect: hp2
      light_rail: true
    from-f596:
      signal: f596
    from-ls502:
      signal: ls502
    from-ls504:
      signal: ls504
    from-ls527:
      signal: ls527
    from-ls531:
      signal: ls531
    from-ls534:
      points:
        "533": right
        "534": right
      signal: ls534
    from-ls538:
      points:
        "525": right
        "526": right
      signal: ls538
    from-n524:
      signal: n524
    from-n525:
      signal: n525
    from-n526:
      signal: n526
    from-p523:
      signal: p523
    from-r523:
      signal: r523
    from-s514:
      signal: s514
    from-s524:
      signal: s524
    from-s525:
      signal: s525
    from-s526:
      signal: s526
    ls502-to-503:
      signal: ls502
      light_rail: true
    ls502-to-512:
      signal: ls502
      light_rail: true
    ls504-to-503:
      signal: ls504
      light_rail: true
    ls504-to-512:
      signal: ls504
      light_rail: true
    ls531-to-503:
      signal: ls531
      light_rail: true
    ls531-to-512:
      signal: ls531
      light_rail: true
    ls534-to-503:
      signal: ls534
      light_rail: true
    ls534-to-512:
      signal: ls534
      light_rail: true
    s514-to-503:
      signal: s514
      light_rail: true
    s514-to-512:
      signal: s514
      light_rail: true
  areas:
    bw:
      signals: [ls533, ls534, ls535, ls536]
      locks:
        "533": left
        "534": left
        "539": left
        "540": left
        "541": left
        "542": left
      normally_on: true
    gueterhalle:
      signals: [ls538, ls539]
      locks:
        "525": left
        "526": left
assumed:
  - limits.tolerance
  - limits.contact_pulse
  - limits.counter_phase
  - yard.machines
  - yard.limits.throw
  - yard.limits.reaction
  - yard.limits.boot
  - yard.limits.gate
  - yard.limits.gate_stop
  - yard.routes.a791-light-rail-hp1.signal
  - yard.routes.a791-light-rail-hp1.aspect
  - yard.routes.a791-light-rail-hp1.light_rail
  - yard.routes.a791-light-rail-hp2.signal
  - yard.routes.a791-light-rail-hp2.aspect
  - yard.routes.a791-light-rail-hp2.light_rail
  - yard.routes.f794-light-rail-hp1.signal
  - yard.routes.f794-light-rail-hp1.aspect
  - yard.routes.f794-light-rail-hp1.light_rail
  - yard.routes.f794-light-rail-hp2.signal
  - yard.routes.f794-light-rail-hp2.aspect
  - yard.routes.f794-light-rail-hp2.light_rail
  - yard.routes.from-f596.signal
  - yard.routes.from-ls502.signal
  - yard.routes.from-ls504.signal
  - yard.routes.from-ls527.signal
  - yard.routes.from-ls531.signal
  - yard.routes.from-ls534.points.533
  - yard.routes.from-ls534.points.534
  - yard.routes.from-ls534.signal
  - yard.routes.from-ls538.points.525
  - yard.routes.from-ls538.points.526
  - yard.routes.from-ls538.signal
  - yard.routes.from-n524.signal
  - yard.routes.from-n525.signal
  - yard.routes.from-n526.signal
  - yard.routes.from-p523.signal
  - yard.routes.from-r523.signal
  - yard.routes.from-s514.signal
  - yard.routes.from-s524.signal
  - yard.routes.from-s525.signal
  - yard.routes.from-s526.signal
  - yard.routes.ls502-to-503.signal
  - yard.routes.ls502-to-503.light_rail
  - yard.routes.ls502-to-512.signal
  - yard.routes.ls502-to-512.light_rail
  - yard.routes.ls504-to-503.signal
  - yard.routes.ls504-to-503.light_rail
  - yard.routes.ls504-to-512.signal
  - yard.routes.ls504-to-512.light_rail
  - yard.routes.ls531-to-503.signal
  - yard.routes.ls531-to-503.light_rail
  - yard.routes.ls531-to-512.signal
  - yard.routes.ls531-to-512.light_rail
  - yard.routes.ls534-to-503.signal
  - yard.routes.ls534-to-503.light_rail
  - yard.routes.ls534-to-512.signal
  - yard.routes.ls534-to-512.light_rail
  - yard.routes.s514-to-503.signal
  - yard.routes.s514-to-503.light_rail
  - yard.routes.s514-to-512.signal
  - yard.routes.s514-to-512.light_rail
  - yard.areas.bw.locks.533
  - yard.areas.bw.locks.534
  - yard.areas.bw.locks.539
  - yard.areas.bw.locks.540
  - yard.areas.bw.locks.541
  - yard.areas.bw.locks.542
  - yard.areas.gueterhalle.locks.525
  - yard.areas.gueterhalle.locks.526
