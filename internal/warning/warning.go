// Package warning finds what is valid in a graph, and draws, but is probably not what its author meant.
package warning

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// Find returns the warnings about a clean graph, in the order of its nodes. None should stop any work.
// One in a group is given once, in the first node that uses the group.
func Find(g *graph.Graph) graph.Problems {
	warnings := aboutNodes(g, "")
	library, seen := nodes.LibraryOf(g), map[*graph.Group]bool{}
	var enter func(way string, list []*graph.Node)
	enter = func(way string, list []*graph.Node) {
		for _, n := range list {
			if t := library.Lookup(n.Type); t != nil && strings.HasPrefix(t.Type, graph.GroupPrefix) && !n.Bypass && !seen[t.Group] {
				inside := flat.Inside(way+n.ID, "")
				seen[t.Group], warnings = true, append(warnings, aboutNodes(g.WithNodes(t.Group.Nodes), inside)...)
				if len(flat.Path(inside)) <= graph.MaxDepth {
					enter(inside, t.Group.Nodes)
				}
			}
		}
	}
	enter("", g.Nodes)
	return append(warnings, aboutValueSets(g)...)
}

// aboutValueSets returns a warning for each kept value that could not be used.
func aboutValueSets(g *graph.Graph) (warnings graph.Problems) {
	inputs := map[string]spec.Input{}
	for _, p := range nodes.Parameters(g) {
		inputs[graph.Fold(p.Name)] = p.Input
	}
	for _, set := range g.ValueSets {
		for _, f := range set.Values {
			message := "no parameter " + graph.Quote(f.Key)
			if in, known := inputs[graph.Fold(f.Key)]; known {
				_, err := in.Clean(f.Value)
				if err == nil {
					continue
				}
				message = f.Key + ": " + err.Error()
			}
			warnings = append(warnings, graph.Problem{File: g.Name, Line: f.Value.Line, Message: "warning: in the set of values " + graph.Quote(set.Name) + ": " + message})
		}
	}
	return warnings
}

// aboutNodes returns the warnings about a graph's own nodes, with a way before each id.
func aboutNodes(g *graph.Graph, way string) (warnings graph.Problems) {
	wiring := nodes.NewWiring(g)
	for _, n := range g.Nodes {
		t := wiring.Of(n)
		if t == nil || n.Bypass {
			continue
		}
		if t.Has(spec.IsCode) {
			for _, w := range aboutCode(wiring, n, t) {
				w.Node = way + w.Node
				warnings = append(warnings, w)
			}
		}
		for i := range t.Inputs {
			in := &t.Inputs[i]
			_, set := n.Params[in.ID]
			if _, wired := n.Inputs[in.ID]; wired || !set {
				continue
			}
			for _, message := range append(aboutInput(t, in, in.Value(n)), aboutDrawing(g, n, t, in)...) {
				w := wiring.Problem(n, in.ID, "warning: "+in.ID+": "+message)
				w.Node = way + w.Node
				warnings = append(warnings, w)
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
