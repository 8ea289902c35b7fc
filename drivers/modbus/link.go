package modbus

import (
	"context"
	"errors"
	"io"
	"net"
	"sync/atomic"
	"time"

	goburrow "github.com/goburrow/modbus"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// link is one connection or serial port, on which units take turns.
type link struct {
	endpoint Endpoint
	dial     func(context.Context) (net.Conn, error)
	framing  framing
	client   goburrow.Client
	// breaks counts the connections that the far end or the cable ended.
	breaks atomic.Int64

	// turn guards all below. Unlike a mutex it serves in order, so a fast poll cannot starve a stimulus.
	turn         chan struct{}
	current      *unit
	users        int
	connectPause time.Duration
	conn         io.ReadWriteCloser
	lastUsed     time.Time
	// replies counts those on this connection, and earlyCloses the connections in a row that the server closed after one.
	replies, earlyCloses int
	commandWords         map[wordKey]*commandWord
}

// framing is what differs between Modbus TCP and RTU.
type framing interface {
	goburrow.Packager
	address(unit uint8)
	// attach starts on a new connection, and returns what closes it.
	attach(conn io.ReadWriteCloser) io.ReadWriteCloser
	// exchange returns the frame that answers request. It is valid until the next exchange.
	exchange(u *unit, request []byte) ([]byte, error)
}

func newLink(endpoint Endpoint, dial func(context.Context) (net.Conn, error)) *link {
	l := &link{endpoint: endpoint, dial: dial, turn: make(chan struct{}, 1), commandWords: map[wordKey]*commandWord{}}
	if endpoint.Transport == TCP {
		l.framing = newTCPFraming()
	} else {
		l.framing = newRTUFraming(endpoint)
	}
	l.client = goburrow.NewClient2(l.framing, l)
	return l
}

func (l *link) take(u *unit) {
	l.turn <- struct{}{}
	l.current = u
	l.framing.address(u.Unit)
}

func (l *link) release() { <-l.turn }

func (l *link) join(u *unit) error {
	l.take(u)
	defer l.release()
	if l.conn != nil && u.ConnectPause > l.connectPause {
		time.Sleep(u.ConnectPause - l.connectPause)
	}
	l.connectPause = max(l.connectPause, u.ConnectPause)
	if err := l.connect(); err != nil {
		return err
	}
	l.users++
	u.breaksSeen = l.breaks.Load()
	return nil
}

func (l *link) leave(u *unit) error {
	l.take(u)
	defer l.release()
	if u.closed {
		return nil
	}
	u.closed = true
	if l.users--; l.users > 0 {
		return nil
	}
	return l.disconnect()
}

func (l *link) connect() error {
	if l.conn != nil {
		return nil
	}
	conn, err := l.open()
	if err != nil {
		return harness.Explain(phrase.Of("cannot reach %v: %v", l.endpoint, harness.Why(err)), err)
	}
	l.conn, l.replies = l.framing.attach(conn), 0
	time.Sleep(l.connectPause)
	return nil
}

func (l *link) open() (io.ReadWriteCloser, error) {
	ctx, cancel := context.WithTimeout(context.Background(), l.current.timeout())
	defer cancel()
	switch {
	case l.dial != nil:
		return l.dial(ctx)
	case l.endpoint.Transport == RTU:
		// An adapter that was unplugged may be back under another name, behind the same fixed link.
		port, err := ParseURL(l.current.URL)
		if err != nil {
			return nil, err
		}
		return openSerialPort(port)
	}
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", l.endpoint.Address)
	if err != nil {
		return nil, err
	}
	// Closing then discards what is unsent. Otherwise the kernel would go on trying to deliver a write that timed out.
	tcp := conn.(*net.TCPConn)
	if err := tcp.SetLinger(0); err != nil {
		return nil, errors.Join(err, conn.Close())
	}
	if l.endpoint.Transport == TCP {
		return quickSocket(tcp, l.current.Lockstep != nil)
	}
	return conn, nil
}

func (l *link) disconnect() error {
	if l.conn == nil {
		return nil
	}
	conn := l.conn
	l.conn = nil
	return conn.Close()
}
