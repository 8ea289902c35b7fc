package rigs

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/drivers/modbus"
	"github.com/sbvhil/sbvhil/harness"
)

func withSignals(first, second string) parts { return parts{"", plc, "", first, second} }

func TestKeysThatWouldMisleadAreRefused(t *testing.T) {
	const current = "ues1: {device: plc, input: 0, type: float32, on_above: 1}"
	for want, file := range map[string]parts{
		`7: ues2 and ues1 .* discrete 0, with nothing to tell`:    withSignals("ues1: {device: plc, discrete: 0}", "ues2: {device: plc, discrete: 0}"),
		`7: ues2 and ues1 .* input 0 bit 3, with nothing to tell`: withSignals("ues1: {device: plc, input: 0, bit: 3}", "ues2: {device: plc, input: 0, bit: 3}"),
		`7: ues2 and ues1 .* input 0, with nothing to tell`:       withSignals(current, "ues2: {device: plc, input: 0, type: float32, on_above: 1.0}"),
		`7: charger.amps and battery.volts .* nothing to tell`:    withSignals("battery.volts: {device: plc, input: 0}", "charger.amps: {device: plc, input: 0, scale: 2}"),
		`7: ues2 and ues1 .* input 1, as parts of different`:      withSignals(current, "ues2: {device: plc, input: 1}"),
		`7: k2 and k1 .* both on holding 0`:                       withSignals("k1: {device: plc, holding: 0, bit: 1}", "k2: {device: plc, holding: 0}"),
		`7: ues1 and k1 .* bit 1, so the rig would sense its own`: withSignals("k1: {device: plc, holding: 0, bit: 1}", "ues1: {device: plc, holding: 0, bit: 1}"),
		`7: ues2 and ues1 .* both on discrete 1`:                  withSignals("ues1: {device: plc, discrete: 0, antivalent: {discrete: 1}}", "ues2: {device: plc, discrete: 2, antivalent: {discrete: 1}}"),
		`7: ues1 and its antivalent contact are both on`:          withSignal("ues1: {device: plc, discrete: 0, antivalent: {discrete: 0}}"),
		`7: the antivalent contact of ues1 has no address`:        withSignal("ues1: {device: plc, discrete: 0, antivalent: {}}"),
		`7: ues1 is one bit, but its antivalent contact is a`:     withSignal("ues1: {device: plc, input: 0, bit: 0, antivalent: {input: 1}}"),
		`7: ues1: the driver modbus takes no pin`:                 withSignal("ues1: {device: plc, discrete: 0, antivalent: {pin: A}}"),
		`7: k2 is driven, but discrete 0 is read-only`:            withSignal("k2: {device: plc, coil: 1, antivalent: {discrete: 0}}"),
		`7: ues1 is on bit 16`:                                    withSignal("ues1: {device: plc, input: 0, bit: 16}"),
		`7: ues1 has a bit, but discrete 0 is one bit`:            withSignal("ues1: {device: plc, discrete: 0, bit: 1}"),
		`7: ues1 is one bit, not a number`:                        withSignal("ues1: {device: plc, input: 0, bit: 1, on_above: 2}"),
		`7: .*"float".*float32`:                                   withSignal("ues1: {device: plc, input: 0, type: float}"),
		`7: ues1 has a word_order, but only one word`:             withSignal("ues1: {device: plc, input: 0, word_order: low-first}"),
		`7: ues1 takes two registers`:                             withSignal("ues1: {device: plc, input: 65535, type: int32}"),
		`7: ues1 would never be on`:                               withSignal("ues1: {device: plc, input: 0, on_above: 5, on_below: 3}"),
		`7: ues1 is sensed, and on_value`:                         withSignal("ues1: {device: plc, input: 0, on_value: 2}"),
		`7: battery.volts is analogue, not on or off`:             withSignal("battery.volts: {device: plc, input: 0, on_above: 2}"),
		`7: k2 is driven, and on_above`:                           withSignal("k2: {device: plc, holding: 0, on_above: 2}"),
		`7: k2 has on_value or off_value, but coil 1`:             withSignal("k2: {device: plc, coil: 1, on_value: 2}"),
		`7: k2 would be written as 0 for both`:                    withSignal("k2: {device: plc, holding: 1, on_value: 0}"),
		`7: on_value and off_value of k2 must lie from 0 to 6553`: withSignal("k2: {device: plc, holding: 1, on_value: 70000}"),
		`7: debounce is 1s, which is out of range`:                withSignal("ues1: {device: plc, discrete: 0, debounce: 1s}"),
		`7: the loop-back wire has no input`:                      withSignal("loopback.out: {device: plc, coil: 1}"),
		`7: the loop-back wire has no output`:                     withSignal("loopback.in: {device: plc, discrete: 1}"),
		`4: b: staleness \(1s\) is above max_gap`:                 withSetting("staleness: 1s"),
		`4: b: max_read is 0`:                                     withSetting("max_read: 0"),
	} {
		_, err := Load(saved(t, "rig.yaml", file.String()))
		if ok, _ := MatchError(MatchRegexp(`rig\.yaml:` + want)).Match(err); !ok {
			t.Errorf("want %s\n got %v", want, err)
		}
	}
}

func TestSignalsThatCanBeToldApartMayShareARegister(t *testing.T) {
	for _, file := range []parts{
		withSignals("ues1: {device: plc, input: 0, bit: 0}", "ues2: {device: plc, input: 0, bit: 1, antivalent: {bit: 2}}"),
		withSignals("k1: {device: plc, holding: 0, bit: 0}", "ues1: {device: plc, holding: 0, bit: 8}"),
		withSignals("ues1: {device: plc, input: 0, on_above: 5}", "ues2: {device: plc, input: 0, on_below: 2}"),
		withSignals("charger.amps: {device: plc, input: 0, type: float32}", "ues1: {device: plc, input: 0, type: float32, on_above: 1}"),
	} {
		NewWithT(t).Expect(loaded(t, file.String()).Warnings()).To(BeEmpty())
	}
}

func TestFurtherKeysAreKeptUnlessTheyAreDefaults(t *testing.T) {
	g := NewWithT(t)
	resolved := func(keys string) string {
		return string(loaded(t, withSignal("ues1: {device: plc, input: 0"+keys+"}").String()).Resolved())
	}
	g.Expect(resolved(", type: uint16, word_order: high-first, debounce: 10ms")).To(Equal(resolved("")))
	const keys = ", type: int32, word_order: low-first, on_above: 0, antivalent: {discrete: 0}, debounce: 0s"
	g.Expect(resolved(keys)).To(ContainSubstring(keys))
}

func TestAntivalentOutputsAreBothDrivenAndBothObserved(t *testing.T) {
	g, m := NewWithT(t), newModule(t)
	f := m.rig(t, "", "het: {device: plc, coil: 1, antivalent: {coil: 2}}")
	bench := opened(t, f, Options{})
	g.Expect(bench.Rest()).To(Succeed())
	g.Expect([]uint16{m.Get(modbus.Coil, 1), m.Get(modbus.Coil, 2)}).To(Equal([]uint16{0, 1}))
	g.Expect(bench.Close()).To(Succeed())

	passive, err := LoadPassive(f.path)
	g.Expect(err).NotTo(HaveOccurred())
	m.Set(modbus.Coil, 1, 1, 0)
	observing := opened(t, passive, Options{})
	g.Expect(observing.Level("het")).To(Equal(harness.On))
	m.Set(modbus.Coil, 2, 1)
	g.Eventually(observing.Known, "1m").WithArguments(harness.Signal("het")).Should(BeFalse())
}
