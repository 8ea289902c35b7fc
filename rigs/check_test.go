package rigs

import (
	"fmt"
	"testing"

	. "github.com/onsi/gomega"
)

const (
	plc     = "plc: {driver: modbus, url: 'tcp://127.0.0.1:5020'}"
	stepped = "plc: {driver: modbus, url: 'tcp://127.0.0.1:5020', lockstep: {advance: 100, clock: 100}}"
	pi      = "pi: {driver: gpio}"
	hand    = "hand: {driver: operator}"
	k1      = "k1: {device: plc, coil: 0}"
)

// parts fills lines 1, 3, 4, 6 and 7 of a rig file.
type parts struct{ top, device1, device2, signal1, signal2 string }

func (p parts) String() string {
	return fmt.Sprintf("%s\ndevices:\n  %s\n  %s\nsignals:\n  %s\n  %s\n", p.top, p.device1, p.device2, p.signal1, p.signal2)
}

func withSignal(signal string) parts { return parts{"", plc, "", k1, signal} }
func withDevice(device string) parts { return parts{"", plc, device, k1, ""} }
func withSetting(s string) parts {
	return withDevice("b: {driver: modbus, url: 'tcp://192.0.2.1', " + s + "}")
}

func TestABadFileNamesLineCauseAndRemedy(t *testing.T) {
	for want, file := range map[string]parts{
		`1: unknown key "maxgap"; did you mean "max_gap"`:   {"maxgap: 1s", plc, "", k1, ""},
		`1: .*version 2.*newer sbvhil`:                      {"version: 2", plc, "", k1, ""},
		`1: max_gap is 0s.*from 1ms to 60s`:                 {"max_gap: 0s", plc, "", k1, ""},
		`1: max_gap is 2 h`:                                 {"max_gap: 2 h", plc, "", k1, ""},
		`1: .*has no unit`:                                  {"max_gap: 250", plc, "", k1, ""},
		`3: plc: poll \(10ms\) is not below max_gap \(10ms`: {"max_gap: 10ms", plc, "", k1, ""},

		`4: .*"modbsu".*did you mean "modbus"`:       withDevice("b: {driver: modbsu}"),
		`4: the device "b" has no driver`:            withDevice("b: {poll: 1ms}"),
		`4: the device "b" has no url`:               withDevice("b: {driver: modbus}"),
		`4: url "http://x".*write tcp://`:            withDevice("b: {driver: modbus, url: 'http://x'}"),
		`4: b: the driver gpio takes no url`:         withDevice("b: {driver: gpio, url: x}"),
		`4: unit 0 cannot answer`:                    withDevice("b: {driver: modbus, url: 'rtu:///dev/x', unit: 0}"),
		`4: "plc" and "b" share.*different settings`: withDevice("b: {driver: modbus, url: 'rtu+tcp://localhost:5020'}"),
		`4: b: poll \(1s\) is not below`:             withSetting("poll: 1s"),
		`4: poll is -1ms`:                            withSetting("poll: -1ms"),
		`4: timeout is 0s`:                           withSetting("timeout: 0s"),
		`4: .*unit.*from 0 to 255`:                   withSetting("unit: 256"),
		`4: lockstep needs both`:                     withSetting("lockstep: {advance: 1}"),
		`4: .*cannot start at 65535`:                 withSetting("lockstep: {advance: 1, clock: 65535}"),
		`4: .*contradict`:                            withSetting("no_read_back: true, read_back_offset: 512"),

		`7: unknown signal "s1.rde"; did you mean "s1.red"`:    withSignal("s1.rde: {device: plc, discrete: 0}"),
		`7: unknown signal "üs 1"; did you mean "ues1"`:        withSignal("ÜS 1: {device: plc, discrete: 0}"),
		`7: duplicate key "k1"`:                                withSignal("K1: {device: plc, coil: 1}"),
		`7: k2: unknown device "pcl"; did you mean "plc"`:      withSignal("k2: {device: pcl, coil: 1}"),
		`7: k2 has no device`:                                  withSignal("k2: {coil: 1}"),
		`7: k2 has no address`:                                 withSignal("k2: {device: plc}"),
		`7: k2 has several addresses`:                          withSignal("k2: {device: plc, coil: 1, holding: 1}"),
		`7: .*"65536" is out of range`:                         withSignal("k2: {device: plc, coil: 65536}"),
		`7: .*"-1" is out of range`:                            withSignal("k2: {device: plc, coil: -1}"),
		`7: k2 is driven, but discrete 1 is read-only`:         withSignal("k2: {device: plc, discrete: 1}"),
		`7: k2 is driven, but input 1 is read-only`:            withSignal("k2: {device: plc, input: 1}"),
		`7: k2 and k1 \(line 6\) are both on coil 0`:           withSignal("k2: {device: plc, coil: 0}"),
		`7: ues1 and k1 .* would sense its own output`:         withSignal("ues1: {device: plc, coil: 0}"),
		`7: k1 and ues1 .* would sense its own output`:         {"", plc, "", "ues1: {device: plc, coil: 0}", k1},
		`7: battery.volts is analogue, but discrete 0 is one`:  withSignal("battery.volts: {device: plc, discrete: 0}"),
		`7: the scale of battery.volts is 0`:                   withSignal("battery.volts: {device: plc, input: 0, scale: 0}"),
		`7: .*a comma ends a value`:                            withSignal("battery.volts: {device: plc, input: 0, scale: 0,01}"),
		`7: k2: the driver modbus takes no pin`:                withSignal("k2: {device: plc, pin: GPIO1}"),
		`7: delay is 1h`:                                       withSignal("k2: {device: plc, coil: 1, delay: 1h}"),
		`7: k2 takes no period`:                                withSignal("k2: {device: plc, coil: 1, period: 1s}"),
		`7: k2 and k1 .*"plc" and "b" are the same equipment`:  {"", plc, "b: {driver: modbus, url: 'tcp://LOCALHOST:5020', unit: 1}", k1, "k2: {device: b, coil: 0}"},
		`7: k2 and k1 .* pin GPIO17`:                           {"", pi, "b: {driver: gpio}", "k1: {device: pi, pin: GPIO17}", "k2: {device: b, pin: gpio17}"},
		`6: k1 has only one of chip and offset`:                {"", pi, "", "k1: {device: pi, chip: a}", ""},
		`6: k1 needs either a pin's name`:                      {"", pi, "", "k1: {device: pi}", ""},
		`6: battery.volts is analogue, and a GPIO line is not`: {"", pi, "", "battery.volts: {device: pi, pin: A}", ""},
		`6: k1 carries wheel pulses`:                           {"", hand, "", "k1: {device: hand}", ""},
		`6: ues1 is sensed`:                                    {"", hand, "", "ues1: {device: hand}", ""},
		`6: an operator cannot give the heartbeat`:             {"", hand, "", "heartbeat: {device: hand}", ""},

		`4: "pi" \(gpio\) lives in real time`:       {"", stepped, pi, k1, ""},
		`4: "hand" \(operator\) lives in real time`: {"", stepped, hand, k1, ""},
		`4: "plc" and "b" both have lockstep`:       {"", stepped, "b: {driver: modbus, url: 'tcp://192.0.2.1', lockstep: {advance: 1, clock: 1}}", k1, ""},
		`7: k2 is on holding 100, which is a lock`:  {"", stepped, "", k1, "k2: {device: plc, holding: 100}"},
		`7: ues1 is on input 101, which is a lock`:  {"", stepped, "", k1, "ues1: {device: plc, input: 101}"},
	} {
		_, err := Load(saved(t, "rig.yaml", file.String()))
		if ok, _ := MatchError(MatchRegexp(`rig\.yaml:` + want)).Match(err); !ok {
			t.Errorf("want %s\n got %v", want, err)
		}
	}
}

func TestWarnings(t *testing.T) {
	for want, file := range map[string]parts{
		`7: ues1 and ues2 are both read from discrete 0`:  {"", plc, "", "ues1: {device: plc, discrete: 0}", "ues2: {device: plc, discrete: 0, invert: true}"},
		`7: ues1 .* from a manual: on the wire that is 0`: withSignal("ues1: {device: plc, discrete: 10001}"),
		`7: k2 is on holding 40001.* from a manual`:       withSignal("k2: {device: plc, holding: 40001}"),
		`7: k2 is on coil 00002.* from a manual`:          withSignal("k2: {device: plc, coil: 00002}"),
		`7: .*Waveshare`:                                  withSignal("k2: {device: plc, coil: 0x00FF}"),
		`4: no signal uses the device "pi"`:               withDevice(pi),
		`1: with max_gap 5s`:                              {"max_gap: 5s", plc, "", k1, ""},
		`3: GPIO outputs can stay on`:                     {"", pi, "", "k1: {device: pi, pin: A}", ""},
		`6: k1 rests high`:                                {"", pi, "", "k1: {device: pi, pin: A, invert: true}", "heartbeat: {device: pi, pin: B}"},
	} {
		NewWithT(t).Expect(loaded(t, file.String()).Warnings()).To(ConsistOf(MatchRegexp(`rig\.yaml:` + want)))
	}
}

func TestWhatOnlyLooksLikeAClashIsAllowed(t *testing.T) {
	for _, file := range []parts{
		withSignal("ues1: {device: plc, discrete: 0}"),
		withSignal("k2: {device: plc, holding: 0}"),
		{"", plc, "b: {driver: modbus, url: 'tcp://127.0.0.1:5020', unit: 2}", k1, "k2: {device: b, coil: 0}"},
		{"", "plc: {driver: modbus, url: 'tcp://192.0.2.1', read_back_offset: 512}", "", k1, "ues1: {device: plc, coil: 0}"},
		{"", stepped, "", "k1: {device: plc, coil: 100}", "ues1: {device: plc, input: 102}"},
	} {
		NewWithT(t).Expect(loaded(t, file.String()).Warnings()).To(BeEmpty())
	}
}
