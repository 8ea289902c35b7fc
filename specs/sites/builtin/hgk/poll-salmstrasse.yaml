version: 1
name: Gleiskreuzung Poll/Salmstraße
kind: interlocking
railway: Häfen und Güterverkehr Köln (HGK)
line: Köln-Vingst – Köln-Deutz Hafen
source: HGK Deutz 5.5
interlocking:
  panel_key: true
  halt_button: true
  signal_indicators: true
  signal_fault_indicator: true
  release: by-hand
  signals: [a, b]
  caution_signals: [a, b]
  tram_signals: [c, f]
  targets: [vingst, poll]
  routes:
    a: {signal: a, target: vingst, crossing: true, contact: k3, conflicts: [b]}
    b: {signal: b, target: poll, contact: k3}
  crossing: {contact: k3, flashing: true, supervised: true}
  limits:
    reaction: 2 s
    release: 2 s
    replacement: 5 s
    mwt_lapse: 30 s
    caution: {min: 297 s, max: 303 s}
    crossing_on: 2 s
    crossing_off: 5 s
    crossing_reset: 264 s
    flash_rate: {min: 40, max: 120}
added_signals: [panel.*.hp0, panel.*.hp1, panel.*.zs7, panel.signal-fault, panel.alarm, wut, fault.signal.*.dark]
assumed: [interlocking.limits, interlocking.crossing.supervised]
notes:
  - The panel's key is on at HGK and off at KVB. The target buttons are "nach Köln-Kalk Nord" (vingst) and "nach Hafen" (poll).
  - The level crossing is Siegburger Straße. Its own rules are tested at the site hgk/siegburger-strasse.
  - Deutz 5.5 (2.6) gives the Vorsichtsignal 300 s. A margin of 3 s either way is assumed.
  - Deutz 5.5 (2.3) has A wait for the crossing, and does not say what A does if the crossing then switches itself off. That it must not stay at Hp 1 is assumed.
  - Deutz 5.5 (2.4) ends the routes at Siegburger Straße and at Auf dem Sandberg, but names only one contact. A train that has left K3 counts as having passed, in both directions.
  - The SbV does not say what puts C and F back to Halt. A contact behind each is assumed, and how soon it acts is not judged.
  - The legend of the panel only names the signal fault indicator and WuT. They are tested with a railway signal that has gone dark, and with no other fault.
  - The SbV calls the Vorsichtsignal an Ersatzsignal too, and B's direction both Poll and Deutz. Each pair is taken to mean the same.
notes_de:
  - Die Stelltafel ist in der Schlüsselstellung HGK ein- und in der Stellung KVB ausgeschaltet. Die Zieltasten heißen „nach Köln-Kalk Nord“ (Vingst) und „nach Hafen“ (Poll).
  - Der Bahnübergang ist die Siegburger Straße. Er wird als eigene Anlage geprüft.
  - Nach Deutz 5.5 (2.6) erlischt das Vorsichtsignal nach 300 s. Angenommen ist eine Abweichung von je 3 s.
  - Nach Deutz 5.5 (2.3) wartet das Signal A auf die Blinklichtanlage; was geschieht, wenn sie sich danach selbsttätig ausschaltet, ist nicht geregelt. Angenommen ist, dass A dann nicht in Hp 1 bleiben darf.
  - Deutz 5.5 (2.4) nennt als Zugschlussstellen die Siegburger Straße und Auf dem Sandberg, aber nur einen Schienenkontakt. In beiden Richtungen gilt eine Fahrt als beendet, wenn sie K3 verlassen hat.
  - Die SbV sagt nicht, was die Signale C und F auf Halt stellt. Angenommen ist je ein Kontakt dahinter; wie schnell er wirkt, wird nicht bewertet.
  - Die Legende der Stelltafel nennt den Signal-Störmelder und die WuT nur. Geprüft werden sie mit einem erloschenen Signal der Eisenbahn und mit keiner anderen Störung.
  - Die SbV nennt das Vorsichtsignal auch Ersatzsignal und die Richtung Poll auch Fahrtrichtung Deutz. Angenommen ist, dass jeweils dasselbe gemeint ist.
