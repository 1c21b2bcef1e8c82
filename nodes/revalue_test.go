package nodes

import (
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"noiseloom/assets"
	"noiseloom/graph"
)

// nudged returns a value with its numbers and colours moved, at times past any limit.
func nudged(v graph.Value, r *rand.Rand) graph.Value {
	if v.Kind == graph.KindNumber {
		v.Number += []float64{1, 1, 0.01, -0.01, 1e12}[r.IntN(5)]
	} else if strings.HasPrefix(v.Text, "#") {
		v.Text = "#12345678"
	}
	v.List, v.Fields = slices.Clone(v.List), slices.Clone(v.Fields)
	for i := range v.List {
		v.List[i] = nudged(v.List[i], r)
	}
	for i := range v.Fields {
		v.Fields[i].Value = nudged(v.Fields[i].Value, r)
	}
	return v
}

func TestRevaluingGivesWhatExpandingDoes(t *testing.T) {
	r, tried, taken := rand.New(rand.NewPCG(7, 8)), 0, 0
	for _, example := range assets.Examples() {
		g, _ := assets.Open("example:" + example.Name)
		g = Clean(g)
		library := LibraryOf(g)
		// The insides of groups are graphs with materials and other groups in them.
		graphs := []*graph.Graph{g}
		for _, group := range g.Groups {
			graphs = append(graphs, g.WithNodes(group.Nodes))
		}
		for _, g := range graphs {
			before := expansion{g, expanded(g, library)}
			for _, n := range g.Nodes {
				ids := slices.Sorted(maps.Keys(n.Params))
				if len(ids) == 0 {
					continue
				}
				id := ids[r.IntN(len(ids))]
				edited := g.With(n.With(id, nudged(n.Params[id], r)))
				tried++
				if got := before.revalued(edited, library); got != nil {
					taken++
					if !reflect.DeepEqual(got, expanded(edited, library)) {
						t.Errorf("%s: after an edit of %s.%s the two differ", example.Name, n.ID, id)
					}
				}
			}
		}
	}
	if taken < tried/2 {
		t.Errorf("only %d of %d edits took the short way", taken, tried)
	}
}
