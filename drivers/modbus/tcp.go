package modbus

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	goburrow "github.com/goburrow/modbus"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// A Modbus TCP frame starts with transaction, protocol and length, two bytes each. The length counts the rest.
const (
	tcpHeader       = 6
	tcpShortestRest = 3 // unit, function and one byte
	tcpLongestRest  = 254
)

// socket is what Modbus TCP needs of a connection.
type socket interface {
	io.ReadWriteCloser
	SetDeadline(time.Time) error
}

// tcpFraming tells replies apart by their transaction number.
type tcpFraming struct {
	*goburrow.TCPClientHandler // only its packager is used
	conn                       socket
	in                         *bufio.Reader
	// lastAnswered is the transaction of the last reply on this connection, or -1.
	lastAnswered int
}

func newTCPFraming() *tcpFraming {
	return &tcpFraming{TCPClientHandler: goburrow.NewTCPClientHandler(""), in: bufio.NewReader(nil)}
}

func (f *tcpFraming) address(unit uint8) { f.SlaveId = unit }

func (f *tcpFraming) attach(conn io.ReadWriteCloser) io.ReadWriteCloser {
	f.conn, f.lastAnswered = conn.(socket), -1
	f.in.Reset(conn)
	return conn
}

func (f *tcpFraming) exchange(u *unit, request []byte) ([]byte, error) {
	if err := f.conn.SetDeadline(time.Now().Add(u.timeout())); err != nil {
		return nil, err
	}
	if _, err := f.conn.Write(request); err != nil {
		return nil, err
	}
	if u.LooseHeader {
		return f.looseReply(request)
	}
	asked := binary.BigEndian.Uint16(request)
	var instead error
	for {
		frame, err := readTCPFrame(f.in)
		switch {
		case err != nil:
			return nil, f.explain(u, err, instead)
		case binary.BigEndian.Uint16(frame) != asked:
			if got := binary.BigEndian.Uint16(frame); int(got) != f.lastAnswered {
				instead = wrongHeader(phrase.Of("the transaction id %v, not %v", got, asked))
			}
		case frame[tcpHeader] != request[tcpHeader]:
			return nil, &silence{unit: u, instead: &otherUnit{request[tcpHeader], frame[tcpHeader], true}}
		default:
			f.lastAnswered = int(asked)
			return frame, nil
		}
	}
}

// explain keeps a reply that came with a wrong header from being taken for silence, or for a lost link.
func (f *tcpFraming) explain(u *unit, err, instead error) error {
	var foreign *foreignHeader
	head, _ := f.in.Peek(f.in.Buffered())
	switch ended := errors.Is(err, os.ErrDeadlineExceeded) || closedByPeer(err); {
	case errors.As(err, &foreign):
		instead = err
	case ended && len(head) >= tcpHeader+tcpShortestRest && len(head) >= tcpHeader+lengthByFunction(head):
		instead = wrongLength(head)
	case !ended || instead == nil:
		return err
	}
	return &silence{unit: u, instead: instead}
}

func wrongHeader(field phrase.Phrase) error {
	return harness.Explain(phrase.Of("a reply came, but its header has %v: set loose_header: true", field), nil)
}

func wrongLength(head []byte) error {
	return wrongHeader(phrase.Of("the length %v, not %v", binary.BigEndian.Uint16(head[4:]), lengthByFunction(head)))
}

// foreignHeader is the start of a frame that is no reply in Modbus TCP.
type foreignHeader struct{ error }

func (h *foreignHeader) Phrase() phrase.Phrase { return harness.Why(h.error) }

// lengthByFunction is what the length field should say, going by what follows it.
func lengthByFunction(frame []byte) int {
	const checksum = 2
	return rtuReplyLength(frame[tcpHeader:]) - checksum
}

// readTCPFrame returns the next whole frame, in the reader's own buffer.
func readTCPFrame(in *bufio.Reader) ([]byte, error) {
	if _, err := in.Peek(tcpHeader); err != nil {
		return nil, err
	}
	head, _ := in.Peek(in.Buffered())
	protocol, rest := binary.BigEndian.Uint16(head[2:]), int(binary.BigEndian.Uint16(head[4:]))
	whole := len(head) >= tcpHeader+tcpShortestRest && len(head) == tcpHeader+lengthByFunction(head)
	switch {
	case whole && protocol != 0:
		return nil, &foreignHeader{wrongHeader(phrase.Of("the protocol id %v, not 0", protocol))}
	case whole && rest != lengthByFunction(head):
		return nil, &foreignHeader{wrongLength(head)}
	case protocol != 0 || rest < tcpShortestRest || rest > tcpLongestRest:
		return nil, &foreignHeader{harness.Explain(phrase.Of("it sent %v, which is not Modbus TCP; a transparent gateway needs rtu+tcp://",
			fmt.Sprintf("% x", head[:tcpHeader])), nil)}
	}
	frame, err := in.Peek(tcpHeader + rest)
	if err != nil {
		return nil, err
	}
	_, err = in.Discard(len(frame))
	return frame, err
}

// looseReply takes the next frame for the reply, whatever its header says, and gives it the header that it should have.
// No late reply can come in its place, since a timeout ends the connection.
func (f *tcpFraming) looseReply(request []byte) ([]byte, error) {
	head, err := f.in.Peek(tcpHeader + tcpShortestRest)
	if err != nil {
		return nil, err
	}
	rest := lengthByFunction(head)
	frame, err := f.in.Peek(tcpHeader + rest)
	if err != nil {
		return nil, err
	}
	copy(frame, request[:tcpHeader+1])
	binary.BigEndian.PutUint16(frame[4:], uint16(rest))
	_, err = f.in.Discard(f.in.Buffered())
	return frame, err
}
