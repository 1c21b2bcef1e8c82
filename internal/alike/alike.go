// Package alike tells a step of a drag, which moves only numbers and colours, from any other edit.
// What follows from a graph's structure need not be worked out again after such a step.
package alike

import (
	"maps"
	"slices"
	"strings"

	"noiseloom/graph"
)

// ButForNumbers reports whether two graphs draw alike, if the numbers and colours that their nodes hold are left out of account.
func ButForNumbers(a, b *graph.Graph) bool {
	bare := *b
	bare.Nodes, bare.Groups = a.Nodes, a.Groups
	return bare.DrawsLike(a) && slices.EqualFunc(a.Nodes, b.Nodes, nodes) && slices.EqualFunc(a.Groups, b.Groups, groups)
}

func groups(g, h *graph.Group) bool {
	return g == h || g.ID == h.ID && g.Compatibility == h.Compatibility && slices.EqualFunc(g.Nodes, h.Nodes, nodes)
}

func nodes(n, m *graph.Node) bool {
	return n == m || n.ID == m.ID && n.Type == m.Type && n.Bypass == m.Bypass &&
		maps.Equal(n.Inputs, m.Inputs) && maps.EqualFunc(n.Params, m.Params, values)
}

func values(v, w graph.Value) bool {
	return v.Kind == w.Kind && v.Bool == w.Bool && (v.Text == w.Text || isColor(v.Text) && isColor(w.Text)) &&
		slices.EqualFunc(v.List, w.List, values) &&
		slices.EqualFunc(v.Fields, w.Fields, func(f, g graph.Field) bool { return f.Key == g.Key && values(f.Value, g.Value) })
}

func isColor(text string) bool { return strings.HasPrefix(text, "#") && len(text) <= len("#rrggbbaa") }
