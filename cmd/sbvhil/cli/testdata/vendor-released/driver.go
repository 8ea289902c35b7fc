package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/rigs"
)

// files drives an I/O card that shows each channel as a file holding 0 or 1, as many Linux drivers do.
// Its url is their folder.
type files struct{ rigs.OwnDevice }

func checkFiles(device rigs.OwnDevice) error {
	if device.URL == "" {
		return errors.New("the driver files needs a url; give the folder of the card's channels")
	}
	return nil
}

func openFiles(device rigs.OwnDevice) (harness.Device, error) {
	if _, err := os.Stat(device.URL); err != nil {
		return nil, err
	}
	return files{device}, nil
}

func (f files) Read(into []harness.Sample) error {
	for i, channel := range f.Sensed {
		content, err := os.ReadFile(filepath.Join(f.URL, channel.Name))
		if err != nil {
			return err
		}
		// A reading that makes no sense is an error, never a level.
		digit := strings.TrimSpace(string(content))
		if digit != "0" && digit != "1" {
			return fmt.Errorf("%s holds %q", channel.Name, content)
		}
		into[i] = harness.Sample{Level: harness.LevelOf(digit == "1")}
	}
	return nil
}

func (f files) Write(_ context.Context, settings []harness.Setting) error {
	for _, setting := range settings {
		for _, channel := range f.Driven {
			if channel.Signal != setting.Signal {
				continue
			}
			file, err := os.OpenFile(filepath.Join(f.URL, channel.Name), os.O_WRONLY, 0)
			if err != nil {
				return err
			}
			_, err = fmt.Fprintln(file, setting.Level)
			if err = errors.Join(err, file.Close()); err != nil {
				return err
			}
		}
	}
	return nil
}

func (files) Close() error { return nil }
