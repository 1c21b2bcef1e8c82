package graph_test

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"noiseloom/graph"
)

func TestSaveKeepsTheOldFileRatherThanWriteOneThatWouldNotOpen(t *testing.T) {
	type change func(g *graph.Graph, n *graph.Node)
	deep := graph.Number(1)
	for range graph.MaxDepth {
		deep = graph.List(deep)
	}
	for want, spoil := range map[string]change{
		`node "a": "gain" is NaN`: func(_ *graph.Graph, n *graph.Node) { n.Params["gain"] = graph.Number(math.NaN()) },
		`"stops" is [{"at": +Inf}]`: func(_ *graph.Graph, n *graph.Node) {
			n.Params["stops"] = graph.List(graph.Object(graph.Field{Key: "at", Value: graph.Number(math.Inf(1))}))
		},
		`"position" is [0, -Inf]`: func(_ *graph.Graph, n *graph.Node) { n.Placed, n.Position.Y = true, math.Inf(-1) },
		`"loop" is NaN`:           func(g *graph.Graph, _ *graph.Node) { g.Loop = math.NaN() },
		`"frames" is`:             func(g *graph.Graph, _ *graph.Node) { g.Frames = []graph.Frame{{Size: graph.Point{X: math.NaN()}}} },
		`node "a": the key "bend" is given twice`: func(_ *graph.Graph, n *graph.Node) {
			n.Params["bend"], n.Params["Bend"] = graph.Number(1), graph.Number(2)
		},
		`the key "in" is given twice`: func(_ *graph.Graph, n *graph.Node) {
			n.Inputs["in"], n.Inputs[" in"] = graph.Wire{Node: "b"}, graph.Wire{Node: "c"}
		},
		`the key "Type" is given twice`: func(_ *graph.Graph, n *graph.Node) { n.Extra = []graph.Field{{Key: "Type", Value: graph.Text("y")}} },
		`must be a wire`:                func(_ *graph.Graph, n *graph.Node) { n.Inputs["in"] = graph.Wire{} },
		`an id cannot hold`:             func(_ *graph.Graph, n *graph.Node) { n.ID = "a.b" },
		`needs an "id"`:                 func(_ *graph.Graph, n *graph.Node) { n.ID = "" },
		`needs a "type"`:                func(_ *graph.Graph, n *graph.Node) { n.Type = "" },
		`two nodes have this id`:        func(g *graph.Graph, n *graph.Node) { g.Nodes = append(g.Nodes, n) },
		`a side of 0`:                   func(g *graph.Graph, _ *graph.Node) { g.Height = 0 },
		`"loop" must be from 0`:         func(g *graph.Graph, _ *graph.Node) { g.Loop = -1 },
		`within ten million`:            func(_ *graph.Graph, n *graph.Node) { n.Placed, n.Position.X = true, 2e7 },
		`nested deeper`:                 func(_ *graph.Graph, n *graph.Node) { n.Params["p"] = deep },
		`opened again: column`:          func(_ *graph.Graph, n *graph.Node) { n.Comments = []string{"no slashes"} },
		`ends too early`:                func(g *graph.Graph, _ *graph.Node) { g.Comments = []string{"/* never closed"} },
	} {
		path := filepath.Join(t.TempDir(), "a.loom")
		n := (&graph.Node{ID: "a", Type: "x"}).Clone()
		// An unknown key is only a warning, and must not be blamed.
		g := graph.New().With(n)
		g.Extra = []graph.Field{{Key: "author", Value: graph.Text("me")}}
		good := string(g.Marshal())
		if err := g.Save(path); err != nil {
			t.Fatal(err)
		}
		spoil(g, n)
		err := g.Save(path)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %s", err, want)
		}
		if now, _ := os.ReadFile(path); string(now) != good {
			t.Errorf("%s: the old file became\n%s", want, now)
		}
	}
}
