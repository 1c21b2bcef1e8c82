// Package warning finds what is valid in a graph, and draws, but is probably not what its author meant.
package warning

import (
	"fmt"
	"math"
	"slices"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// Find returns the warnings about a clean graph, in the order of its nodes. None should stop any work.
func Find(g *graph.Graph) graph.Problems {
	var warnings graph.Problems
	wiring := nodes.NewWiring(g)
	for _, n := range g.Nodes {
		t := wiring.Of(n)
		if t == nil || n.Bypass {
			continue
		}
		for i := range t.Inputs {
			in := &t.Inputs[i]
			_, set := n.Params[in.ID]
			if _, wired := n.Inputs[in.ID]; wired || !set {
				continue
			}
			for _, message := range aboutInput(t, in, in.Value(n)) {
				warnings = append(warnings, wiring.Problem(n, in.ID, "warning: "+in.ID+": "+message))
			}
		}
	}
	return warnings
}

func aboutInput(t *spec.Node, in *spec.Input, v graph.Value) (messages []string) {
	// Large numbers are at home in arithmetic, though it takes colours too.
	isOperand := t.Category == spec.Math && t.Input("op") != nil
	switch {
	case in.Kind == spec.KindGradient:
		for i, stop := range v.List {
			color, _ := stop.Field("color")
			if message := aboutColor(color, true); message != "" {
				messages = append(messages, fmt.Sprintf("stop %d: %s", i+1, message))
			}
		}
	case in.Kind == spec.KindValue && (in.Type == spec.Color || in.Type == spec.Any && !isOperand):
		if message := aboutColor(v, in.Type == spec.Color); message != "" {
			messages = append(messages, message)
		}
	}
	return messages
}

// brightest is the largest channel that is taken for a glowing colour, and not for one from 0 to 255.
const brightest = 8

// aboutColor returns the warning about one value, or "". Unless the input takes
// only colours, a single number is a number, however large.
func aboutColor(v graph.Value, onlyColors bool) string {
	channels, written := spec.Vector(v)
	if digits := fmt.Sprintf("%.0f", v.Number); written == spec.Float && v.Number > 0 && v.Number == math.Trunc(v.Number) && (len(digits) == 6 || len(digits) == 8) {
		return fmt.Sprintf(`%s is taken as a number: for a colour, write "#%[1]s"`, digits)
	}
	most := slices.Max(channels[:])
	if written != spec.Color && !onlyColors || most <= brightest || most > 255 || slices.Min(channels[:]) < 0 {
		return ""
	}
	rgbIsBytes := slices.Max(channels[:3]) > 1
	for i, x := range channels {
		if i < 3 && rgbIsBytes || i == 3 && x > 1 {
			channels[i] = math.Round(x) / 255
		}
	}
	return fmt.Sprintf("%s looks like a colour from 0 to 255, but channels run from 0 to 1: write %s", v.Brief(), spec.ColorValue(channels))
}
