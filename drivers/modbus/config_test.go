package modbus_test

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/drivers/modbus"
)

func TestURLsThatReachOnePortHaveOneEndpoint(t *testing.T) {
	g := NewWithT(t)
	folder, err := filepath.EvalSymlinks(t.TempDir())
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(os.WriteFile(folder+"/ttyUSB0", nil, 0o600)).To(Succeed())
	g.Expect(os.Symlink("ttyUSB0", folder+"/by-id")).To(Succeed())
	for want, spellings := range map[string][]string{
		"tcp://127.0.0.1:502":          {"tcp://127.0.0.1", " TCP://LocalHost:502/", "rtu+tcp://127.0.0.1:0502?echo=false"},
		"tcp://[::1]:502":              {"tcp://[0:0::1]"},
		"rtu://COM3":                   {"rtu://com3", "rtu:///COM3?baud=9600"},
		"rtu://" + folder + "/ttyUSB0": {"rtu://" + folder + "/by-id?parity=N", "rtu://" + folder + "//ttyUSB0"},
	} {
		for _, url := range spellings {
			g.Expect(modbus.ParseURL(url)).To(HaveField("String()", want), url)
		}
	}
}

func TestLineSettings(t *testing.T) {
	g := NewWithT(t)
	g.Expect(modbus.ParseURL("rtu://COM1")).To(Equal(modbus.Endpoint{Transport: modbus.RTU, Address: "COM1", Baud: 19200, Parity: 'E', StopBits: 1}))
	g.Expect(modbus.ParseURL("rtu://COM1?Baud=9600&parity=none&stop=2")).To(
		Equal(modbus.Endpoint{Transport: modbus.RTU, Address: "COM1", Baud: 9600, Parity: 'N', StopBits: 2}))
}

func TestABadURLGetsItsRemedy(t *testing.T) {
	for url, remedy := range map[string]string{
		"":                               "write tcp://HOST:502",
		"127.0.0.1:502":                  "write tcp://HOST:502",
		"tcp://":                         "write HOST:PORT",
		"tcp://127.0.0.1:502/1":          "and nothing else",
		"tcp://127.0.0.1:70000":          "1 to 65535",
		"tcp://127.0.0.1?baud=9600":      "takes no settings",
		"rtu+tcp://127.0.0.1":            "give a port",
		"rtu+tcp://127.0.0.1:1?baud=300": "in the gateway",
		"rtu://dev/ttyUSB0":              "three slashes",
		"rtu://COM1?baud=fast":           "such as 9600",
		"rtu://COM1?parity=X":            "N, E or O",
		"rtu://COM1?baudrate=9600":       "use baud, parity, stop or echo",
		"rtu://COM1?stop=1&stop=2":       "twice",
		"rtu://COM1?baud=9600;parity=N":  "write settings as",
	} {
		NewWithT(t).Expect(modbus.ParseURL(url)).Error().To(saying(remedy), url)
	}
}

func TestABadConfigIsRefusedBeforeConnecting(t *testing.T) {
	for complaint, spoil := range map[string]func(*modbus.Config){
		"from 1 to 255":           func(c *modbus.Config) { c.Unit = 0 },
		"cannot be negative":      func(c *modbus.Config) { c.Timeout = -1 },
		"discrete 0 is read-only": func(c *modbus.Config) { c.Driven[0].Table = modbus.Discrete },
		"both on coil 0":          func(c *modbus.Config) { c.Driven = append(c.Driven, c.Driven[0]) },
		"lockstep and relay":      func(c *modbus.Config) { c.Driven[0].Table, c.Lockstep = modbus.Holding, &modbus.Lockstep{} },
		"two registers":           func(c *modbus.Config) { c.Lockstep = &modbus.Lockstep{Clock: 65535} },
		"beyond address 65535":    func(c *modbus.Config) { c.Driven[0].Address, c.ReadBackOffset = 65100, 512 },
		"is one bit":              func(c *modbus.Config) { c.Sensed[0].Table = modbus.Coil },
		"cannot be inverted":      func(c *modbus.Config) { c.Sensed[0].Invert = true },
		"not a number":            func(c *modbus.Config) { c.Sensed[0].Scale = math.NaN() },
		"neither scale":           func(c *modbus.Config) { c.Driven[0].Scale = 2 },
		"use coil, discrete":      func(c *modbus.Config) { c.Sensed[0].Table = "" },
	} {
		f := newFixture(t, modbus.RTU)
		spoil(&f.config)
		f.Expect(modbus.Open(f.config)).Error().To(saying(complaint))
	}
}

func TestCautions(t *testing.T) {
	f := newFixture(t, modbus.TCP)
	f.Expect(f.config.Cautions()).To(BeEmpty())
	f.config.Driven[0].Address, f.config.Sensed[0].Address = 255, 30003
	f.Expect(f.config.Cautions()).To(HaveExactElements(ContainSubstring("every relay"), HaveSuffix("on the wire that is 2")))
}
