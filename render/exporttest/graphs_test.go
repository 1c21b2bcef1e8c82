package exporttest

import (
	"fmt"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/shaders"
)

// parse reads a graph of the tests' size from its nodes.
func parse(t testing.TB, list string) *graph.Graph {
	t.Helper()
	g, problems := graph.Parse("test.loom", []byte(`{"version": 1, "size": [128, 64], "nodes": [`+list+`]}`))
	if err := problems.Err(); err != nil {
		t.Fatal(err)
	}
	return nodes.Clean(g)
}

// piece is one picture among those that share a shader.
type piece struct {
	label string
	nodes []*graph.Node
	wire  graph.Wire
}

// variants returns a type's sample with each output, choice and toggle in turn.
func variants(typ *spec.Node) (pieces []piece) {
	g := nodes.Sample(typ)
	n := g.Node("node")
	if typ.Type == "burning_ship" {
		// Its orbits are chaotic: a long one magnifies the last bit, on which GPUs differ.
		n = n.With("iterations", graph.Number(16))
	}
	add := func(label string, n *graph.Node, port string) {
		pieces = append(pieces, piece{typ.Type + " " + label, g.With(n).Nodes, graph.Wire{Node: n.ID, Port: port}})
	}
	if len(typ.Outputs) == 0 {
		return nil
	}
	for _, out := range typ.Outputs {
		add(out.ID, n, out.ID)
	}
	for _, in := range typ.Inputs {
		now := in.Value(n)
		if in.Kind == spec.KindToggle {
			add(fmt.Sprint(in.ID, "=", !now.Bool), n.With(in.ID, graph.Bool(!now.Bool)), "")
		}
		for _, choice := range in.Choices {
			if choice.ID != now.Text {
				add(in.ID+"="+choice.ID, n.With(in.ID, graph.Text(choice.ID)), "")
			}
		}
	}
	return pieces
}

func (i idiom) piece() piece {
	n := &graph.Node{ID: "idiom", Type: "code", Params: map[string]graph.Value{
		"code": graph.Text(i.code), "inputs": graph.Text("a = 0.25, n = -7, vec2 p"), "p": graph.Numbers(0.5, 0.75),
	}}
	return piece{i.code, []*graph.Node{n}, graph.Wire{Node: n.ID}}
}

// Pieces in one mosaic. An odd number spreads each over all rows and columns.
const perMosaic = 11

// pieceAt says which piece a mosaic shows at a pixel, counted from the bottom left.
func pieceAt(x, y, count int) int { return (x + 3*y) % count }

// mosaic interleaves pictures pixel by pixel, so that a slow engine checks many at once.
func mosaic(t testing.TB, pieces []piece) *graph.Graph {
	g := parse(t, `{"id": "result", "type": "output", "inputs": {"color": "mosaic"}}`)
	g.Compatibility = graph.Version
	pick := (&graph.Node{ID: "mosaic", Type: "code"}).With("result", graph.Text("color"))
	code := fmt.Sprintf("ivec2 at = ivec2(uv * u_resolution); int k = (at.x + 3 * at.y) %% %d;\n", len(pieces))
	var inputs []string
	// Pieces share the nodes that are alike, as samples draw on the same few sources.
	made := map[string]string{}
	for i, p := range pieces {
		index := (&graph.Graph{Nodes: p.nodes}).Index()
		var adopt func(w graph.Wire) graph.Wire
		adopt = func(w graph.Wire) graph.Wire {
			n := index[w.Node].Clone()
			for id, source := range n.Inputs {
				n.Inputs[id] = adopt(source)
			}
			key := fmt.Sprint(n.Type, n.Params, n.Inputs)
			if made[key] == "" {
				n.ID = fmt.Sprint(n.Type, i, n.ID)
				made[key], g.Nodes = n.ID, append(g.Nodes, n)
			}
			return graph.Wire{Node: made[key], Port: w.Port}
		}
		name := fmt.Sprint("piece", i)
		pick.Inputs[name], inputs = adopt(p.wire), append(inputs, "color "+name)
		code += fmt.Sprintf("if (k == %d) return %s;\n", i, name)
	}
	pick.Params["code"], pick.Params["inputs"] = graph.Text(code), graph.Text(strings.Join(inputs, ", "))
	return g.With(pick)
}

// traits is what keeps a graph from the full comparison.
type traits struct{ baked, sineHash bool }

func traitsOf(t testing.TB, g *graph.Graph) traits {
	t.Helper()
	e, err := shaders.Export(g, shaders.ExportOptions{Target: "glsl", Preview: true}, nil)
	if err != nil {
		t.Fatal(err)
	}
	// A sine hash is known by the factor that magnifies the sine. Unity's Voronoi has one of its own.
	return traits{strings.Contains(e.Source, "sampler2D"), strings.Contains(e.Source, "43758.5") || strings.Contains(e.Source, "46839.3")}
}

// libraryMosaics returns every variant of every plain node, those with the same traits together.
func libraryMosaics(t testing.TB) (groups [][]piece) {
	var all []piece
	for _, typ := range nodes.All() {
		// A built-in group is made of the other nodes.
		if typ.Group == nil {
			all = append(all, variants(typ)...)
		}
	}
	open := map[traits]int{}
	for _, p := range all {
		kind := traitsOf(t, mosaic(t, []piece{p}))
		i, ok := open[kind]
		// OpenGL promises only 16 samplers.
		if !ok || len(groups[i]) == perMosaic || kind.baked && len(groups[i]) == 7 {
			i, open[kind], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], p)
	}
	return groups
}
