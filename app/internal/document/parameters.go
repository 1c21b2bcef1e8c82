package document

import (
	"errors"
	"slices"
	"strings"
	"sync"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/internal/grouping"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// Parameters lists the named parameters of the graph that is shown.
func (d *Document) Parameters() []nodes.Parameter {
	c := d.analysed()
	if c.parameters == nil {
		c.parameters = append([]nodes.Parameter{}, nodes.Parameters(d.graph)...)
	}
	return c.parameters
}

// HoldsSeed reports whether an input is a seed, or a parameter that is one. That is a whole number with a seed's limits.
func HoldsSeed(in *spec.Input) bool {
	if in.Kind != spec.KindValue || !in.Whole {
		return in.Kind == spec.KindSeed
	}
	return in.Limit == seedLimit()
}

var seedLimit = sync.OnceValue(func() spec.Range {
	return nodes.Of((&graph.Node{Type: "number"}).With("kind", graph.Text("seed"))).Input("value").Limit
})

// Expose makes one of a node's inputs a parameter, whose node stands in a free place before it. It returns the parameter's name.
func (d *Document) Expose(node, input string) (string, error) {
	if err := d.checkNodeLimit(1); err != nil {
		return "", err
	}
	g, id, err := grouping.Expose(d.graph, node, input)
	if err != nil {
		return "", err
	}
	p := placed(g.Node(id), Add(d.Node(node).Position, graph.Point{X: -NodeWidth - columnGap}))
	p = placed(p, Add(p.Position, d.dropToClear(d.Bounds(p), g.Nodes[:len(d.graph.Nodes)])))
	d.Apply("Make Parameter", g.With(p))
	return d.Title(p), nil
}

// RemoveParameter takes a parameter's node away. What it fed keeps its value, or its wire.
func (d *Document) RemoveParameter(id string) {
	p, t := d.Node(id), d.typeByID(id)
	if !t.Has(spec.IsParameter) {
		return
	}
	g := d.graph.Clone()
	g.Nodes = slices.DeleteFunc(g.Nodes, func(n *graph.Node) bool { return n == p })
	if _, set := p.Params["value"]; set || !t.Has(spec.IsInput) {
		for i, n := range g.Nodes {
			g.Nodes[i] = d.withValueFrom(n, id, t.Input("value").Value(p))
		}
	}
	through, wired := p.Inputs["value"]
	d.Apply("Remove Parameter", rewired(g, func(_ InputRef, w graph.Wire) (graph.Wire, bool) {
		if w.Node == id {
			return through, wired
		}
		return w, true
	}))
}

// withValueFrom returns a node with a value in each input that is wired from a source, where it fits.
func (d *Document) withValueFrom(n *graph.Node, source string, v graph.Value) *graph.Node {
	t := d.TypeOf(n)
	for input, w := range n.Inputs {
		if w.Node != source || t == nil || t.Input(input) == nil {
			continue
		}
		if clean, err := t.Input(input).Clean(v); err == nil {
			n = n.With(input, clean)
		}
	}
	return n
}

// PutBefore moves a parameter, or an output, to just before another in their list.
func (d *Document) PutBefore(id, other string) {
	d.Apply("Reorder", grouping.Reorder(d.graph, id, other))
}

// CheckName says why an output, or a parameter in a group, cannot have a name, or returns nil. In a group the name is that of a port.
func (d *Document) CheckName(node, name string) error {
	t, port := d.typeByID(node), flat.PortID(strings.TrimSpace(name))
	sameKind := func(other *spec.Node) bool { return other.Has(spec.IsOutput) == t.Has(spec.IsOutput) }
	switch {
	case !t.Has(spec.IsOutput) && (!d.InGroup() || !t.Has(spec.IsParameter)):
	case port == "" && t.Has(spec.IsOutput) && d.InGroup():
		return errors.New("a group's output needs a name")
	case port == "seed" && t.Has(spec.IsParameter):
		return errors.New(`every group has a port "seed" already`)
	case port != "" && slices.ContainsFunc(d.graph.Nodes, func(n *graph.Node) bool {
		return n.ID != node && sameKind(d.TypeOf(n)) && flat.PortID(flat.Name(d.TypeOf(n), n)) == port
	}):
		if !d.InGroup() {
			return errors.New("there is an output " + graph.Quote(port) + " already")
		}
		return errors.New("the group has a port " + graph.Quote(port) + " already")
	}
	return nil
}

// Given returns what the node that was entered gives to a parameter of its group: a
// value, or a wire. It reports false if it gives neither, and the parameter's own value counts.
func (d *Document) Given(parameter *graph.Node) (v graph.Value, wired, given bool) {
	if !d.InGroup() || !d.TypeOf(parameter).Has(spec.IsParameter) {
		return v, false, false
	}
	instance, port := d.levels[len(d.levels)-1].Instance, flat.PortID(flat.Name(d.TypeOf(parameter), parameter))
	v, given = instance.Params[port]
	_, wired = instance.Inputs[port]
	return v, wired, given || wired
}

// KeepValues keeps the parameters' present values under a name.
func (d *Document) KeepValues(name string) {
	d.applyWhole("Save Values", grouping.KeepValues(d.whole, name))
}

// UseValues sets the parameters as a set of values has them.
func (d *Document) UseValues(name string) error {
	g, err := grouping.UseValues(d.whole, name)
	if err == nil && !g.DrawsLike(d.whole) {
		d.applyWhole("Use Values", g)
	}
	return err
}

// DeleteValues forgets a set of values.
func (d *Document) DeleteValues(name string) {
	g := d.whole.Clone()
	g.ValueSets = slices.DeleteFunc(g.ValueSets, func(set graph.ValueSet) bool { return set.Name == name })
	d.applyWhole("Delete Values", g)
}

// HasValues reports whether the parameters are as a set of values has them.
func (d *Document) HasValues(set graph.ValueSet) bool {
	differs := func(f graph.Field) bool {
		return !slices.ContainsFunc(d.Parameters(), func(p nodes.Parameter) bool {
			if graph.Fold(p.Name) != graph.Fold(f.Key) {
				return false
			}
			kept, err := p.Input.Clean(f.Value)
			return err == nil && kept.Equal(p.Input.Default)
		})
	}
	return !slices.ContainsFunc(set.Values, differs)
}
