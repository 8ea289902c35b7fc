//go:build unix && peers

package cli_test

import (
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"
)

func newKit(t *testing.T, site string) user {
	u := newUser(t)
	u.sbvhil("kit", "--site", site, "--out", ".").exits(0)
	return u
}

// builds runs a tool that may take long on a busy machine.
func (u user) builds(code int, program string, args ...string) string {
	tool := u.command(program, args...).start()
	u.Eventually(tool.ended, 8*time.Minute).Should(BeClosed())
	return tool.exits(code)
}

func (u user) edit(name, old, replacement string) {
	u.Expect(u.read(name)).To(ContainSubstring(old))
	u.write(name, strings.Replace(u.read(name), old, replacement, 1))
}

// makeFailed is make's own exit code, whatever its command's was.
const makeFailed = 2

func TestTheKitsExamplesPass(t *testing.T) {
	for site, args := range map[string]string{
		knauber: "", "generic/eow": "", "hgk/kendenich-ville": "",
		"generic/flashing": "--depth standard", "generic/axle-counter": "--depth standard", "generic/double-track": "--depth standard",
		"rske/johannesstrasse": "--depth standard", "rske/grosse-heerstrasse": "--depth standard", "hgk/werkstrasse-degussa": "--depth standard",
	} {
		t.Run(site, func(t *testing.T) {
			u := newKit(t, site)
			u.Expect(u.builds(0, "make", "test", "CFLAGS=-O2 -Wall -Wextra -Werror", "ARGS="+args)).To(ContainSubstring("\nPASS: "))
		})
	}
}

func TestTheKitFailsWrongFirmwareAndNamesACrash(t *testing.T) {
	u := newKit(t, knauber)
	u.edit("controller.c", "SWITCH_OFF_MS = 4000", "SWITCH_OFF_MS = 2700")
	u.Expect(u.builds(makeFailed, "make", "test", "ARGS=--rule switch-off")).To(MatchRegexp(`FAIL +switch-off +2\.699 to 2\.7 s`))

	u.write("crash.c", "#include \"sbvhil.h\"\n#include <stdlib.h>\nvoid scan(void) { if (now_ms() > 1000) abort(); }\n")
	u.Expect(u.builds(makeFailed, "make", "test", "SOURCES=crash.c", "ARGS=--rule switch-on")).To(ContainSubstring("the firmware crashed"))
}

func TestAnOverflowAt16BitsPassesAsASketchAndFailsAsTheBinary(t *testing.T) {
	const core = "/usr/share/arduino/hardware/arduino/avr/"
	// Short ways and a slow chip keep the test short.
	u := newUser(t)
	u.write("near.yaml", "version: 1\nextends: generic/lights\ndirection1: {contact: 100 m, ues: 30 m}\ndirection2: {contact: 100 m, ues: 30 m}\n"+
		"limits: {lockout: {min: 20 s, max: 25 s}}\n")
	u.sbvhil("kit", "--site", "near.yaml", "--out", "kit").exits(0)
	u.dir = u.path("kit")
	onAVR := func(code int) string {
		u.builds(0, "avr-gcc", "-Os", "-w", "-mmcu=atmega328p", "-DF_CPU=1000000L", "-I"+core+"cores/arduino", "-I"+core+"variants/standard", "-o", "crossing.elf",
			"build/sketch.cpp", core+"cores/arduino/main.cpp", core+"cores/arduino/wiring.c", core+"cores/arduino/wiring_digital.c", core+"cores/arduino/hooks.c")
		return u.builds(code, "make", "avr", "FIRMWARE=crossing.elf", "F_CPU=1000000", "ARGS=--fail-fast --profile monthly --rule yellow-phase")
	}
	u.Expect(u.builds(0, "make", "sketch")).To(MatchRegexp(`pass +yellow-phase +3\.99`))
	u.Expect(u.builds(makeFailed, "make", "sketch", "ARGS=--rule barriers")).To(MatchRegexp(`not-tested +barriers`))
	u.Expect(onAVR(0)).To(MatchRegexp(`pass +yellow-phase`))

	u.edit("sketch.ino", "YELLOW_MS = 4000", "YELLOW_MS = 80u * 1000u / 20")
	u.builds(0, "make", "sketch")
	u.Expect(onAVR(makeFailed)).To(MatchRegexp(`FAIL +yellow-phase +0\.7`))
}
