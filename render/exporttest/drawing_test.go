package exporttest

import "testing"

func TestDistancesAndWaypointsSurviveBaking(t *testing.T) {
	g := parse(t, `{"id": "words", "type": "text"}, {"id": "dot", "type": "shape", "params": {"shape": "polygon"}},
		{"id": "band", "type": "distance_outline", "inputs": {"source": "words.distance"}},
		{"id": "raised", "type": "bevel", "params": {"from": "distance"}, "inputs": {"source": "band"}},
		{"id": "row", "type": "scatter_path", "params": {"points": [[-0.2, 0.1], [0.5, 0.3], [1.1, 0.1]]}, "inputs": {"source": "dot"}},
		{"id": "both", "type": "combine", "inputs": {"x": "raised", "y": "row"}},
		{"id": "result", "type": "output", "inputs": {"color": "both.xyz"}}`)
	b := newBatch(t)
	b.everywhere(g, b.png(g, ""), "drawing")
	b.run()
}
