package document

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"noiseloom/graph"
)

func open(t testing.TB, nodes string) *Document {
	t.Helper()
	g, problems := graph.Parse("test.loom", []byte(`{"version": 1, "nodes": [`+nodes+`]}`))
	if g == nil {
		t.Fatal(problems)
	}
	d := New()
	d.Reset(g, "")
	return d
}

const chain = `
	{"id": "a", "type": "perlin"},
	{"id": "b", "type": "fractal", "inputs": {"source": "a.out"}},
	{"id": "c", "type": "gradient_map", "inputs": {"in": "b.out"}},
	{"id": "d", "type": "output", "inputs": {"color": "c.out"}}`

func wantWires(t *testing.T, d *Document, want ...string) {
	t.Helper()
	var got []string
	for _, n := range d.Graph().Nodes {
		for _, input := range slices.Sorted(maps.Keys(n.Inputs)) {
			got = append(got, fmt.Sprintf("%s>%s.%s", n.Inputs[input], n.ID, input))
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("the wires are %q, want %q", got, want)
	}
}

func TestLoopIsRefusedWithItsReason(t *testing.T) {
	d := open(t, chain)
	for from, reason := range map[string]string{"c": "Perlin already feeds Gradient Map", "a": "Perlin cannot feed itself"} {
		if err := d.Wire(graph.Wire{Node: from}, InputRef{"a", "uv"}); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("wiring %s back gives %v, want %q", from, err, reason)
		}
	}
	if err := d.Wire(graph.Wire{Node: "a"}, InputRef{"b", "octaves"}); err == nil {
		t.Error("a count took a wire")
	}
	if d.Dirty() {
		t.Error("a refused wire changed the graph")
	}
}

func TestDissolveJoinsAcrossSeveralNodes(t *testing.T) {
	d := open(t, chain)
	d.Select("b", "c")
	d.Dissolve()
	wantWires(t, d, "a.out>d.color")
}

func TestLoopInAFileCanBeLaidOutAndDissolved(t *testing.T) {
	d := open(t, `{"id": "a", "type": "math", "inputs": {"a": "b"}}, {"id": "b", "type": "math", "inputs": {"a": "a"}},
		{"id": "d", "type": "output", "inputs": {"color": "b"}}`)
	wantNoOverlap(t, d.Graph())
	d.Select("a", "b")
	d.Dissolve()
	wantWires(t, d)
}

func TestNewNodeIsNotCaughtByABrokenWire(t *testing.T) {
	d := open(t, `{"id": "d", "type": "output", "inputs": {"color": "perlin"}}`)
	if id, _ := d.Add(&graph.Node{Type: "perlin"}, graph.Point{}); id == "perlin" {
		t.Error("the new node took the id that a wire to nowhere asks for")
	}
}

func TestDuplicateKeepsFeedsAndPasteDoesNot(t *testing.T) {
	d := open(t, chain)
	d.Select("c", "d")
	text := d.Copy()
	if err := d.Duplicate(); err != nil {
		t.Fatal(err)
	}
	if _, err := d.Paste(text, graph.Point{}); err != nil {
		t.Fatal(err)
	}
	wantWires(t, d, "a.out>b.source", "b.out>c.in", "c.out>d.color", "b.out>c_2.in", "c_2.out>d_2.color", "c_3.out>d_3.color")
	if a, b := exportName(d.TypeOf(d.Node("d_2")), d.Node("d_2")), exportName(d.TypeOf(d.Node("d_3")), d.Node("d_3")); a != "color_2" || b != "color_3" {
		t.Errorf("the new outputs are called %q and %q, and would overwrite another's file", a, b)
	}
}

func TestBadPasteChangesNothing(t *testing.T) {
	many := make([]string, graph.MaxNodes-1)
	for i := range many {
		many[i] = fmt.Sprintf(`{"id": "n%d", "type": "uv"}`, i)
	}
	for _, c := range []struct{ text, want string }{
		{"", "empty"},
		{"Dear Sir", "does not hold a graph"},
		{`{"version": 1, "nodes": []}`, "does not hold a graph"},
		{strings.Repeat("[", 100), "64"},
		{strings.Repeat(" ", graph.MaxBytes+1), "16 MiB"},
		{`{"version": 1, "nodes": [` + strings.Join(many, ",") + `]}`, "the limit is 5000"},
	} {
		d := open(t, chain)
		if _, err := d.Paste([]byte(c.text), graph.Point{}); err == nil || !strings.Contains(err.Error(), c.want) || d.Dirty() {
			t.Errorf("pasting %.20q: dirty is %v and the error is %v, want %q", c.text, d.Dirty(), err, c.want)
		}
	}
}

func TestPastesCannotOutgrowTheFileLimit(t *testing.T) {
	d := open(t, `{"id": "a", "type": "future", "params": {"text": "`+strings.Repeat("x", graph.MaxBytes/2)+`"}}`)
	d.SelectAll()
	if err := d.Duplicate(); err == nil || d.Dirty() {
		t.Errorf("a graph too large to open again was made: %v", err)
	}
}

func TestUnknownPartsSurviveEdits(t *testing.T) {
	d := open(t, `{"id": "a", "type": "perlin", "params": {"wobble": 3}},
		{"id": "x", "type": "hologram", "params": {"depth": [1, 2]}, "inputs": {"beam": "a.out"}},
		{"id": "d", "type": "output", "inputs": {"color": "x.glow"}}`)
	if ports := d.Geometry(d.Node("x")).Inputs; len(ports) != 1 || !ports[0].Unknown {
		t.Errorf("the unknown node shows the inputs %v", ports)
	}
	d.SelectAll()
	d.Move(d.Selection(), graph.Point{X: 7})
	d.LayOut()
	d.SetParam("a", "seed", graph.Number(2))
	for _, want := range []string{`"wobble": 3`, `"hologram"`, `"depth": [1, 2]`, `"beam": "a.out"`, `"x.glow"`} {
		if saved := d.Graph().Marshal(); !bytes.Contains(saved, []byte(want)) {
			t.Errorf("%s is missing from\n%s", want, saved)
		}
	}
}

func TestTitles(t *testing.T) {
	for node, want := range map[string]string{
		`"type": "output"`: "Output",
		`"type": "output", "params": {"name": "normal"}`:                "normal",
		`"type": "number", "params": {"name": "heat"}, "label": "Glow"`: "Glow",
		`"type": "math", "params": {"op": "multiply"}`:                  "Multiply",
		`"type": "hologram"`: "hologram",
	} {
		d := open(t, `{"id": "a", `+node+`}`)
		if got := d.Title(d.Node("a")); got != want {
			t.Errorf("%s is called %q, want %q", node, got, want)
		}
	}
}

func TestDirtyFollowsUndoAndSave(t *testing.T) {
	d := open(t, chain)
	want := func(dirty bool, when string) {
		t.Helper()
		if d.Dirty() != dirty {
			t.Errorf("%s, dirty is %v", when, !dirty)
		}
	}
	want(false, "on opening")
	d.Rename("a", "Base")
	want(true, "after an edit")
	d.MarkSaved(d.Graph().Clone(), "a.loom")
	want(false, "after a save")
	d.Undo()
	want(true, "after undoing a saved edit")
	d.Redo()
	want(false, "after redoing it")
}

func TestDragIsOneStepAndCancelIsNone(t *testing.T) {
	d := open(t, chain)
	for _, end := range []func(){d.Cancel, d.Commit} {
		d.Begin("Drag")
		for i := range 5 {
			d.SetParam("a", "seed", graph.Number(float64(i)))
		}
		end()
	}
	d.Undo()
	if d.Dirty() || d.UndoLabel() != "" {
		t.Errorf("one undo left the step %q", d.UndoLabel())
	}
}

func TestEditsThatChangeNothingLeaveNoStep(t *testing.T) {
	d := open(t, chain)
	d.LayOut()
	d.Rename("a", " Perlin ")
	d.ResetParam("a", "seed")
	d.Unplug("a", "uv")
	d.Delete()
	d.Select("d")
	d.ToggleBypass()
	d.Move(d.Selection(), graph.Point{X: 0.2})
	if err := d.Wire(graph.Wire{Node: "a", Port: "out"}, InputRef{"b", "source"}); err != nil || d.UndoLabel() != "" {
		t.Errorf("there is a step %q, and the error %v", d.UndoLabel(), err)
	}
}
