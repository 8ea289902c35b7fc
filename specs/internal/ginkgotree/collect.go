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

	body       body
	containers []*container
}

type body func(ginkgo.SpecContext)

// container holds the nodes that Ginkgo runs around each spec in it.
type container struct{ around map[types.NodeType][]body }

// Run runs the spec with its BeforeEach and AfterEach nodes, in Ginkgo's order. Call it from a running spec.
func (s Spec) Run(ctx ginkgo.SpecContext) {
	for _, kind := range []types.NodeType{types.NodeTypeAfterEach, types.NodeTypeJustAfterEach} {
		for _, c := range s.containers {
			for _, after := range slices.Backward(c.around[kind]) {
				defer after(ctx)
			}
		}
	}
	for _, kind := range []types.NodeType{types.NodeTypeBeforeEach, types.NodeTypeJustBeforeEach} {
		for _, c := range s.containers {
			for _, before := range c.around[kind] {
				before(ctx)
			}
		}
	}
	s.body(ctx)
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
	if node.Location.FileName == "" {
		node.Location = types.NewCodeLocation(int(offset))
	}
	switch {
	case node.body == nil && !node.Pending:
		return text, args, nil // Ginkgo has the words for that
	case kind == types.NodeTypeIt:
		c.specs = append(c.specs, node)
	case node.body == nil:
	case kind == types.NodeTypeContainer:
		c.enter(node)
	case kind.Is(types.NodeTypeBeforeEach | types.NodeTypeJustBeforeEach | types.NodeTypeAfterEach | types.NodeTypeJustAfterEach):
		inner := node.containers[len(node.containers)-1]
		if inner.around == nil {
			inner.around = map[types.NodeType][]body{}
		}
		inner.around[kind] = append(inner.around[kind], node.body)
	default:
		return text, nil, []error{fmt.Errorf("%s: a rule cannot have a %s, since each case starts from home; use BeforeEach", node.Location, kind)}
	}
	return text, []any{node.Location, func() {}}, nil
}

func (c *collector) enter(node Spec) {
	outer, declare := c.within, node.body
	node.body, node.containers = nil, append(slices.Clip(node.containers), &container{})
	c.within = node
	declare(nil)
	c.within = outer
}

func (s *Spec) decorate(arg any) error {
	switch arg := arg.(type) {
	case func():
		s.body = func(ginkgo.SpecContext) { arg() }
	case func(ginkgo.SpecContext):
		s.body = arg
	case func(context.Context):
		s.body = func(ctx ginkgo.SpecContext) { arg(ctx) }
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
