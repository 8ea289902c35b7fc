package gpio

import (
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	"periph.io/x/conn/v3/driver/driverreg"
	"periph.io/x/host/v3/gpioioctl"
)

// Unlike host.Init, this starts only the character device's driver, and none that maps a board's registers.
var startPeriph = sync.OnceValue(func() error {
	return keepingStandardInput(func() error {
		_, err := driverreg.Init()
		return err
	})
})

// usableChips lists the chips that this process may use. They are never closed: periph would close standard input with them.
func usableChips() ([]*gpioioctl.GPIOChip, error) {
	if runtime.GOOS != "linux" {
		return nil, fmt.Errorf("GPIO needs Linux, and this is %s: use Modbus I/O", runtime.GOOS)
	}
	if err := startPeriph(); err != nil {
		return nil, err
	}
	if len(gpioioctl.Chips) > 0 {
		return gpioioctl.Chips, nil
	}
	if present, _ := filepath.Glob("/dev/gpiochip*"); len(present) > 0 {
		return nil, fmt.Errorf("cannot open %s: join the group that owns it, often gpio", present[0])
	}
	return nil, errors.New("this computer has no GPIO chip (/dev/gpiochip*)")
}

// find looks a line up, and refuses to choose between two.
func find(l Line) (*gpioioctl.GPIOLine, error) {
	chips, err := usableChips()
	if err != nil {
		return nil, err
	}
	var found *gpioioctl.GPIOLine
	var matches, all []string
	for _, chip := range chips {
		all = append(all, fmt.Sprintf("%s (%d lines)", chip.Label(), chip.LineCount()))
		for _, line := range chip.Lines() {
			if l.means(chip, line) {
				found = line
				matches = append(matches, fmt.Sprintf("line %d of %s (%s)", line.Number(), chip.Label(), chip.Name()))
			}
		}
	}
	switch len(matches) {
	case 0:
		return nil, fmt.Errorf("there is no such line; the chips are %s, and gpioinfo lists their lines", strings.Join(all, ", "))
	case 1:
		return found, nil
	default:
		return nil, fmt.Errorf("that could be %s: give chip and offset", strings.Join(matches, " or "))
	}
}

func (l Line) means(chip *gpioioctl.GPIOChip, line *gpioioctl.GPIOLine) bool {
	if l.Pin != "" {
		// periph puts the chip's name before a line name that it has met already.
		return strings.EqualFold(l.Pin, strings.TrimPrefix(line.Name(), chip.Name()+"-"))
	}
	return line.Number() == l.Offset && (strings.EqualFold(l.Chip, chip.Label()) || strings.EqualFold(l.Chip, chip.Name()))
}
