//go:build kernel && linux

package kerneltest

import (
	"fmt"
	"log"
	"os"
	"syscall"
	"testing"
)

var board, expander, doomed *chip

// keyboard types into standard input.
var keyboard *os.File

func replaceStandardInput() *os.File {
	var ends [2]int
	must(syscall.Pipe(ends[:]))
	must(syscall.Dup3(ends[0], 0, 0))
	must(syscall.Close(ends[0]))
	return os.NewFile(uintptr(ends[1]), "keyboard")
}

func TestMain(m *testing.M) {
	if os.Getpid() != 1 || os.Args[0] != "/init" {
		log.Fatal("these tests mount file systems and reboot, so they run only in their own machine: make test-kernel")
	}
	for _, mount := range [][2]string{
		{"proc", "/proc"}, {"sysfs", "/sys"}, {"devtmpfs", "/dev"}, {"tmpfs", "/tmp"}, {"configfs", "/sys/kernel/config"},
	} {
		must(os.MkdirAll(mount[1], 0o755))
		must(syscall.Mount(mount[0], mount[1], mount[0], 0, ""))
	}
	// periph looks for chips once, so all are made before any test.
	names := make([]string, 48)
	for offset := range names {
		names[offset] = fmt.Sprint("GPIO", offset)
	}
	board = newChip("board", append(names, "TWIN")...)
	expander = newChip("expander", "", "", "", "TWIN")
	doomed = newChip("doomed", "", "")
	must(os.Symlink(board.name, "/dev/gpiochip9")) // a second name, as on Raspberry Pi OS
	keyboard = replaceStandardInput()

	fmt.Println("kernel tests: exit", m.Run())
	must(syscall.Reboot(syscall.LINUX_REBOOT_CMD_RESTART))
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
