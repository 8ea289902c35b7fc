version: 2
name: "sweep 1"
site: "rske/knauber-markt"
steps:
  - {repeat: 3, steps: [{press: [het], together: true}, {turn_off: mains}, {until: closed, wait: 5s, press: [hat]}, {until: home, turn_on: mains}]}
  - {do: pass, direction: 1, at: "switch-on"}
  - {until: closed, wait: 5s, do: stand-on-last-axle, train: short, direction: 1, at: "crossing", for: 10s}
