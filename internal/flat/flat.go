// Package flat holds what it takes to put a group's nodes in place of a node that
// uses it, and the ids that nodes get in the flat graph that nodes.Expand returns.
package flat

import (
	"math"
	"strings"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// Inside returns the flat id of a node within the group that another node uses.
func Inside(instance, id string) string { return instance + graph.PathSeparator + id }

// Part returns the flat id of something that stands in for part of a node: one of its outputs, or one map of its material.
func Part(id, part string) string { return Inside(Inside(id, ""), part) }

// Path returns the ids that lead to the node that a flat id was made for: the
// nodes that use groups, from the outside in, and then the node itself.
func Path(id string) []string {
	node, _, _ := strings.Cut(id, Part("", ""))
	return strings.Split(node, graph.PathSeparator)
}

// Readable returns the Path of a flat id as people read and type it: "rock/cracks".
func Readable(id string) string { return strings.Join(Path(id), "/") }

// Quote puts the node that a flat id was made for into a message.
func Quote(id string) string { return graph.Quote(Readable(id)) }

// MaterialMark returns the id of a node that the flat graph has if a node's first output carries a material.
// For another output of a node that uses a group, give the Part that stands for it.
func MaterialMark(id string) string { return Part(id, " material") }

// TypeOf gives the description of a node, or nil.
type TypeOf func(n *graph.Node) *spec.Node

// Name returns what a parameter or an output is called, or "" for any other node.
func Name(t *spec.Node, n *graph.Node) string {
	if !t.Has(spec.IsParameter | spec.IsOutput) {
		return ""
	}
	return strings.TrimSpace(t.Input("name").Value(n).Text)
}

// PortID returns the id of the port that a parameter or an output with some name is on the outside.
func PortID(name string) string { return graph.Fold(name) }

// RelayType is the type of node that hands on a wire, a constant, or the lack of both.
const RelayType = "input"

// Inlined is a group's nodes, ready to stand among those round a node that used it.
type Inlined struct {
	Nodes []*graph.Node
	// Outputs holds the id of the relay that stands for each of the group's outputs, by port id.
	Outputs map[string]string
}

// Inline returns copies of a group's nodes with the instance's values, wires and
// seed in them. NewID gives the id for each, by its id in the group, and must give the same each time.
func Inline(instance *graph.Node, group *graph.Group, typeOf TypeOf, newID func(id string) string) Inlined {
	in := Inlined{Outputs: map[string]string{}}
	seeds := newReseeder(instance, newID)
	for _, original := range group.Nodes {
		t, n := typeOf(original), original.Clone()
		n.ID = newID(n.ID)
		for input, w := range n.Inputs {
			w.Node = newID(w.Node)
			n.Inputs[input] = w
		}
		switch port := PortID(Name(t, original)); {
		case t.Has(spec.IsOutput):
			relay := &graph.Node{ID: n.ID, Type: RelayType, Position: n.Position, Placed: n.Placed, Line: n.Line}
			n, in.Outputs[port] = Connect(relay, "value", n, "color"), n.ID
		case port != "":
			delete(n.Params, "name")
			n = Connect(n, "value", instance, port)
		case t != nil:
			seeds.reseed(n, t, original.ID)
		}
		in.Nodes = append(in.Nodes, n)
	}
	in.Nodes = append(in.Nodes, seeds.added...)
	return in
}

// Connect returns a copy of a node in which one input has what another node's input has: a constant, a wire, or both.
func Connect(n *graph.Node, input string, like *graph.Node, likeInput string) *graph.Node {
	n = n.Clone()
	if v, set := like.Params[likeInput]; set {
		n.Params[input] = v
		delete(n.Inputs, input)
	}
	if w, wired := like.Inputs[likeInput]; wired {
		n.Inputs[input] = w
	}
	return n
}

// An instance's seed s adds (seedFactor × s) mod seedModulus to every seed inside
// it. Both are primes, so that 0 alone changes nothing and nearby seeds do not
// meet. A node that uses a group has a seed too, and so hands the change on.
const seedFactor, seedModulus = 104_729, 8_388_593

// reseeder adds an instance's seed to those of its group's nodes.
type reseeder struct {
	instance *graph.Node
	newID    func(id string) string
	// added holds the nodes that do the arithmetic, where a seed is wired.
	added []*graph.Node
	// offset is what is added if the instance's seed is a constant, and offsetNode the node that gives it, once there is one.
	offset     float64
	offsetNode string
}

func newReseeder(instance *graph.Node, newID func(string) string) *reseeder {
	product := seedFactor * instance.Params["seed"].Number
	return &reseeder{instance: instance, newID: newID, offset: product - seedModulus*math.Floor(product/seedModulus)}
}

// reseed changes the seeds of a node, which is a copy of the one with some id in the group.
func (r *reseeder) reseed(n *graph.Node, t *spec.Node, id string) {
	_, instanceWired := r.instance.Inputs["seed"]
	for i := range t.Inputs {
		in := &t.Inputs[i]
		_, wired := n.Inputs[in.ID]
		switch {
		case in.Kind != spec.KindSeed || !instanceWired && r.offset == 0:
		case !wired && !instanceWired:
			n.Params[in.ID] = graph.Number(math.Mod(in.Value(n).Number+r.offset, 1<<32))
		default:
			own := r.add(id+" seed", Connect(seedNode(), "value", n, in.ID), n)
			n.Inputs[in.ID] = r.add(id+" new seed", operation("add", own, r.wiredOffset(n)), n)
		}
	}
}

// wiredOffset returns a wire that carries what is added to each seed.
func (r *reseeder) wiredOffset(near *graph.Node) graph.Wire {
	if r.offsetNode == "" {
		seed := r.add("seed of the group", Connect(seedNode(), "value", r.instance, "seed"), near)
		product := r.add("seed times factor", operation("multiply", seed).With("b", graph.Number(seedFactor)), near)
		r.offsetNode = r.add("seed offset", operation("modulo", product).With("b", graph.Number(seedModulus)), near).Node
	}
	return graph.Wire{Node: r.offsetNode}
}

func (r *reseeder) add(id string, n, near *graph.Node) graph.Wire {
	n.ID, n.Line, n.Placed = r.newID(id), near.Line, near.Placed
	n.Position = graph.Point{X: near.Position.X - 200, Y: near.Position.Y + 60*float64(len(r.added)%5)}
	r.added = append(r.added, n)
	return graph.Wire{Node: n.ID}
}

func seedNode() *graph.Node { return (&graph.Node{Type: "number"}).With("kind", graph.Text("seed")) }

func operation(op string, operands ...graph.Wire) *graph.Node {
	n := (&graph.Node{Type: "math"}).With("op", graph.Text(op))
	for i, w := range operands {
		n.Inputs["ab"[i:i+1]] = w
	}
	return n
}
