package warning

import (
	"fmt"

	"noiseloom/graph"
	"noiseloom/internal/codenode"
	"noiseloom/internal/glsl"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// aboutCode returns the warnings about a Code node that can be seen without drawing it.
func aboutCode(wiring *nodes.Wiring, n *graph.Node, t *spec.Node) (warnings graph.Problems) {
	if lowered, _ := codenode.Lower(n, t); lowered.Overruns {
		warnings = append(warnings, loopsCutShort(wiring, n))
	}
	for _, id := range codenode.Unread(n, t) {
		warnings = append(warnings, wiring.Problem(n, id, "warning: "+id+": the code reads this picture, but nothing is wired to it, so it is one flat colour"))
	}
	return warnings
}

func loopsCutShort(wiring *nodes.Wiring, n *graph.Node) graph.Problem {
	return wiring.Problem(n, "code", fmt.Sprintf(
		"warning: code: its loops are cut short at the limit of %d rounds for a pixel, so it does not draw what the code says: make them shorter", glsl.MaxRounds))
}

// ProbeSide is the size at which a LoopProbe is drawn.
const ProbeSide = 48

// LoopProbe finds out, by being drawn, whether a Code node's loops reach their limit.
type LoopProbe struct {
	// Target is white wherever they do.
	Target string
	// Warning is what to say then. Its node is the Code node's flat id.
	Warning graph.Problem
}

// LoopProbes returns a probe for each Code node of which Find cannot tell, and the graph that they are targets in.
func LoopProbes(g *graph.Graph) (probed *graph.Graph, probes []LoopProbe) {
	flat := nodes.Expand(g)
	wiring, probed := nodes.NewWiring(flat), flat
	for _, n := range flat.Nodes {
		t := wiring.Of(n)
		if t == nil || n.Bypass || !t.Has(spec.IsCode) {
			continue
		}
		if lowered, _ := codenode.Lower(n, t); lowered.Bounded && !lowered.Overruns {
			probe := codenode.Probe(n, t)
			probe.ID = "probe=" + n.ID // No id from a file holds "=".
			probed, probes = probed.With(probe), append(probes, LoopProbe{probe.ID, loopsCutShort(wiring, n)})
		}
	}
	return probed, probes
}
