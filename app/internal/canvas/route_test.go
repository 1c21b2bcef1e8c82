package canvas

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/uitest"
	"noiseloom/assets"
	"noiseloom/graph"
)

// wantNoWireBehindANode follows each wire in steps of a unit or less.
func wantNoWireBehindANode(t *testing.T, doc *document.Document) (detours int) {
	t.Helper()
	s := newDiagram(doc, &diagram{})
	for _, l := range s.wires {
		detours += min(len(l.lanes), 1)
		for _, curve := range l.drawn(camera{zoom: 1, dp: 1}) {
			for p, q := range curve.Pieces() {
				for step, steps := 0.0, math.Ceil(distance(graph.Point(p), graph.Point(q))); step < steps; step++ {
					at := graph.Point{X: p.X + (q.X-p.X)*step/steps, Y: p.Y + (q.Y-p.Y)*step/steps}
					for _, b := range s.boxes {
						if b.bounds().Grown(-1).Has(at) {
							t.Fatalf("the wire from %s to %s runs behind %s", l.from.box.node.ID, l.to.box.node.ID, b.node.ID)
						}
					}
				}
			}
		}
	}
	return detours
}

func TestNoWireOfALaidOutGraphRunsBehindANode(t *testing.T) {
	detours := 0
	for seed := range uint64(12) {
		doc := tangle(t, 10+4*int(seed), seed)
		detours += wantNoWireBehindANode(t, doc)
		if err := doc.MakeJumps(doc.LongWires()...); err != nil {
			t.Fatal(err)
		}
		doc.LayOut()
		wantNoWireBehindANode(t, doc)
	}
	if detours < 100 {
		t.Errorf("only %d wires had a node in their way", detours)
	}
}

func TestNoWireOfALaidOutExampleRunsBehindANode(t *testing.T) {
	for _, example := range assets.Examples() {
		t.Run(example.Name, func(t *testing.T) {
			g, _ := assets.Open("example:" + example.Name)
			doc := document.New()
			doc.Reset(g, "")
			doc.LayOut()
			wantNoWireBehindANode(t, doc)
		})
	}
}

// tangle returns a laid-out graph in which each node reads a recent one and any earlier one.
func tangle(t testing.TB, count int, seed uint64) *document.Document {
	random, list := rand.New(rand.NewPCG(seed, 3)), []string{`{"id": "0", "type": "perlin"}`}
	for i := 1; i < count; i++ {
		list = append(list, fmt.Sprintf(`{"id": "%d", "type": "mix", "inputs": {"a": "%d", "b": "%d"}}`, i, max(i-1-random.IntN(4), 0), random.IntN(i)))
	}
	return uitest.Document(t, strings.Join(list, ","))
}
