package material

import (
	"slices"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// A material's normal map has its green pointing up, as for OpenGL. A Normal Map
// node can make one whose green points down, as for DirectX. This file finds that out.

// GreenDown reports whether an Output node, given by its id, shows normals whose
// green points down: it is fed by Normal Map nodes, and all of them are set to
// DirectX. It answers for any graph; see FollowsGreen for whether to act on it.
func GreenDown(g *graph.Graph, output string) bool {
	up, down := normalMaps(g, output)
	return len(down) > 0 && len(up) == 0
}

// FollowsGreen reports whether a graph's materials take account of which way its
// green points. Version 1 took it for up, and a graph that keeps that look still does.
func FollowsGreen(g *graph.Graph) bool { return g.Compatibility >= 2 }

// WithGreenUp returns a graph whose outputs named "normal" have their green pointing
// up, by way of added nodes. Every other node shows what it showed. It returns g
// itself if nothing needs turning, or if g does not follow its green.
func WithGreenUp(g *graph.Graph) *graph.Graph {
	if !FollowsGreen(g) {
		return g
	}
	for _, out := range nodes.Outputs(g) {
		if graph.Fold(out.Name) != "normal" {
			continue
		}
		up, down := normalMaps(g, out.Node)
		if len(down) == 0 {
			continue
		}
		output, suffix := g.Node(out.Node).Clone(), "="+out.Node // No id from a file holds "=".
		wire := output.Inputs["color"]
		if len(up) == 0 {
			// Turning the result also turns any linked normal map that was blended in to match.
			flip := FlipGreen("green"+suffix, wire)
			g, wire = g.With(flip), graph.Wire{Node: flip.ID}
		} else {
			g, wire.Node = copyAsOpenGL(g, down, suffix), wire.Node+suffix
		}
		output.Inputs["color"] = wire
		g = g.With(output)
	}
	return g
}

// FlipGreen returns a new node that turns the green of the normals on a wire the other way.
func FlipGreen(id string, normals graph.Wire) *graph.Node {
	return &graph.Node{
		ID: id, Type: "math", Inputs: map[string]graph.Wire{"a": normals},
		Params: map[string]graph.Value{"op": graph.Text("multiply_add"), "b": graph.Numbers(1, -1, 1), "c": graph.Numbers(0, 1, 0)},
	}
}

// copyAsOpenGL adds to a graph a copy of some Normal Map nodes, set to OpenGL, and
// of what they feed, short of the outputs. A copy's id is the original's and the suffix.
func copyAsOpenGL(g *graph.Graph, normalMaps []string, suffix string) *graph.Graph {
	order, _ := g.Order()
	library, copied := nodes.LibraryOf(g), map[string]bool{}
	g = g.Clone()
	for _, original := range order {
		n := original.Clone()
		n.ID += suffix
		if slices.Contains(normalMaps, original.ID) {
			n.Params["format"], copied[original.ID] = graph.Text("opengl"), true
		}
		for id, wire := range original.Inputs {
			if copied[wire.Node] {
				wire.Node += suffix
				n.Inputs[id], copied[original.ID] = wire, true
			}
		}
		if copied[original.ID] && !library.Of(n).Has(spec.IsOutput) {
			g.Nodes = append(g.Nodes, n)
		}
	}
	return g
}

// normalMaps returns the ids of the Normal Map nodes whose normals reach an Output
// node, by the way that their green points. It looks back through whatever moves,
// filters, grades or blends a picture, but not into masks.
func normalMaps(g *graph.Graph, output string) (up, down []string) {
	wiring, visited := nodes.NewWiring(g), map[*graph.Node]bool{}
	var visit func(from nodes.Socket)
	visit = func(from nodes.Socket) {
		n := from.Node
		if n == nil || from.Output == nil || from.Output.Type < spec.Vec3 || visited[n] {
			return
		}
		visited[n] = true
		t := wiring.Of(n)
		switch format := t.Input("format"); {
		case format != nil && format.Value(n).Text == "directx":
			down = append(down, n.ID)
		case format != nil && format.Value(n).Text == "opengl":
			up = append(up, n.ID)
		case !mayTurnGreen(t):
			for _, in := range t.Inputs {
				if in.Type >= spec.Vec3 {
					visit(wiring.Source(n, in.ID))
				}
			}
		}
	}
	shown, _ := wiring.Target(output)
	visit(shown)
	return up, down
}

// mayTurnGreen reports whether a node is one with which an artist could turn green
// by hand: arithmetic or code, but not a choice among pictures or a mix of them.
// What such a node gives is taken to be up, as a material asks.
func mayTurnGreen(t *spec.Node) bool {
	choosesOrMixes := t.Input("a") != nil && t.Input("b") != nil && t.Input("op") == nil
	return t.Has(spec.IsCode) || t.Category == spec.Math && !choosesOrMixes
}
