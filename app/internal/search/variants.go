package search

import (
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/pbr"
	"noiseloom/nodes/spec"
)

// operands gives an operation the constants with which it does something to be seen, or else nothing: not black.
var operands = map[string]map[string]float64{
	"multiply": {"b": 1}, "divide": {"b": 1}, "multiply_add": {"b": 1}, "power": {"b": 1}, "modulo": {"b": 1}, "min": {"b": 1},
	"step": {"b": 0.5}, "less_than": {"b": 0.5}, "greater_than": {"b": 0.5}, "compare": {"b": 0.5, "c": 0.1},
	"smoothstep": {"c": 1}, "clamp": {"c": 1}, "wrap": {"c": 1}, "snap": {"b": 0.25}, "ping_pong": {"b": 0.5},
	"smooth_min": {"b": 1, "c": 0.1}, "smooth_max": {"c": 0.1},
}

// entryOfChoice returns the entry of a type of node with one choice made.
func entryOfChoice(t *spec.Node, in spec.Input, o spec.Option) NodeEntry {
	n := &graph.Node{Type: t.Type, Params: map[string]graph.Value{in.ID: graph.Text(o.ID)}}
	for id, x := range operands[o.ID] {
		if t.Category == spec.Math && t.Input(id) != nil {
			n.Params[id] = graph.Number(x)
		}
	}
	return NodeEntry{Keywords: Keywords{o.Label, o.Synonyms}, Doc: t.Label + ", with " + in.Label + " set to " + o.Label + ".", Type: t, Node: n}
}

// MapLabel returns what a list calls a map of a material.
func MapLabel(name string) string {
	switch name {
	case "":
		return ""
	case "color":
		return "Base Color"
	case "ao":
		return "Ambient Occlusion"
	}
	return strings.ToUpper(name[:1]) + name[1:]
}

// entriesOfMaps returns an output for each map of a material.
func entriesOfMaps(output *spec.Node) (entries []NodeEntry) {
	for _, name := range pbr.Names() {
		synonyms := pbr.Synonyms(name)
		if !strings.EqualFold(name, MapLabel(name)) {
			synonyms = append([]string{name}, synonyms...)
		}
		entries = append(entries, NodeEntry{
			Keywords: Keywords{MapLabel(name) + " Output", synonyms}, Doc: "An Output that gives the material's " + strings.ToLower(MapLabel(name)) + " map.",
			Type: output, Node: (&graph.Node{Type: output.Type}).With("name", graph.Text(name)),
		})
	}
	return entries
}
