package material

import (
	"noiseloom/graph"
	"noiseloom/internal/pbr"
	"noiseloom/nodes"
)

// KnowsSynonyms reports whether a graph's outputs may go by a map's other names. In version 1 an "albedo" was no map.
func KnowsSynonyms(g *graph.Graph) bool { return g.Compatibility >= 2 }

// MapsOf returns the map that each of a graph's outputs gives, by the output's node. One that gives none is left out.
// A map's own name wins over its other names, and of those the first output wins.
func MapsOf(g *graph.Graph) map[string]string {
	outputs := nodes.Outputs(g)
	given, taken := map[string]string{}, map[string]bool{}
	for _, out := range outputs {
		if m, found := pbr.Find(graph.Fold(out.Name)); found {
			given[out.Node], taken[m.Name] = m.Name, true
		}
	}
	if !KnowsSynonyms(g) {
		return given
	}
	for _, out := range outputs {
		if name := pbr.MeantBy(out.Name); name != "" && !taken[name] {
			given[out.Node], taken[name] = name, true
		}
	}
	return given
}
