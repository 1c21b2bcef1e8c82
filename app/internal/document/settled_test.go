package document

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"noiseloom/graph"
)

// findings returns what the editor is told about each node of a document.
func findings(d *Document) map[string][2]string {
	found := map[string][2]string{}
	for _, n := range d.Graph().Nodes {
		var problems string
		if list := d.Problems(n.ID); len(list) > 0 {
			problems = list[0].Message
		}
		found[n.ID] = [2]string{d.FlowOf(graph.Wire{Node: n.ID}).Type.String(), problems}
	}
	return found
}

func TestADragOfNumbersKeepsTheSettledGraphUntilItEnds(t *testing.T) {
	d := New()
	id, err := d.Add(&graph.Node{Type: "fractal", Params: map[string]graph.Value{"gain": graph.Number(0.5)}}, graph.Point{})
	if err != nil {
		t.Fatal(err)
	}
	before := d.Settled()
	d.Begin("Drag")
	d.SetParam(id, "gain", graph.Number(0.6))
	if d.Settled() != before || d.Whole() == before {
		t.Error("a number that moves in a drag should change the whole graph, and not the settled one")
	}
	d.SetParam(id, "gain", graph.Numbers(0.6, 0.7))
	if d.Settled() != d.Whole() || len(d.Problems(id)) == 0 {
		t.Error("a number that becomes a list should be checked at once")
	}
	d.SetParam(id, "gain", graph.Number(1e30))
	findings(d)
	d.SetParam(id, "gain", graph.Number(0.7))
	if problems := d.Problems(id); len(problems) > 0 {
		t.Errorf("a value that was put right still has %v", problems)
	}
	d.SetParam(id, "gain", graph.Number(1e30))
	d.Commit()
	if d.Settled() != d.Whole() || len(d.Problems(id)) == 0 {
		t.Error("the drag's last value should be checked when it ends")
	}
}

func TestFindingsAfterAnyStepAreThoseOfAFreshDocument(t *testing.T) {
	r, d := rand.New(rand.NewPCG(5, 6)), New()
	for step := range 300 {
		d.Begin("Drag")
		for range 3 {
			randomEdit(d, r)
			findings(d)
		}
		pick(r, []func(){d.Commit, d.Commit, d.Cancel})()
		fresh := New()
		fresh.applyWhole("", d.Whole())
		if got, want := findings(d), findings(fresh); !reflect.DeepEqual(got, want) {
			t.Fatalf("after step %d the findings are %v, want %v", step, got, want)
		}
	}
}
