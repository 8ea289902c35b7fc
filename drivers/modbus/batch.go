package modbus

import (
	"cmp"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/phrase"
)

// batch reads a set of points in as few requests as the unit allows.
type batch struct {
	blocks []block
	// samples has the points' readings after a read, in the order in which they were given.
	samples []harness.Sample
}

// block is one request and the points that its reply holds.
type block struct {
	span
	data  []byte
	slots []slot
	// answered says that this request has worked. halved says that it is part of a longer one, which was refused.
	answered, halved bool
}

// slot is a point with its position among the samples.
type slot struct {
	Point
	index  int
	decode decoder
}

func newBatch(points []Point, c Config) *batch {
	slots := make([]slot, len(points))
	for i, p := range points {
		slots[i] = slot{p, i, p.decoder()}
	}
	slices.SortStableFunc(slots, func(a, b slot) int {
		return cmp.Or(cmp.Compare(a.Table, b.Table), cmp.Compare(a.Address, b.Address))
	})
	return &batch{group(slots, c.ReadGap, c.MaxRead), make([]harness.Sample, len(points))}
}

// group makes blocks of sorted slots. With longest at zero, a block is as long as Modbus allows.
func group(slots []slot, gap, longest uint16) (blocks []block) {
	for _, s := range slots {
		if len(blocks) == 0 || !blocks[len(blocks)-1].reaches(s.Point, gap, longest) {
			blocks = append(blocks, block{span: span{place: s.place()}})
		}
		last := &blocks[len(blocks)-1]
		last.count = max(last.count, s.Address-last.address+s.Registers())
		last.slots = append(last.slots, s)
	}
	for i := range blocks {
		blocks[i].data = make([]byte, blocks[i].bytes())
	}
	return blocks
}

func (b *block) reaches(p Point, gap, longest uint16) bool {
	offset, allowed := int(p.Address)-int(b.address), tables[b.table].longestRead
	if longest > 0 {
		allowed = min(allowed, int(longest))
	}
	return p.Table == b.table && offset <= int(b.count)+int(gap) && offset+int(p.Registers()) <= max(allowed, int(b.count))
}

func (b *block) holds(signal harness.Signal) bool {
	return slices.ContainsFunc(b.slots, func(s slot) bool { return s.Signal == signal })
}

// read fetches the blocks that hold a signal, or without one all of them. A request that the unit has never
// answered, and refuses, is halved for good: many units take only a few addresses at a time.
func (b *batch) read(u *unit, only harness.Signal) error {
	for i := 0; i < len(b.blocks); {
		block := &b.blocks[i]
		if only != "" && !block.holds(only) {
			i++
			continue
		}
		switch err := u.read(block.span, block.data); {
		case err == nil:
			block.answered = true
			block.decodeInto(b.samples)
			i++
		case block.answered || !mayBeTooLong(err) || !b.halve(i, u.ReadGap):
			return block.blame(err)
		}
	}
	return nil
}

func (b *block) decodeInto(samples []harness.Sample) {
	for i := range b.slots {
		s := &b.slots[i]
		samples[s.index] = s.decode(b.data, int(s.Address-b.address))
	}
}

func (b *batch) halve(i int, gap uint16) (possible bool) {
	halves := group(b.blocks[i].slots, gap, (b.blocks[i].count+1)/2)
	for i := range halves {
		halves[i].halved = true
	}
	if len(halves) > 1 {
		b.blocks = slices.Replace(b.blocks, i, i+1, halves...)
	}
	return len(halves) > 1
}

func (b *block) blame(err error) error {
	switch {
	case lacksIt(err):
		signals := make([]harness.Signal, len(b.slots))
		for i, s := range b.slots {
			signals[i] = s.Signal
		}
		return harness.Explain(phrase.Of("%v; wired there: %v", harness.Why(err), signals), err)
	case !b.answered && b.count > 2 && isRefusalOrSilence(err):
		return harness.Explain(phrase.Of("%v; if the unit takes only a few addresses in one read, set max_read", harness.Why(err)), err)
	}
	return err
}

// longestAfterHalving is the most addresses that the unit gave in place of a longer read, or zero if it refused none.
func (b *batch) longestAfterHalving() (longest uint16) {
	for _, block := range b.blocks {
		if block.halved && block.answered {
			longest = max(longest, block.count)
		}
	}
	return longest
}
