package ginkgotree

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"
)

// Spec is one It or Entry, with what it inherits from its containers.
type Spec struct {
	// Texts are those of the containers, from the outermost, and then its own.
	Texts    []string
	Labels   []string
	Location types.CodeLocation
	// Pending and Focused tell of PIt, FIt and their like.
	Pending, Focused bool

	Body       Body
	containers []*container
}

// Body is what a node does. Call it from a running spec.
type Body func(ginkgo.SpecContext)

// container holds the nodes that Ginkgo runs around each spec in it.
type container struct{ around map[types.NodeType][]Body }

// Before lists the spec's BeforeEach and JustBeforeEach nodes, in Ginkgo's order.
func (s Spec) Before() (nodes []Body) {
	for _, kind := range []types.NodeType{types.NodeTypeBeforeEach, types.NodeTypeJustBeforeEach} {
		for _, c := range s.containers {
			nodes = append(nodes, c.around[kind]...)
		}
	}
	return nodes
}

// After does the same for JustAfterEach and AfterEach.
func (s Spec) After() (nodes []Body) {
	for _, kind := range []types.NodeType{types.NodeTypeJustAfterEach, types.NodeTypeAfterEach} {
		for _, c := range slices.Backward(s.containers) {
			nodes = append(nodes, c.around[kind]...)
		}
	}
	return nodes
}

// collecting is held while Ginkgo's nodes are diverted.
var collecting sync.Mutex

// Collect lists the specs that declare makes, in the order written.
func Collect(declare func()) []Spec {
	collecting.Lock()
	defer collecting.Unlock()
	c := &collector{within: Spec{containers: []*container{{}}}}
	Aside(func() {
		defer ginkgo.AddTreeConstructionNodeArgsTransformer(c.hear)()
		declare()
	})
	return c.specs
}

type collector struct {
	// within is what a spec declared now would inherit.
	within Spec
	specs  []Spec
}

// hear takes a node for itself, and leaves Ginkgo an empty one.
func (c *collector) hear(kind types.NodeType, offset ginkgo.Offset, text string, args []any) (string, []any, []error) {
	node := c.within
	node.Texts, node.Location = append(slices.Clip(node.Texts), text), types.CodeLocation{}
	for _, arg := range args {
		if err := node.decorate(arg); err != nil {
			return text, nil, []error{fmt.Errorf("%s: %w", types.NewCodeLocation(int(offset)), err)}
		}
	}
	switch file := node.Location.FileName; {
	case file == "":
		node.Location = types.NewCodeLocation(int(offset))
	case kind == types.NodeTypeIt && c.within.Location.FileName != "" && file != c.within.Location.FileName:
		node.Location = c.within.Location // a helper has made the table's entries
	}
	switch {
	case node.Body == nil && !node.Pending:
		return text, args, nil // Ginkgo has the words for that
	case kind == types.NodeTypeIt:
		c.specs = append(c.specs, node)
	case node.Body == nil:
	case kind == types.NodeTypeContainer:
		c.enter(node)
	case kind.Is(types.NodeTypeBeforeEach | types.NodeTypeJustBeforeEach | types.NodeTypeAfterEach | types.NodeTypeJustAfterEach):
		inner := node.containers[len(node.containers)-1]
		if inner.around == nil {
			inner.around = map[types.NodeType][]Body{}
		}
		inner.around[kind] = append(inner.around[kind], node.Body)
	default:
		return text, nil, []error{fmt.Errorf("%s: a rule cannot have a %s, since each case starts from home; use BeforeEach", node.Location, kind)}
	}
	return text, []any{node.Location, func() {}}, nil
}

func (c *collector) enter(node Spec) {
	outer, declare := c.within, node.Body
	node.Body, node.containers = nil, append(slices.Clip(node.containers), &container{})
	c.within = node
	declare(nil)
	c.within = outer
}

func (s *Spec) decorate(arg any) error {
	switch arg := arg.(type) {
	case func():
		s.Body = func(ginkgo.SpecContext) { arg() }
	case func(ginkgo.SpecContext):
		s.Body = arg
	case func(context.Context):
		s.Body = func(ctx ginkgo.SpecContext) { arg(ctx) }
	case ginkgo.Labels:
		s.Labels = append(slices.Clip(s.Labels), arg...)
	case types.CodeLocation:
		s.Location = arg
	case ginkgo.Offset:
	default:
		switch arg {
		case ginkgo.Pending:
			s.Pending = true
		case ginkgo.Focus:
			s.Focused = true
		case ginkgo.Ordered, ginkgo.Serial, ginkgo.ContinueOnFailure: // a rig always works that way
		default:
			return fmt.Errorf("a case cannot have the decorator %T: it is timed by the bench, and only `--retry` repeats it", arg)
		}
	}
	return nil
}
