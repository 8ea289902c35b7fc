package modbus_test

import (
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/creack/pty"
	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/drivers/modbus"
)

func TestASerialPortThatHangsUpIsALostLink(t *testing.T) {
	f := newFixture(t, modbus.RTU)
	far, near, err := pty.Open()
	f.Expect(err).NotTo(HaveOccurred())
	defer near.Close()
	f.config.URL, f.config.Timeout = "rtu://"+near.Name()+"?parity=N", patience
	d, err := modbus.Open(f.config)
	f.Expect(err).NotTo(HaveOccurred())
	defer d.Close()
	go func() {
		defer far.Close()
		request := make([]byte, 8)
		_, _ = io.ReadFull(far, request)
		_, _ = far.Write([]byte{1, 4, 2, 0, 7, 0xF8, 0xF2})
		_, _ = io.ReadFull(far, request)
	}()
	f.Expect(meter(d)).To(BeEquivalentTo(7))
	f.Expect(meter(d)).Error().To(saying("lost the link"))
}

func TestAnAdapterIsFoundAgainBehindItsFixedLink(t *testing.T) {
	f, link := newFixture(t, modbus.RTU), filepath.Join(t.TempDir(), "by-id")
	plugIn := func() (unplug func() error) {
		far, near, err := pty.Open()
		f.Expect(err).NotTo(HaveOccurred())
		t.Cleanup(func() { _, _ = near.Close(), far.Close() })
		_ = os.Remove(link)
		f.Expect(os.Symlink(near.Name(), link)).To(Succeed())
		go func() {
			_, _ = io.ReadFull(far, make([]byte, 8))
			_, _ = far.Write([]byte{1, 4, 2, 0, 7, 0xF8, 0xF2})
		}()
		return far.Close
	}
	unplug := plugIn()
	f.config.URL, f.config.Timeout = "rtu://"+link+"?parity=N", patience
	d, err := modbus.Open(f.config)
	f.Expect(err).NotTo(HaveOccurred())
	defer d.Close()
	f.Expect(meter(d)).To(BeEquivalentTo(7))

	plugIn() // while the old name is still taken
	f.Expect(unplug()).To(Succeed())
	f.Expect(d.(modbus.Inspector).OutputAt("relay", 0)).Error().To(saying("lost the link"))
	f.Expect(meter(d)).To(BeEquivalentTo(7))
}
