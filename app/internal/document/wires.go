package document

import (
	"errors"
	"fmt"
	"slices"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
	"noiseloom/shaders"
)

// InputRef names an input of a node, and so the wire that ends there.
type InputRef struct{ Node, Input string }

var errGone = errors.New("that node is gone")

// Upstream returns a node and all that it depends on.
func (d *Document) Upstream(id string) map[string]bool {
	found := map[string]bool{id: true}
	for todo := []string{id}; len(todo) > 0; {
		n := d.Node(todo[len(todo)-1])
		todo = todo[:len(todo)-1]
		if n == nil {
			continue
		}
		for _, w := range n.Inputs {
			if !found[w.Node] {
				found[w.Node], todo = true, append(todo, w.Node)
			}
		}
	}
	return found
}

// TakesWire reports whether an input of a type of node takes any wire. Of a parameter's, only the value does.
func TakesWire(t *spec.Node, in *spec.Input) bool {
	return in.Accepts(in.Kind) && (!t.Has(spec.IsParameter) || in.ID == "value")
}

// CanWire says why an output cannot be wired to an input, or returns nil.
func (d *Document) CanWire(from graph.Wire, to InputRef) error {
	source, reader := d.Node(from.Node), d.Node(to.Node)
	if source == nil || reader == nil {
		return errGone
	}
	if t := d.TypeOf(reader); t != nil && t.Input(to.Input) != nil {
		switch in := t.Input(to.Input); {
		case !TakesWire(t, in):
			return fmt.Errorf("%s takes no wire", in.Label)
		case !in.Accepts(d.FlowOf(from).Kind):
			return fmt.Errorf("%s takes a wire only from a %s parameter", in.Label, KindName(in.Kind))
		}
	}
	switch {
	case source == reader:
		return fmt.Errorf("that would make a loop: %s cannot feed itself", d.Title(source))
	case d.Upstream(from.Node)[to.Node]:
		return fmt.Errorf("that would make a loop: %s already feeds %s", d.Title(reader), d.Title(source))
	}
	if t := d.TypeOf(reader); t != nil && t.Input(to.Input) != nil && !t.Input(to.Input).Wirable() && t.Input(to.Input).Kind <= spec.KindSeed {
		return d.checkUniform(from, reader, t.Input(to.Input))
	}
	return nil
}

// checkUniform refuses a wire to an input that holds for the whole picture, unless what it carries does too. Only the compiler can tell.
func (d *Document) checkUniform(from graph.Wire, reader *graph.Node, in *spec.Input) error {
	wired := reader.Clone()
	wired.Inputs[in.ID] = from
	for _, p := range shaders.Check(d.WholeWith(d.graph.With(wired))) {
		if p.Node == d.FlatID(reader.ID) && p.Input == in.ID {
			return fmt.Errorf("%s takes one value for the whole picture, such as a Number's", in.Label)
		}
	}
	return nil
}

// Wire connects an output to an input, in place of the wire that was there.
func (d *Document) Wire(from graph.Wire, to InputRef) error {
	if err := d.CanWire(from, to); err != nil {
		return err
	}
	old, rewired := d.Node(to.Node).Inputs[to.Input]
	return d.Transaction("Wire", func() error {
		d.edit("Wire", to.Node, func(n *graph.Node) bool {
			n.Inputs[to.Input] = graph.Wire{Node: from.Node, Port: from.Port}
			return old.String() != from.String()
		})
		if !rewired {
			d.guessName(to.Node, from)
		}
		return nil
	})
}

// Unplug removes the wire from an input.
func (d *Document) Unplug(node, input string) { d.Cut(InputRef{node, input}) }

// Cut removes the wires that end at these inputs.
func (d *Document) Cut(sockets ...InputRef) {
	cut := map[InputRef]bool{}
	for _, s := range sockets {
		cut[s] = true
	}
	d.Apply("Unplug", rewired(d.graph, func(to InputRef, w graph.Wire) (graph.Wire, bool) { return w, !cut[to] }))
}

// rewired returns g with each wire replaced or dropped as change says, or g itself if none is.
func rewired(g *graph.Graph, change func(to InputRef, w graph.Wire) (graph.Wire, bool)) *graph.Graph {
	result := g
	for i, n := range g.Nodes {
		for input, old := range n.Inputs {
			w, keep := change(InputRef{n.ID, input}, old)
			if keep && w == old {
				continue
			}
			if result == g {
				result = g.Clone()
			}
			if result.Nodes[i] == n {
				result.Nodes[i] = n.Clone()
			}
			if keep {
				result.Nodes[i].Inputs[input] = w
			} else {
				delete(result.Nodes[i].Inputs, input)
			}
		}
	}
	return result
}

// MainInput returns the input that takes a wire dropped on a node, or "" if it has none.
func (d *Document) MainInput(n *graph.Node) string { return MainInputOf(d.TypeOf(n), n) }

// MainInputOf is MainInput for a node of some type, which may be nil.
func MainInputOf(t *spec.Node, n *graph.Node) string {
	if t == nil {
		return ""
	}
	if in := t.Through(); in != nil && in.Wirable() {
		return in.ID
	}
	if ports := GeometryOf(t, n).Inputs; len(ports) > 0 {
		return ports[0].ID
	}
	for _, in := range t.Inputs {
		if in.Wirable() {
			return in.ID
		}
	}
	return ""
}

// FirstOutput returns a node's first output, and false if it has none.
func (d *Document) FirstOutput(n *graph.Node) (graph.Wire, bool) {
	if ports := d.Geometry(n).Outputs; len(ports) > 0 {
		return graph.Wire{Node: n.ID, Port: ports[0].ID}, true
	}
	return graph.Wire{}, false
}

// Transforms reports whether a node of some type works on a picture and hands it on. A noise
// does not, although its UV input takes a wire.
func Transforms(t *spec.Node, n *graph.Node) bool {
	if t == nil || len(t.Outputs) == 0 {
		return false
	}
	in := t.Input(MainInputOf(t, n))
	return in != nil && in.Main && in.Follows != "uv"
}

// CanInsert reports whether a node can be inserted into a wire: it must transform a picture, and its
// main input and its outputs must be unwired.
func (d *Document) CanInsert(id string) bool {
	n := d.Node(id)
	if n == nil || !Transforms(d.TypeOf(n), n) {
		return false
	}
	if _, taken := n.Inputs[d.MainInput(n)]; taken {
		return false
	}
	return !slices.ContainsFunc(d.graph.Nodes, func(m *graph.Node) bool {
		for _, w := range m.Inputs {
			if w.Node == id {
				return true
			}
		}
		return false
	})
}

// Insert puts a node into the wire that ends at a port.
func (d *Document) Insert(id string, into InputRef) error {
	n, reader := d.Node(id), d.Node(into.Node)
	if n == nil || reader == nil {
		return errGone
	}
	from, wired := reader.Inputs[into.Input]
	if !wired || !d.CanInsert(id) {
		return fmt.Errorf("%s cannot go into that wire", d.Title(n))
	}
	exit, _ := d.FirstOutput(n)
	return d.Transaction("Insert", func() error {
		if err := d.Wire(from, InputRef{id, d.MainInput(n)}); err != nil {
			return err
		}
		return d.Wire(exit, into)
	})
}

// Reroute inserts a reroute node, centred on a point, into the wire that ends at an input.
func (d *Document) Reroute(into InputRef, at graph.Point) error {
	return d.Transaction("Reroute", func() error {
		id, err := d.Add(d.NewNode(spec.IsReroute), Sub(at, graph.Point{X: RerouteWidth / 2, Y: RowHeight / 2}))
		if err != nil {
			return err
		}
		return d.Insert(id, into)
	})
}

// MakeRoom moves what a node feeds to the right, as far as it takes to clear the node.
func (d *Document) MakeRoom(id string) {
	n := d.Node(id)
	if n == nil {
		return
	}
	readers := map[string][]string{}
	for _, m := range d.graph.Nodes {
		for _, w := range m.Inputs {
			readers[w.Node] = append(readers[w.Node], m.ID)
		}
	}
	push := 0.0
	for _, w := range n.Inputs {
		if source := d.Node(w.Node); source != nil && d.Bounds(source).Grown(rowGap).Overlaps(d.Bounds(n)) {
			push = max(push, d.Bounds(source).Max.X+columnGap-n.Position.X)
		}
	}
	d.Move(new(Selection).With(id), graph.Point{X: push})
	push = 0
	for _, r := range readers[id] {
		if reader := d.Node(r); d.Bounds(reader).Max.X > n.Position.X {
			push = max(push, d.Bounds(d.Node(id)).Max.X+columnGap-reader.Position.X)
		}
	}
	downstream := new(Selection).clone()
	for todo := slices.Clone(readers[id]); len(todo) > 0; todo = todo[1:] {
		if r := todo[0]; r != id && !downstream.nodes[r] {
			downstream.nodes[r], todo = true, append(todo, readers[r]...)
		}
	}
	d.Move(downstream, graph.Point{X: push})
}
