package variations

import (
	"image"
	"math"
	"testing"

	"pgregory.net/rapid"

	"noiseloom/app/internal/uitest"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

const clouds = `{"id": "a", "type": "perlin", "params": {"seed": -1}}, {"id": "b", "type": "fractal", "inputs": {"source": "a"}},
	{"id": "out", "type": "output", "inputs": {"color": "b"}}`

func TestClickAdoptsTheGraphShownAsOneStep(t *testing.T) {
	w, doc, r := uitest.New(t, 1280, 720), uitest.Document(t, clouds), uitest.NewRenderer()
	before := doc.Graph()
	Open(w.Host, doc, r)
	w.Settle()
	different := map[string]bool{}
	for _, request := range r.Requests {
		different[string(request.Graph.Marshal())] = true
	}
	if len(different) != 12 {
		t.Fatalf("%d different graphs", len(different))
	}
	r.Answer("Variation 5", uitest.Grey())
	first := r.Requests["Variation 5"].Graph
	w.Click("Shuffle")
	w.Click("Variation 5")
	if doc.Graph() != before {
		t.Fatal("a variation was adopted by another's picture")
	}
	shown := r.Requests["Variation 5"].Graph
	r.Answer("Variation 5", uitest.Grey())
	w.Click("Variation 5")
	if doc.Graph() != shown || shown == first || w.Host.Modal() || len(r.Requests) > 0 {
		t.Fatal("the graph shown was not adopted, or the dialog stays")
	}
	doc.Undo()
	if doc.Graph() != before {
		t.Error("one undo does not take it back")
	}
}

func TestControlsSayWhatVaries(t *testing.T) {
	w, doc, r := uitest.New(t, 1280, 720), uitest.Document(t, clouds), uitest.NewRenderer()
	doc.Select("b")
	Open(w.Host, doc, r)
	shown := func(id string) *graph.Node { return r.Requests["Variation 1"].Graph.Node(id) }
	w.Drag(w.Middle("Nudge"), image.Pt(-300, 0))
	if shown("a").Params["seed"].Number < 0 || len(shown("a").Params) > 1 || shown("b").Params["gain"].Kind != graph.KindNull {
		t.Errorf("with no nudge the nodes hold %v and %v", shown("a").Params, shown("b").Params)
	}
	w.Click("New seeds")
	w.Expect("Nothing to vary")
	w.Enter("Nudge", "100")
	w.Click("Selected nodes only")
	if shown("a") != doc.Node("a") || shown("b") == doc.Node("b") {
		t.Error("it is not just the selected node that varies")
	}
}

func TestVariationsOfAnyNodeAreValidAndNear(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		typ, nudge := rapid.SampledFrom(nodes.All()).Draw(t, "type"), rapid.Float64Range(0, 1).Draw(t, "nudge")
		g := nodes.Sample(typ)
		text := string(g.Marshal())
		varied := vary(g, func(string) bool { return true }, varyOptions{seeds: true, nudge: nudge}, rapid.Uint64().Draw(t, "seed"))
		if string(g.Marshal()) != text {
			t.Fatal("the original changed")
		}
		for i, n := range varied.Nodes {
			for id, v := range n.Params {
				in := nodes.Of(n).Input(id)
				old := in.Value(g.Nodes[i])
				if _, err := in.Clean(v); err != nil {
					t.Fatalf("%s.%s: %v", n.Type, id, err)
				}
				if x, y := math.Abs(old.Number), math.Abs(v.Number); in.Kind != spec.KindSeed && (y > 2.01*x || y < x/2.01) {
					t.Fatalf("%s.%s goes from %v to %v", n.Type, id, old, v)
				}
				if _, given := g.Nodes[i].Params[id]; in.Follows != "" && !given {
					t.Fatalf("%s.%s no longer follows", n.Type, id)
				}
			}
		}
	})
}
