package modbus

import (
	"errors"
	"io"
	"net"

	"golang.org/x/sys/windows"
)

func quickSocket(conn *net.TCPConn, _ bool) (socket, error) { return conn, nil }

func closedByPeer(err error) bool {
	return errors.Is(err, io.EOF) || errors.Is(err, io.ErrClosedPipe) || errors.Is(err, windows.WSAECONNRESET) || errors.Is(err, windows.WSAECONNABORTED)
}
