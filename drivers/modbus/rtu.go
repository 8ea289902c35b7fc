package modbus

import (
	"bytes"
	"errors"
	"io"
	"os"
	"time"

	goburrow "github.com/goburrow/modbus"
)

// echo says whether the adapter hands back what is sent, as two-wire RS-485 adapters may.
type echo int

const (
	echoUnknown echo = iota
	echoAbsent
	echoPresent
)

var errTwoReplies = errors.New("one request got two different replies, so the last one taken may be wrong: " +
	"look for a second master, or two units with one address")

// rtuFraming tells replies apart by unit, function and order.
type rtuFraming struct {
	*goburrow.RTUClientHandler // only its packager is used
	stream                     *stream
	gap                        time.Duration
	quietSince                 time.Time
	echo                       echo
	// backlogs outlive a connection: a gateway hands a late reply to whoever is connected by then.
	backlogs map[uint8]backlog
	// The last request, the reply taken for it, and what came after.
	request, reply, rest []byte
}

func newRTUFraming(e Endpoint) *rtuFraming {
	return &rtuFraming{RTUClientHandler: goburrow.NewRTUClientHandler(""), gap: e.frameGap(), echo: e.echo, backlogs: map[uint8]backlog{}}
}

func (f *rtuFraming) address(unit uint8) { f.SlaveId = unit }

func (f *rtuFraming) attach(conn io.ReadWriteCloser) io.ReadWriteCloser {
	f.stream = newStream(conn)
	return f.stream
}

func (f *rtuFraming) exchange(u *unit, request []byte) ([]byte, error) {
	function := request[1]
	f.backlogs[u.Unit] = f.backlogs[u.Unit].since(time.Now().Add(-max(backlogAge, 10*u.timeout())))
	for f.backlogs[u.Unit].has(function) || f.echo == echoUnknown && answersItself(request) {
		if err := f.sound(u, function); err != nil {
			return nil, err
		}
	}
	return f.transact(u, request)
}

// sound makes a read for the sake of its reply, which clears the backlog and shows whether the adapter echoes.
func (f *rtuFraming) sound(u *unit, avoid byte) error {
	at := f.backlogs[u.Unit].sounding(u.Config, avoid)
	request, err := f.Encode(&goburrow.ProtocolDataUnit{
		FunctionCode: tables[at.table].readFunction,
		Data:         []byte{byte(at.address >> 8), byte(at.address), 0, 1},
	})
	if err != nil {
		return err
	}
	if _, err := f.transact(u, request); err != nil {
		return err
	}
	f.reply = nil // it may be an earlier request's, and another may follow
	time.Sleep(u.RequestPause)
	return nil
}

func (f *rtuFraming) transact(u *unit, request []byte) ([]byte, error) {
	time.Sleep(f.gap - time.Since(f.quietSince))
	if err := f.clearLine(); err != nil {
		return nil, err
	}
	deadline := time.NewTimer(u.timeout())
	defer deadline.Stop()
	f.backlogs[u.Unit] = append(f.backlogs[u.Unit], unanswered{request[1], time.Now()})
	if err := f.stream.send(request, deadline.C); err != nil {
		return nil, err
	}
	reply, err := f.await(u, request, deadline.C)
	f.quietSince = time.Now()
	if err != nil {
		return nil, err
	}
	f.backlogs[u.Unit] = f.backlogs[u.Unit].answered(request[1])
	if f.echo == echoUnknown && len(f.backlogs[u.Unit]) == 0 {
		f.echo = echoAbsent
	}
	f.request, f.reply = request, reply
	return reply, nil
}

// clearLine discards what came since the last reply, unless that casts doubt on the reply.
func (f *rtuFraming) clearLine() error {
	data, reply := append(bytes.Clone(f.rest), f.stream.arrived()...), f.reply
	f.reply, f.rest = nil, nil
	for reply != nil {
		start, end, found := findRTUReply(data, f.request)
		if !found {
			break
		}
		if !bytes.Equal(data[start:end], reply) {
			return errTwoReplies
		}
		data = data[end:]
	}
	return nil
}

func (f *rtuFraming) await(u *unit, request []byte, deadline <-chan time.Time) ([]byte, error) {
	var data []byte
	stray, echoDue := 0, f.echo == echoPresent || !answersItself(request)
	for {
		chunk, err := f.stream.receive(deadline)
		if errors.Is(err, os.ErrDeadlineExceeded) {
			return nil, &silence{u, stray, strangeRTUReply(data, request)}
		}
		if err != nil {
			return nil, err
		}
		data, stray = append(data[max(0, len(data)-rtuLongest):], chunk...), stray+len(chunk)
		if _, after, echoed := bytes.Cut(data, request); echoed && echoDue {
			data, stray, echoDue, f.echo = after, len(after), false, echoPresent
		}
		if start, end, found := findRTUReply(data, request); found {
			f.rest = data[end:]
			return data[start:end], nil
		}
	}
}
