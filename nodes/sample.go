package nodes

import (
	"cmp"
	"maps"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// Sample returns a small graph that shows a type of node off. The node's id is
// "node", and the graph's first output is the picture.
func Sample(t *spec.Node) *graph.Graph {
	g, _ := graph.Parse("sample of "+t.Type, []byte(sampleSources))
	n := (&graph.Node{ID: "node", Type: t.Type}).Clone()
	maps.Copy(n.Params, t.Sample)
	if in := t.Through(); in != nil && t.SampleWires == nil {
		n.Inputs[in.ID] = graph.ParseWire(cmp.Or(usualSource[t.Category], "clouds"))
	}
	for id, source := range t.SampleWires {
		n.Inputs[id] = graph.ParseWire(source)
	}
	g.Nodes = append(g.Nodes, n)
	if len(t.Outputs) > 0 {
		g.Nodes = append(g.Nodes, &graph.Node{ID: "result", Type: "output", Inputs: map[string]graph.Wire{"color": {Node: n.ID}}})
	}
	return upstream(g)
}

// usualSource names the picture for the main input of a node that asks for none. In other categories it is the clouds.
var usualSource = map[spec.Category]string{
	spec.Fractal: "noise", spec.Wave: "noise", spec.Math: "clouds", spec.Colors: "paint",
	spec.Distort: "tiles", spec.Filters: "wall.height", spec.Inputs: "paint", spec.Outputs: "paint",
}

// upstream leaves out the nodes that the last one does not read.
func upstream(g *graph.Graph) *graph.Graph {
	last := g.Nodes[len(g.Nodes)-1]
	g.Nodes = append([]*graph.Node{last}, g.Nodes[:len(g.Nodes)-1]...)
	order, _ := g.Order()
	for i, n := range order {
		if n == last {
			g.Nodes = order[:i+1]
		}
	}
	return g
}

// sampleSources holds the seamless pictures that spec.Node.SampleWires can name.
const sampleSources = `{"version": 2, "sampling": "exact", "size": [256, 256], "nodes": [
	{"id": "noise", "type": "perlin", "params": {"cells": [4, 4], "seed": 3}},
	{"id": "clouds", "type": "fractal", "params": {"octaves": 4}, "inputs": {"source": "noise"}},
	{"id": "cells", "type": "worley", "params": {"cells": [4, 4], "feature": "f2_minus_f1", "normalize": false}},
	{"id": "star", "type": "shape", "params": {"shape": "star", "radius": 0.4}},
	{"id": "spot", "type": "shape", "params": {"radius": 0.17, "center": [0.75, 0.75]}},
	{"id": "wall", "type": "bricks", "params": {"cells": [2, 4], "mortar": 0.03, "bevel": 0.05, "corner": 0.03}},
	{"id": "wall_normal", "type": "normal_map", "inputs": {"source": "wall.height"}},
	{"id": "cloud_normal", "type": "normal_map", "params": {"strength": 0.12}, "inputs": {"source": "clouds"}},
	{"id": "squares", "type": "checker", "params": {"cells": [6, 6]}},
	{"id": "tiles", "type": "mix", "params": {"a": "#24406b", "b": "#f0d9a8"}, "inputs": {"t": "squares"}},
	{"id": "sticker", "type": "combine", "params": {"z": 0.3}, "inputs": {"x": "squares", "y": "noise", "w": "star"}},
	{"id": "stone", "type": "mix", "params": {"a": "#3c3835", "b": "#9a9a98"}, "inputs": {"t": "wall.height"}},
	{"id": "masonry", "type": "material", "inputs": {"color": "stone", "height": "wall.height", "normal": "wall_normal"}},
	{"id": "signal", "type": "wave", "params": {"frequency": 2}},
	{"id": "swing", "type": "map_range", "params": {"to_min": 0.2, "to_max": 0.8}, "inputs": {"source": "signal"}},
	{"id": "paint", "type": "gradient_map", "inputs": {"in": "clouds"}, "params": {"stops": [
		{"at": 0.3, "color": "#12315c"}, {"at": 0.45, "color": "#2f9c95"}, {"at": 0.55, "color": "#f2c14e"}, {"at": 0.7, "color": "#d1495b"}]}}
]}`
