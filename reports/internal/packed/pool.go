package packed

import (
	"hash/maphash"
	"slices"

	"github.com/sbvhil/sbvhil/harness"
)

// Pool keeps one copy of the edges and channels that traces have in common. Sites of one kind play much the same
// passages, so a run of all sites needs a fraction of the memory.
type Pool struct {
	edges    map[uint64][]harness.Edge
	channels map[uint64][]harness.Channel
}

// Share gives an equal trace that uses the pool's copies. Neither trace may change afterwards.
func (p *Pool) Share(trace *harness.Trace) *harness.Trace {
	if trace == nil {
		return nil
	}
	if p.edges == nil {
		p.edges, p.channels = map[uint64][]harness.Edge{}, map[uint64][]harness.Channel{}
	}
	shared, key := *trace, uint64(0)
	for _, c := range trace.Channels {
		key = mix(mix(key, maphash.String(seed, string(c.Signal))), keyOf(c.Edges))
	}
	if known := p.channels[key]; known != nil && slices.EqualFunc(known, trace.Channels, func(a, b harness.Channel) bool { return Same(&a, &b) }) {
		shared.Channels = known
		return &shared
	}
	shared.Channels = slices.Clone(trace.Channels)
	for i := range shared.Channels {
		shared.Channels[i].Edges = p.shareEdges(shared.Channels[i].Edges)
	}
	p.channels[key] = shared.Channels
	return &shared
}

func (p *Pool) shareEdges(edges []harness.Edge) []harness.Edge {
	if len(edges) == 0 {
		return edges
	}
	key := keyOf(edges)
	if !slices.Equal(p.edges[key], edges) {
		p.edges[key] = slices.Clip(edges)
	}
	return p.edges[key]
}

var seed = maphash.MakeSeed()

// keyOf only finds a candidate, which is then compared in full.
func keyOf(edges []harness.Edge) (key uint64) {
	for _, edge := range edges {
		key = mix(key, uint64(edge.At.Latest))
	}
	return key
}

func mix(key, value uint64) uint64 {
	const prime = 1099511628211
	return (key^key>>29^value)*prime + 1
}
