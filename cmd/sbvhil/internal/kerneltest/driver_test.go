//go:build kernel && linux

package kerneltest

import (
	"bufio"
	"os"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"periph.io/x/host/v3/gpioioctl"

	"github.com/sbvhil/sbvhil/drivers/gpio"
	"github.com/sbvhil/sbvhil/harness"
	_ "github.com/sbvhil/sbvhil/harness/site" // the signals' roles
)

type lines = []gpio.Line

var (
	off = harness.Sample{Level: harness.Off}
	on  = harness.Sample{Level: harness.On}
)

func open(t *testing.T, config gpio.Config) (*WithT, harness.Device) {
	g := NewWithT(t)
	d, err := gpio.Open(config)
	g.Expect(err).NotTo(HaveOccurred())
	t.Cleanup(func() { g.Expect(d.Close()).To(Succeed()) })
	return g, d
}

// samples lets events arrive, and reads n inputs.
func samples(d harness.Device, n int) ([]harness.Sample, error) {
	time.Sleep(20 * time.Millisecond)
	into := make([]harness.Sample, n)
	return into, d.Read(into)
}

func saying(text string) OmegaMatcher { return MatchError(ContainSubstring(text)) }

func TestOutputsAreClaimedAtRestMoveAloneAndSurviveBeingRead(t *testing.T) {
	g, d := open(t, gpio.Config{Driven: lines{
		{Signal: "k1", Pin: "GPIO0"}, {Signal: "k2", Pin: "gpio1", Invert: true},
		{Signal: "mains", Pin: "GPIO2"}, {Signal: "battery", Chip: "board", Offset: 3, Invert: true},
	}})
	pins := func() []bool { return []bool{board.high(0), board.high(1), board.high(2), board.high(3)} }
	g.Expect(pins()).To(Equal([]bool{false, true, true, false}))
	g.Expect(d.Write(t.Context(), []harness.Setting{{Signal: "k2", Level: harness.On}})).To(Succeed())
	g.Expect(d.(harness.ReadBacker).ReadBack()).To(Equal([]harness.Setting{
		{Signal: "k1", Level: 0}, {Signal: "k2", Level: 1}, {Signal: "mains", Level: 1}, {Signal: "battery", Level: 1}}))
	g.Expect(pins()).To(Equal([]bool{false, false, true, false}))
}

func TestPullsAndActiveLow(t *testing.T) {
	board.pull(5, true)
	board.pull(6, true)
	g, d := open(t, gpio.Config{Sensed: lines{
		{Signal: "s1.red", Pin: "GPIO4", Pull: gpio.PullUp}, {Signal: "s2.red", Pin: "GPIO5", Pull: gpio.PullDown},
		{Signal: "s3.red", Pin: "GPIO6", Invert: true}, {Signal: "s4.red", Pin: "GPIO7", Invert: true},
	}})
	g.Expect(samples(d, 4)).To(HaveExactElements(on, off, off, on))
}

func TestAnEdgeWakesTheBenchAndIsNoPulse(t *testing.T) {
	g, d := open(t, gpio.Config{Sensed: lines{{Signal: "ues1", Pin: "GPIO8"}}})
	changed := d.(harness.Notifier).Changed()
	g.Consistently(changed).ShouldNot(Receive())
	for n := range 50 {
		board.pull(8, n%2 == 0)
		sample := make([]harness.Sample, 1)
		g.Expect(d.Read(sample)).To(Succeed(), "before the event has been counted")
		g.Expect(sample[0]).To(Equal(harness.Sample{Level: harness.LevelOf(n%2 == 0)}))
		g.Eventually(changed).Should(Receive())
		g.Expect(samples(d, 1)).To(Equal(sample))
	}
}

func TestAPulseBetweenSamplesIsSeenEvenIfTheKernelsQueueOverflows(t *testing.T) {
	g, d := open(t, gpio.Config{Sensed: lines{{Signal: "ues1", Pin: "GPIO9"}, {Signal: "ues2", Pin: "GPIO10"}}})
	for _, pulses := range []int{1, 100} {
		for range pulses {
			board.pull(9, true)
			board.pull(9, false)
		}
		g.Expect(samples(d, 2)).To(HaveExactElements(harness.Sample{Pulsed: true}, off))
		g.Expect(samples(d, 2)).To(HaveExactElements(off, off))
	}
}

func TestUnnamedAndDuplicateLinesAreReachedByOffset(t *testing.T) {
	g, d := open(t, gpio.Config{
		Driven: lines{{Signal: "mains", Chip: "expander", Offset: 1}},
		Sensed: lines{{Signal: "ues1", Chip: expander.name, Offset: 2}, {Signal: "ues2", Chip: "Expander", Offset: 3}},
	})
	expander.pull(2, true)
	g.Expect(samples(d, 2)).To(HaveExactElements(on, off))
	g.Expect([]bool{expander.high(0), expander.high(1)}).To(Equal([]bool{false, true}))
	g.Expect(gpio.Open(gpio.Config{Sensed: lines{{Signal: "uel", Pin: "TWIN"}}})).Error().To(
		MatchError(MatchRegexp("could be line 48 of board .* or line 3 of expander")))
}

func TestNothingIsDrivenIfALineIsMissingOrTaken(t *testing.T) {
	g, _ := open(t, gpio.Config{Sensed: lines{{Signal: "ues1", Pin: "GPIO12"}}})
	stranger, err := gpioioctl.Chips[0].LineSet(gpioioctl.LineInput, 0, 0, "GPIO13")
	g.Expect(err).NotTo(HaveOccurred())
	defer stranger.Close()
	for complaint, line := range map[string]gpio.Line{
		"the chips are board (49 lines)": {Pin: "GPIO99"},
		"no such line":                   {Chip: "expander", Offset: 4},
		"another signal is on that line": {Chip: "board", Offset: 12},
		"held by another program":        {Pin: "GPIO13"},
	} {
		g.Expect(gpio.Open(gpio.Config{Driven: lines{{Signal: "mains", Pin: "GPIO11"}}, Sensed: lines{line}})).Error().To(saying(complaint))
		g.Expect(board.high(11)).To(BeFalse())
	}
}

func TestCloseEndsAtOnceFreesTheLinesAndSparesStandardInput(t *testing.T) {
	g := NewWithT(t)
	before, err := os.Stdin.Stat()
	g.Expect(err).NotTo(HaveOccurred())
	for range 30 {
		d, err := gpio.Open(gpio.Config{Driven: lines{{Signal: "k1", Pin: "GPIO14"}}, Sensed: lines{{Signal: "ues1", Pin: "GPIO15"}}})
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(d.Close()).To(Succeed())
	}
	after, err := os.Stdin.Stat()
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(os.SameFile(before, after)).To(BeTrue())
}

func TestAnUnpluggedChipIsAnErrorAndNotADarkLamp(t *testing.T) {
	g, d := open(t, gpio.Config{Driven: lines{{Signal: "k1", Chip: "doomed"}}, Sensed: lines{{Signal: "ues1", Chip: "doomed", Offset: 1}}})
	g.Expect(samples(d, 1)).To(HaveExactElements(off))
	doomed.unplug()
	_, err := samples(d, 1)
	g.Expect(err).To(saying("ues1 on line 1 of chip doomed: no such device"))
	g.Expect(d.Write(t.Context(), []harness.Setting{{Signal: "k1", Level: harness.On}})).To(saying("no such device"))
	g.Expect(d.(harness.ReadBacker).ReadBack()).Error().To(saying("no such device"))
}

func TestEnterStillArrivesWhereAChipHasTwoNames(t *testing.T) {
	g, _ := open(t, gpio.Config{Driven: lines{{Signal: "k1", Pin: "GPIO0"}}})
	g.Expect(keyboard.WriteString("\n")).To(Equal(1))
	g.Expect(bufio.NewReader(os.Stdin).ReadString('\n')).To(Equal("\n"))
}

func TestAntivalentOutputsMoveTogether(t *testing.T) {
	g, d := open(t, gpio.Config{Driven: lines{{Signal: "het", Pin: "GPIO0"}, {Signal: "het", Pin: "GPIO1", Invert: true}}})
	g.Expect([]bool{board.high(0), board.high(1)}).To(Equal([]bool{false, true}))
	g.Expect(d.Write(t.Context(), []harness.Setting{{Signal: "het", Level: harness.On}})).To(Succeed())
	g.Expect([]bool{board.high(0), board.high(1)}).To(Equal([]bool{true, false}))
}
