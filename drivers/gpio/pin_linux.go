package gpio

import (
	"errors"
	"reflect"
	"unsafe"

	"golang.org/x/sys/unix"
	"periph.io/x/conn/v3/gpio"
)

// voltage asks the kernel through periph's handle, because periph has no read that will do. GPIOLine.Read turns
// an error into Low and an output into an input. LineSet.Read does neither, but finds lines only by name,
// and the lines of an I/O expander, whose reads are the ones that fail, mostly have none.
func (p kernelPin) voltage() (gpio.Level, error) {
	values := unix.GPIOV2LineValues{Mask: 1}
	_, _, errno := unix.Syscall(unix.SYS_IOCTL, p.handle(), unix.GPIO_V2_LINE_GET_VALUES_IOCTL, uintptr(unsafe.Pointer(&values)))
	if errno != 0 {
		return gpio.Low, errno
	}
	return values.Bits&1 == 1, nil
}

func (p kernelPin) handle() uintptr {
	return uintptr(reflect.ValueOf(p.GPIOLine).Elem().FieldByName("fd").Int())
}

// keepingStandardInput puts standard input back after start. Where one chip has two names, as on Raspberry Pi OS,
// periph closes the second as it starts, and file descriptor 0 with it.
func keepingStandardInput(start func() error) error {
	saved, err := unix.FcntlInt(uintptr(unix.Stdin), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return start() // there is none to keep
	}
	return errors.Join(start(), unix.Dup3(saved, unix.Stdin, 0), unix.Close(saved))
}
