package material

import (
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// A material's normal map has its green pointing up, as for OpenGL. A Normal Map
// node can make one whose green points down, as for DirectX. This file finds that out.

// GreenDown reports whether an Output node, given by its id, shows normals whose green
// points down. It answers for any graph; see FollowsGreen for whether to act on it.
func GreenDown(g *graph.Graph, output string) bool {
	wiring, visited := todaysWiring(g), map[*graph.Node]bool{}
	normals := NewNormals(wiring)
	// The output is known to be meant for normals, so this looks further back than
	// Normals does: through whatever grades or blends a picture, but not into masks.
	var greenOf func(from nodes.Socket) int
	greenOf = func(from nodes.Socket) int {
		if from.Output == nil || from.Output.Type < spec.Vec3 || visited[from.Node] {
			return 0
		}
		visited[from.Node] = true
		t := wiring.Of(from.Node)
		for _, in := range t.Inputs {
			if in.Type < spec.Vec3 || mayTurnGreen(t) {
				continue
			}
			if green := greenOf(wiring.Source(from.Node, in.ID)); green != 0 {
				return green
			}
		}
		return normals.Green(from)
	}
	shown, _ := wiring.Target(output)
	return greenOf(shown) < 0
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
	given := MapsOf(g)
	for _, out := range nodes.Outputs(g) {
		if given[out.Node] != "normal" || !GreenDown(g, out.Node) {
			continue
		}
		g = nodes.Expand(g)
		output := g.Node(out.Node).Clone()
		flip := FlipGreen("green="+out.Node, output.Inputs["color"]) // No id from a file holds "=".
		output.Inputs["color"] = graph.Wire{Node: flip.ID}
		g = g.With(flip).With(output)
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

// mayTurnGreen reports whether a node is one with which an artist could turn green
// by hand: arithmetic or code, but not a choice among pictures or a mix of them.
// What such a node gives is taken to be up, as a material asks.
func mayTurnGreen(t *spec.Node) bool {
	return t.Has(spec.IsCode) || t.Category == spec.Math && t.Outputs[0].Green == nil
}
