package nodes

import (
	"reflect"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/alike"
	"noiseloom/internal/flat"
	"noiseloom/nodes/spec"
)

// revalued returns the expansion of a graph that differs from the expanded one as by a step of a drag, by
// putting the new numbers into the old result. It returns nil for any other difference, and wherever
// expanding does more with a number than to keep it on one node.
func (e expansion) revalued(g *graph.Graph, library *Library) *graph.Graph {
	if !slices.Equal(e.from.Groups, g.Groups) || !alike.ButForNumbers(e.from, g) {
		return nil
	}
	result := g.WithNodes(slices.Clone(e.flat.Nodes))
	for i, n := range g.Nodes {
		old := e.from.Nodes[i]
		if n == old {
			continue
		}
		t, rest := library.Of(n), *n
		rest.Params = old.Params
		if t == nil || !reflect.DeepEqual(&rest, old) || !takesItsValues(t, n) || !takesItsValues(library.Of(old), old) {
			return nil
		}
		for id, v := range n.Params {
			if reflect.DeepEqual(v, old.Params[id]) {
				continue
			}
			holder, input := holderOfValue(library, n, t.Input(id))
			if _, wired := n.Inputs[id]; wired || !setOnce(result, holder, input, v) {
				return nil
			}
		}
	}
	return result
}

// holderOfValue returns the flat id of the node, and its input, that expanding leaves an input's value on. It is empty if there is no such one.
func holderOfValue(library *Library, n *graph.Node, in *spec.Input) (id, input string) {
	t := library.Of(n)
	if t.Group == nil {
		movable := in.Kind <= spec.KindSeed || in.Kind == spec.KindGradient || in.Kind == spec.KindCurve || in.Kind == spec.KindPoints
		if !movable || isSurface(t) || t.Has(spec.IsParameter) && (t.Code == nil || in.ID != "value") {
			return "", ""
		}
		return n.ID, in.ID
	}
	ports := slices.DeleteFunc(slices.Clone(t.Group.Nodes), func(inner *graph.Node) bool {
		its := library.Of(inner)
		return its.Has(spec.IsOutput) || flat.PortID(flat.Name(its, inner)) != in.ID
	})
	if len(ports) != 1 || in.Kind > spec.KindSeed || in.ID == "seed" {
		return "", ""
	}
	return flat.Inside(n.ID, ports[0].ID), "value"
}

// setOnce gives a value to an input of a flat graph's node. It reports false if the graph lacks
// the node, or has parts made from it, which may be copies.
func setOnce(g *graph.Graph, id, input string, v graph.Value) bool {
	parts := flat.Part(id, "")
	i := slices.IndexFunc(g.Nodes, func(n *graph.Node) bool { return n.ID == id })
	if i < 0 || slices.ContainsFunc(g.Nodes, func(n *graph.Node) bool { return strings.HasPrefix(n.ID, parts) }) {
		return false
	}
	g.Nodes[i] = g.Nodes[i].With(input, v)
	return true
}
