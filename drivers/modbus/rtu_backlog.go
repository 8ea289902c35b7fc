package modbus

import (
	"slices"
	"time"
)

// backlogAge is how long a unit is thought able to sit on a reply, unless ten timeouts are longer.
// Without a bound, one lost reply would for ever shut out a unit that answers only one function.
const backlogAge = 30 * time.Second

// backlog lists the requests that one RTU unit has not answered, oldest first.
//
// An RTU reply names its function, but not its request. So while a function is in the backlog, no request
// with that function is sent. A unit answers in order, and its reply to another function proves that whatever
// was asked before is either answered or lost.
type backlog []unanswered

type unanswered struct {
	function byte
	sent     time.Time
}

// first is the position of the oldest request with the function, or the length of the backlog.
func (b backlog) first(function byte) int {
	if i := slices.IndexFunc(b, func(u unanswered) bool { return u.function == function }); i >= 0 {
		return i
	}
	return len(b)
}

func (b backlog) has(function byte) bool { return b.first(function) < len(b) }

// answered is what remains after a reply, which at worst belongs to the oldest request with its function.
func (b backlog) answered(function byte) backlog { return b[min(b.first(function)+1, len(b)):] }

func (b backlog) since(t time.Time) backlog {
	return slices.DeleteFunc(b, func(u unanswered) bool { return u.sent.Before(t) })
}

// sounding chooses a read whose reply would clear most of the backlog. Even an exception will do as its reply.
// Among equals it takes an address that the unit is known to have, since some ignore what they do not know.
func (b backlog) sounding(c Config, avoid byte) place {
	var places []place
	for _, p := range c.Sensed {
		places = append(places, p.place())
	}
	if !c.NoReadBack {
		for _, p := range c.readBackPoints(c.ReadBackOffset) {
			places = append(places, p.place())
		}
	}
	places = append(places, place{table: Holding}, place{table: Coil}, place{table: Input}, place{table: Discrete})
	places = slices.DeleteFunc(places, func(p place) bool { return tables[p.table].readFunction == avoid })
	return slices.MaxFunc(places, func(p, q place) int {
		return b.first(tables[p.table].readFunction) - b.first(tables[q.table].readFunction)
	})
}
