# A PLC that packs its signals into words, and a relay board that takes commands.
#
#   sbvhil check --site rske/knauber-markt --rig plc-words.yaml
version: 1
name: plc-words

devices:
  plc:
    driver: modbus
    url: tcp://192.0.2.10:502
  relays:
    driver: modbus
    url: tcp://192.0.2.11:502

signals:
  # Bits of one command word. A write keeps the other bits.
  k1:               {device: plc, holding: 0, bit: 0}
  k2:               {device: plc, holding: 0, bit: 1}
  k3:               {device: plc, holding: 0, bit: 2}
  het:              {device: plc, holding: 0, bit: 4}
  hat:              {device: plc, holding: 0, bit: 5}
  us:               {device: plc, holding: 0, bit: 6}
  gt:               {device: plc, holding: 0, bit: 7}
  fault.s1.main:    {device: plc, holding: 1, bit: 0}
  fault.s1.reserve: {device: plc, holding: 1, bit: 1}
  fault.s2.main:    {device: plc, holding: 1, bit: 2}
  fault.s2.reserve: {device: plc, holding: 1, bit: 3}
  fault.s3.main:    {device: plc, holding: 1, bit: 4}
  fault.s3.reserve: {device: plc, holding: 1, bit: 5}
  fault.s4.main:    {device: plc, holding: 1, bit: 6}
  fault.s4.reserve: {device: plc, holding: 1, bit: 7}

  # The board pulls a relay in on 0x0100 and drops it on 0x0200. Pulled in, it cuts the supply.
  mains:   {device: relays, holding: 1, on_value: 0x0100, off_value: 0x0200, invert: true, delay: 10ms}
  battery: {device: relays, holding: 2, on_value: 0x0100, off_value: 0x0200, invert: true, delay: 10ms}

  # Bits of a status word, which is read once for all of them.
  s1.yellow: {device: plc, input: 0, bit: 0}
  s2.yellow: {device: plc, input: 0, bit: 1}
  s3.yellow: {device: plc, input: 0, bit: 2}
  s4.yellow: {device: plc, input: 0, bit: 3}
  ues1:      {device: plc, input: 0, bit: 4}
  ues2:      {device: plc, input: 0, bit: 5}

  # Each end switch has a second contact with the opposite level.
  barrier.down: {device: plc, input: 0, bit: 8, antivalent: {bit: 9}, debounce: 20ms}
  barrier.up:   {device: plc, input: 0, bit: 10, antivalent: {bit: 11}, debounce: 20ms}

  # A red lamp is lit while more than 0.2 A flows. Each float takes two registers.
  s1.red:        {device: plc, input: 1, type: float32, word_order: low-first, on_above: 0.2}
  s2.red:        {device: plc, input: 3, type: float32, word_order: low-first, on_above: 0.2}
  s3.red:        {device: plc, input: 5, type: float32, word_order: low-first, on_above: 0.2}
  s4.red:        {device: plc, input: 7, type: float32, word_order: low-first, on_above: 0.2}
  battery.volts: {device: plc, input: 9, type: int32, scale: 0.001}
