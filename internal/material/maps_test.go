package material

import (
	"maps"
	"strconv"
	"testing"

	"noiseloom/graph"
)

func TestMapsGoByTheirOtherNamesFromVersion2(t *testing.T) {
	g := graph.New()
	for id, name := range []string{"albedo", "Base Color", "Ambient Occlusion", "Normal_Map", "rough", "ROUGHNESS", "mask"} {
		g.Nodes = append(g.Nodes, (&graph.Node{ID: strconv.Itoa(id), Type: "output"}).With("name", graph.Text(name)))
	}
	for compatibility, want := range map[int]map[string]string{1: {"5": "roughness"}, 2: {"0": "color", "2": "ao", "3": "normal", "5": "roughness"}} {
		g = g.Clone()
		g.Compatibility = compatibility
		if got := MapsOf(g); !maps.Equal(got, want) {
			t.Errorf("version %d gives %v, want %v", compatibility, got, want)
		}
	}
}
