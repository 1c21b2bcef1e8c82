package document

import (
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/internal/pbr"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// Flow is what passes through a port: a value of some type, or by its kind a material, a toggle, a choice, a gradient, a curve or a file.
type Flow struct {
	Type spec.Type
	Kind spec.Kind
}

// flows answers what the wires of the graph that is shown carry, for the node that was entered.
type flows struct {
	shown, expanded *nodes.Wiring
	// index holds the nodes of the expanded graph.
	index map[string]*graph.Node
}

func (d *Document) flows() *flows {
	c := d.analysed()
	if c.flows == nil {
		c.flows = &flows{shown: nodes.NewWiring(d.graph)}
		c.flows.expanded, c.flows.index = d.expanded()
	}
	return c.flows
}

// AnyType returns the type that a node's spec.Any ports carry.
func (d *Document) AnyType(n *graph.Node) spec.Type {
	f := d.flows()
	if expanded := f.index[d.FlatID(n.ID)]; expanded != nil {
		return f.expanded.Any(expanded)
	}
	return f.shown.Any(n)
}

// FlowOf returns what an output gives.
func (d *Document) FlowOf(from graph.Wire) Flow {
	n, t := d.Node(from.Node), d.typeByID(from.Node)
	if t == nil || t.Output(from.Port) == nil {
		return Flow{}
	}
	f, out, id := d.flows(), t.Output(from.Port), d.FlatID(n.ID)
	flow := Flow{out.Type, out.Kind}
	part := f.index[flat.Part(id, out.ID)]
	switch {
	case out.Type == spec.Any && part != nil:
		flow.Type = f.expanded.Any(part)
	case out.Type == spec.Any:
		flow.Type = d.AnyType(n)
	}
	switch {
	case part != nil && f.index[flat.MaterialMark(part.ID)] != nil, out == t.Output("") && f.index[flat.MaterialMark(id)] != nil:
		flow.Kind = spec.KindMaterial
	case t.Has(spec.IsReroute|spec.IsInput) && t.Through() != nil:
		if source := f.shown.Source(n, t.Through().ID); source.Output != nil {
			flow.Kind = source.Output.Kind
		}
	}
	return flow
}

// kindTaken returns an input's kind, or spec.KindMaterial for one that is meant for a whole
// material: on the nodes that make, blend and take apart materials, each colour that is not one map.
func kindTaken(t *spec.Node, in *spec.Input) spec.Kind {
	if t.Group == nil && strings.HasPrefix(t.Type, "material") && in.Type == spec.Color && !slices.Contains(pbr.Names(), in.ID) {
		return spec.KindMaterial
	}
	return in.Kind
}

// KindName returns what artists call a kind of input that takes only wires of its own kind, or a material. For any other it is "".
func KindName(kind spec.Kind) string {
	return kindNames[kind]
}

var kindNames = map[spec.Kind]string{
	spec.KindToggle: "toggle", spec.KindChoice: "choice", spec.KindFile: "file",
	spec.KindGradient: "gradient", spec.KindCurve: "curve", spec.KindMaterial: "material",
	spec.KindPoints: "points", spec.KindLines: "words",
}
