package modbus

import (
	"errors"
	"io"
	"os"
	"time"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// closesToBelieve is how often in a row a server must close after its first reply to be taken for one that always does.
const closesToBelieve = 2

func (l *link) closesAfterReply() bool { return l.earlyCloses >= closesToBelieve }

// Send is the transporter under goburrow's client. The caller holds the turn.
func (l *link) Send(request []byte) ([]byte, error) {
	u := l.current
	if u.closed {
		return nil, errors.New("the device is closed")
	}
	if l.closesAfterReply() && l.replies > 0 {
		_ = l.disconnect() // the server has done so already
	}
	if err := l.connect(); err != nil {
		return nil, err
	}
	if u.RequestPause > 0 {
		time.Sleep(u.RequestPause - time.Since(l.lastUsed))
	}
	reply, err := l.framing.exchange(u, request)
	l.lastUsed = time.Now()
	switch {
	case err == nil:
		if l.replies++; l.replies > 1 {
			l.earlyCloses = 0
		}
		return reply, nil
	case l.replies == 1 && l.endpoint.Transport == TCP && closedByPeer(err) && !u.stepping:
		// The request met a connection that was closed already. Any but a step in lockstep can be made twice without harm.
		l.earlyCloses++
		_ = l.disconnect()
		return l.Send(request)
	default:
		return nil, l.giveUp(err)
	}
}

// giveUp drops the connection: its peer may be gone without a word, or a request may still be on its way.
// Only a serial port stays open over a unit's silence, since opening one can reset what is plugged into it.
func (l *link) giveUp(cause error) error {
	var silent *silence
	if errors.As(cause, &silent) && l.endpoint.Transport == RTU {
		return cause
	}
	why, afterOneReply := harness.Why(cause), l.replies <= 1 && l.endpoint.Transport == RTUOverTCP
	_ = l.disconnect() // the cause says more
	switch {
	case silent != nil:
		return cause
	case errors.Is(cause, os.ErrDeadlineExceeded):
		return &silence{unit: l.current}
	case afterOneReply && closedByPeer(cause):
		why = phrase.Of("the other end closed it at once; set the gateway to keep its connections open")
	case errors.Is(cause, io.EOF):
		why = phrase.Of("the other end closed it")
	}
	l.current.breaksSeen = l.breaks.Add(1)
	return harness.Explain(phrase.Of("lost the link to %v: %v", l.endpoint, why), cause)
}
