//go:build unix

package modbus

import (
	"cmp"
	"errors"
	"io"
	"net"
	"os"
	"runtime"
	"time"

	"golang.org/x/sys/unix"
)

// directSocket waits for its reply in the kernel. A net.Conn would try a read that must fail, park the goroutine,
// and have another thread wake it, which costs a fifth of a poll. One goroutine at a time may use it.
type directSocket struct {
	fd       int
	deadline time.Time
	// eager has it look for a reply for a moment before it sleeps, since waking takes longer than a local controller's answer.
	eager bool
	// respite counts the reads that sleep at once, after misses looks in a row were in vain.
	respite, misses int
}

const (
	longestLook = 100 * time.Microsecond
	mostMisses  = 10
)

// quickSocket takes the connection over.
func quickSocket(conn *net.TCPConn, eager bool) (socket, error) {
	if runtime.GOMAXPROCS(0) == 1 {
		return conn, nil // a wait in the kernel would hold up every other goroutine
	}
	defer conn.Close()
	raw, err := conn.SyscallConn()
	if err != nil {
		return nil, err
	}
	s := &directSocket{eager: eager}
	failed := raw.Control(func(fd uintptr) { s.fd, err = unix.FcntlInt(fd, unix.F_DUPFD_CLOEXEC, 0) })
	return s, cmp.Or(failed, err)
}

func (s *directSocket) SetDeadline(t time.Time) error {
	s.deadline = t
	return nil
}

// look gives up ever longer where it does not pay: the controller is slow, far away, or waits for this very processor.
func (s *directSocket) look(into []byte) (n int) {
	if s.respite > 0 {
		s.respite--
		return 0
	}
	if n, _ = unix.Read(s.fd, into); n > 0 {
		return n // it was there already, which says nothing for looking
	}
	for began := time.Now(); time.Since(began) < longestLook; {
		if n, _ = unix.Read(s.fd, into); n > 0 {
			s.misses = 0
			return n
		}
	}
	s.respite, s.misses = 1<<s.misses-1, min(s.misses+1, mostMisses)
	return 0
}

func (s *directSocket) Read(into []byte) (int, error) {
	if s.eager {
		if n := s.look(into); n > 0 {
			return n, nil
		}
	}
	for {
		if err := s.await(unix.POLLIN); err != nil {
			return 0, err
		}
		switch n, err := unix.Read(s.fd, into); {
		case n > 0:
			return n, nil
		case err == nil:
			return 0, io.EOF
		case !tryAgain(err):
			return 0, err
		}
	}
}

func (s *directSocket) Write(data []byte) (written int, err error) {
	for written < len(data) && err == nil {
		var n int
		if n, err = unix.Write(s.fd, data[written:]); tryAgain(err) {
			err = s.await(unix.POLLOUT)
		}
		written += max(n, 0)
	}
	return written, err
}

func tryAgain(err error) bool { return errors.Is(err, unix.EAGAIN) || errors.Is(err, unix.EINTR) }

func (s *directSocket) await(event int16) error {
	for {
		left := time.Until(s.deadline)
		if left <= 0 {
			return os.ErrDeadlineExceeded
		}
		fds := [1]unix.PollFd{{Fd: int32(s.fd), Events: event}}
		if n, err := unix.Poll(fds[:], int(left.Milliseconds())+1); n > 0 || err != nil && !tryAgain(err) {
			return err
		}
	}
}

func (s *directSocket) Close() error { return unix.Close(s.fd) }

func closedByPeer(err error) bool {
	return errors.Is(err, io.EOF) || errors.Is(err, io.ErrClosedPipe) || errors.Is(err, unix.ECONNRESET) || errors.Is(err, unix.EPIPE)
}
