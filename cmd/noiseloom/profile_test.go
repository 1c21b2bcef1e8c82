package main

import (
	"strings"
	"testing"
	"time"

	"noiseloom/graph"
	"noiseloom/render"
)

func TestTheProfileGivesEachNodesShare(t *testing.T) {
	const ms = time.Millisecond
	g := graph.New().With(&graph.Node{ID: "cracks", Type: "worley"}).With(&graph.Node{ID: "n", Type: "normal_map"})
	var table strings.Builder
	err := printProfile(&table, g, []render.Cost{
		{Node: "cracks", Drawing: 150 * ms, Compiling: 40 * ms}, {Node: "n", Drawing: 45 * ms}, {Node: "preset=2", Drawing: 3 * ms, Compiling: ms / 2}, {Drawing: 2 * ms},
	})
	const want = ` Share      Drawing    Compiling  Node    Type
 75.0%     150.0 ms      40.0 ms  cracks  Worley
 22.5%      45.0 ms       0.0 ms  n       Normal Map
  2.5%       5.0 ms       0.5 ms  the export's own steps
100.0%     200.0 ms      40.5 ms  total
`
	if err != nil || table.String() != want {
		t.Errorf("%v:\n%s", err, &table)
	}
}
