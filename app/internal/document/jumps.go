package document

import (
	"maps"
	"math"
	"slices"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// longWire is the distance between nodes from which a wire is hard to follow.
const longWire = 2*NodeWidth + 3*columnGap + 60

// IsJump reports whether a node is a reroute with a name.
func IsJump(t *spec.Node, n *graph.Node) bool { return t.Has(spec.IsReroute) && n.Label != "" }

// LongWires returns the wires that reach past several nodes, and are not jumps yet.
func (d *Document) LongWires() (long []InputRef) {
	for _, n := range d.graph.Nodes {
		for _, input := range slices.Sorted(maps.Keys(n.Inputs)) {
			source := d.Node(n.Inputs[input].Node)
			if source != nil && math.Abs(n.Position.X-source.Position.X-NodeWidth) > longWire && !IsJump(d.TypeOf(source), source) && !IsJump(d.TypeOf(n), n) {
				long = append(long, InputRef{n.ID, input})
			}
		}
	}
	return long
}

// MakeJumps leads wires through named reroutes beside their sources, one for each source, and selects the last.
func (d *Document) MakeJumps(wires ...InputRef) error {
	return d.Transaction("Make Jump", func() error {
		for _, into := range wires {
			reader := d.Node(into.Node)
			if reader == nil || d.Node(reader.Inputs[into.Input].Node) == nil {
				return errGone
			}
			jump, err := d.jumpFrom(reader.Inputs[into.Input])
			if err != nil {
				return err
			}
			exit, _ := d.FirstOutput(d.Node(jump))
			if err := d.Wire(exit, into); err != nil {
				return err
			}
			d.Select(jump)
		}
		return nil
	})
}

// jumpFrom returns the id of the jump that an output feeds, which it adds if there is none.
func (d *Document) jumpFrom(from graph.Wire) (string, error) {
	source := d.Node(from.Node)
	shape := d.Geometry(source)
	port := func(w graph.Wire) int {
		return max(slices.IndexFunc(shape.Outputs, func(p PortInfo) bool { return p.ID == w.Port }), 0)
	}
	names := newNameSet()
	for _, n := range d.graph.Nodes {
		if !IsJump(d.TypeOf(n), n) {
			continue
		}
		if w := n.Inputs[d.MainInput(n)]; w.Node == from.Node && port(w) == port(from) {
			return n.ID, nil
		}
		names.taken[n.Label] = true
	}
	jump := d.NewNode(spec.IsReroute)
	jump.Label = d.Title(source)
	if port(from) > 0 {
		jump.Label = shape.Outputs[port(from)].Label
	}
	jump.Label = names.unique(jump.Label)
	at := Add(source.Position, Add(shape.OutputAt(port(from)), graph.Point{X: rowGap, Y: -RowHeight / 2}))
	id, err := d.Add(jump, Add(at, d.dropToClear(Rect{at, Add(at, graph.Point{X: JumpWidth, Y: RowHeight})}, d.graph.Nodes)))
	if err != nil {
		return "", err
	}
	return id, d.Wire(from, InputRef{id, d.MainInput(d.Node(id))})
}
