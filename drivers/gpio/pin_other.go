//go:build !linux

package gpio

import (
	"errors"

	"periph.io/x/conn/v3/gpio"
)

func (p kernelPin) voltage() (gpio.Level, error) { return gpio.Low, errors.ErrUnsupported }

func keepingStandardInput(start func() error) error { return start() }
