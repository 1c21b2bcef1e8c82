package inspector

import (
	"image"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"gioui.org/io/key"
	"gioui.org/layout"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/uitest"
	"noiseloom/graph"
	"noiseloom/internal/role"
	"noiseloom/nodes"
)

// fixture is an inspector on a document whose node "n" is selected.
type fixture struct {
	*uitest.Window
	t    *testing.T
	doc  *document.Document
	near string
	pick func(path string)
}

func inspect(t *testing.T, nodes string) *fixture {
	f := &fixture{Window: uitest.New(t, 1200, 900), t: t, doc: uitest.Document(t, nodes)}
	f.doc.Select("n")
	ins := New(f.Host, f.doc, f)
	f.Content = func(gtx layout.Context) {
		gtx.Constraints = layout.Exact(image.Pt(390, 900))
		ins.Layout(gtx)
	}
	f.Settle()
	return f
}

func (f *fixture) PickFile(_ role.Role, near string, then func(string)) { f.near, f.pick = near, then }

// expect checks a parameter against its spelling in a file, or "" for absent.
func (f *fixture) expect(input, want string) {
	f.t.Helper()
	got, given := f.doc.Node("n").Params[input]
	if value, _ := graph.ParseValue(want); given != (want != "") || given && !got.Equal(value) {
		f.t.Fatalf("%s is %v, want %q", input, got, want)
	}
}

// expectSteps checks how many undo steps there are, and leaves them in place.
func (f *fixture) expectSteps(want int) {
	f.t.Helper()
	got := 0
	for ; f.doc.UndoLabel() != ""; got++ {
		f.doc.Undo()
	}
	for range got {
		f.doc.Redo()
	}
	if got != want {
		f.t.Fatalf("%d undo steps, want %d", got, want)
	}
}

const number = `{"id": "n", "type": "number"}`

func TestDragFollowsThePointerAsOneStep(t *testing.T) {
	f := inspect(t, number)
	quarter := image.Pt(f.Find("Value").Dx()/4, 0)
	f.Hold(f.Middle("Value"), quarter)
	if got := f.doc.Node("n").Params["value"].Number; got < 0.74 || got > 0.76 {
		t.Errorf("a quarter of the slider from 0.5 gives %v during the drag", got)
	}
	f.Move(f.Middle("Value").Add(quarter.Mul(9)))
	f.Release()
	f.expect("value", "1")
	f.expectSteps(1)

	f.Modifiers = key.ModShift
	f.Drag(f.Middle("Value"), quarter.Mul(-2))
	if got := f.doc.Node("n").Params["value"].Number; got < 0.949 || got > 0.951 {
		t.Errorf("half the slider with Shift from 1 gives %v", got)
	}
}

func TestEscapeAbandonsADrag(t *testing.T) {
	f := inspect(t, number)
	f.Hold(f.Middle("Value"), image.Pt(40, 0))
	f.Key(key.NameEscape, 0)
	f.Move(f.Middle("Value").Add(image.Pt(80, 0)))
	f.Release()
	f.expect("value", "")
	f.expectSteps(0)
	if f.Host.OwnsKeyboard() {
		t.Error("the keys were not given back")
	}
}

func TestDragEndsWhenItsNodeLeavesThePanel(t *testing.T) {
	f := inspect(t, number)
	f.Hold(f.Middle("Value"), image.Pt(40, 0))
	f.doc.Select()
	f.Wait(time.Second)
	if f.doc.Editing() || f.Host.OwnsKeyboard() {
		t.Error("the drag is still open")
	}
}

func TestTypedNumbers(t *testing.T) {
	f := inspect(t, `{"id": "n", "type": "fractal"}`)
	for _, c := range [][2]string{{"0,25", "0.25"}, {"3/4", "0.75"}, {"1.5", "1.5"}} {
		f.Enter("Gain", c[0])
		f.expect("gain", c[1])
	}
	f.Enter("Octaves", "3")
	for typed, why := range map[string]string{"many": "is not a number", "2.5": "not a whole number", "999": "past the limit", "1/0": "divides by zero"} {
		f.Enter("Octaves", typed)
		f.ExpectStatus(why)
		f.expect("octaves", "3")
	}
	f.Fill("Octaves", "7")
	f.Key(key.NameEscape, 0)
	f.expect("octaves", "3")
	f.expectSteps(4)
}

func TestTypingCountsForItsOwnNodeWhenTheSelectionMoves(t *testing.T) {
	f := inspect(t, number+`, {"id": "other", "type": "number"}`)
	f.Fill("Value", "0.125")
	f.doc.Select("other")
	f.Wait(time.Second)
	f.expect("value", "0.125")
	if len(f.doc.Node("other").Params) > 0 {
		t.Error("the other node changed")
	}
}

func TestTabMovesToTheNextNumber(t *testing.T) {
	f := inspect(t, `{"id": "n", "type": "perlin"}`)
	f.Fill("Cells x", "3")
	f.Key(key.NameTab, 0)
	f.Type("9")
	f.Key(key.NameReturn, 0)
	f.expect("cells", "[3, 9]")

	f.doc.Select()
	f.Fill("Width", "300")
	f.Key(key.NameTab, 0)
	f.Type("200")
	f.Key(key.NameReturn, 0)
	if f.doc.Graph().Width != 300 || f.doc.Graph().Height != 200 {
		t.Errorf("the size is %d×%d", f.doc.Graph().Width, f.doc.Graph().Height)
	}
}

func TestRightClickResets(t *testing.T) {
	f := inspect(t, `{"id": "n", "type": "fractal", "params": {"gain": 0.9, "mode": "ridged", "tile": false}}`)
	for _, c := range [][2]string{{"Gain", "gain"}, {"Mode label", "mode"}, {"Tile", "tile"}} {
		f.RightClick(f.Middle(c[0]))
		f.Click("Reset to Default")
		f.expect(c[1], "")
	}
}

func TestSeedToggleChoiceAndText(t *testing.T) {
	f := inspect(t, `{"id": "n", "type": "perlin", "params": {"seed": 7}}`)
	f.Click("Roll a new Seed")
	if f.doc.Node("n").Params["seed"].Number == 7 {
		t.Error("the dice kept the seed")
	}
	f.Enter("Seed", "12")
	f.Drag(f.Middle("Seed"), image.Pt(f.Find("Seed").Dx()/4, 0))
	f.expect("seed", "22")
	f.Click("Tile")
	f.expect("tile", "false")

	f = inspect(t, `{"id": "n", "type": "output"}`)
	f.Enter("Name", "height")
	f.expect("name", "height")
}

func TestChoiceHidesUnusedInputs(t *testing.T) {
	f := inspect(t, `{"id": "n", "type": "math"}`)
	if !f.Has("B") || f.Has("C") {
		t.Errorf("add shows %q", f.Texts())
	}
	f.Choose(nodes.Lookup("math").Input("op").Label, "Clamp")
	f.expect("op", "clamp")
	if !f.Has("C") {
		t.Errorf("clamp shows %q", f.Texts())
	}
}

func TestAnyValueChangesType(t *testing.T) {
	f := inspect(t, `{"id": "n", "type": "mix", "params": {"a": 0.2}}`)
	const button = "Make A a number, a vector or a colour"
	f.Choose(button, "Vector")
	f.Enter("A y", "0.4")
	f.expect("a", "[0.2, 0.4]")
	f.Choose(button, "Colour")
	f.expect("a", "#336600")
	f.Choose(button, "Number")
	f.expect("a", "0.2")
}

func TestInputFollowsUVUntilGiven(t *testing.T) {
	f := inspect(t, `{"id": "n", "type": "perlin"}`)
	f.Expect("Follows UV")
	f.Click("UV")
	f.Enter("UV x", "0.5")
	f.expect("uv", "[0.5, 0]")
	f.Click("Follow UV again")
	f.expect("uv", "")
}

func TestRingAndWire(t *testing.T) {
	f := inspect(t, `{"id": "p", "type": "perlin"}, {"id": "n", "type": "fractal", "inputs": {"source": "p"}}`)
	f.Click("Gain port")
	if !slices.Equal(f.doc.Node("n").Ports, []string{"gain"}) || !f.Has("Octaves port") {
		t.Errorf("ports are %q", f.doc.Node("n").Ports)
	}
	f.Click("Source")
	if f.doc.Active() != "p" {
		t.Error("a click on the wire does not go to its source")
	}
	f.doc.Select("n")
	f.Click("Unplug Source")
	if len(f.doc.Node("n").Inputs) > 0 {
		t.Error("the wire is still there")
	}
}

func TestLabelHasATooltip(t *testing.T) {
	f := inspect(t, `{"id": "n", "type": "fractal"}`)
	doc := nodes.Lookup("fractal").Input("gain").Doc
	f.Move(f.Middle("Gain"))
	f.ExpectStatus(doc)
	f.Move(f.Middle("Gain label"))
	f.Wait(time.Second)
	f.Expect(doc)
}

func TestUnknownParameterIsMarkedAndRemovable(t *testing.T) {
	f := inspect(t, `{"id": "n", "type": "perlin", "params": {"sead": 3}}`)
	f.Expect("Unknown, kept as 3")
	f.Expect(`did you mean "seed"`)
	f.Click(`Remove the unknown parameter "sead"`)
	f.expect("sead", "")

	inspect(t, `{"id": "n", "type": "future", "params": {"x": 1}}`).Expect("does not know this type")
}

func TestCodeShowsMistakesAsTyped(t *testing.T) {
	f := inspect(t, `{"id": "n", "type": "code"}`)
	f.Fill("Code", "float a = 1.0;\nreturn a + ")
	f.Type("nothing;")
	f.Expect("line 2, column 12")
	f.Key("A", key.ModShortcut)
	f.Type("uv.x")
	if len(f.doc.Problems("n")) > 0 || f.Shows("column 12") {
		t.Errorf("the mistake stays: %q", f.Texts())
	}
	f.Key(key.NameEscape, 0)
	f.expect("code", "uv.x")
	f.expectSteps(1)
	f.Click("Edit in a larger box")
	f.Fill("Code", "uv.z")
	f.Expect("Line 1, column 5")
	f.Key(key.NameEscape, 0)
	f.Key(key.NameEscape, 0)
	f.expect("code", "uv.z")
	f.expectSteps(2)
	f.Enter("Inputs", "depth = 2")
	f.Enter("depth", "3")
	f.expect("depth", "3")
}

func TestMissingImageCanBeFound(t *testing.T) {
	input := nodes.Lookup("image").Inputs[0].ID
	f := inspect(t, `{"id": "n", "type": "image", "params": {"`+input+`": "old/gone.png"}}`)
	g := f.doc.Graph().Clone()
	g.Dir = t.TempDir()
	f.doc.Apply("Move", g)
	f.Expect("gone.png")
	f.Click("Find…")
	if f.near != filepath.Join(g.Dir, "old", "gone.png") {
		t.Errorf("the search starts near %q", f.near)
	}
	file, err := os.Create(filepath.Join(g.Dir, "here.png"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if err := png.Encode(file, uitest.Grey().Image); err != nil {
		t.Fatal(err)
	}
	f.pick(file.Name())
	f.expect(input, "here.png")
	f.Find("Choose…")
}

func TestGraphPage(t *testing.T) {
	f := inspect(t, `{"id": "n", "type": "number", "params": {"name": "heat"}}, {"id": "m", "type": "number"}`)
	f.doc.Select()
	f.Choose("Usual sizes", "512 × 512")
	f.Enter("Height", "300")
	f.Enter("Width", "20000")
	f.ExpectStatus("16384")
	f.Enter("Loop", "2,5")
	f.Enter("Loop", "-1")
	f.ExpectStatus("a loop is from 0")
	if g := f.doc.Graph(); g.Width != 512 || g.Height != 300 || g.Loop != 2.5 {
		t.Errorf("the graph is %d×%d, looping in %v", g.Width, g.Height, g.Loop)
	}
	f.Enter("heat", "0.9")
	f.expect("value", "0.9")
	f.expectSteps(4)
}

func TestEveryNodeShowsItsInputsAndChangesNothing(t *testing.T) {
	for _, typ := range nodes.All() {
		f := inspect(t, `{"id": "n", "type": "`+typ.Type+`"}`)
		settings := typ.SettingsOf(f.doc.Node("n"))
		for _, in := range typ.Inputs {
			if used := in.Used == nil || in.Used(settings); f.Has(in.Label+" label") != used {
				t.Errorf("%s.%s: shown is not %v", typ.Type, in.ID, used)
			} else if used && !slices.Contains(f.Texts(), in.Label) {
				t.Errorf("%s.%s: the label %q is cut short", typ.Type, in.ID, in.Label)
			}
		}
		if f.Frame() || f.doc.Dirty() {
			t.Errorf("%s: the panel does not rest", typ.Type)
		}
	}
}

func TestRandomUseLeavesValidValuesThatUndoTakesBack(t *testing.T) {
	for i, typ := range nodes.All() {
		f, random := inspect(t, `{"id": "n", "type": "`+typ.Type+`"}`), rand.New(rand.NewPCG(1, uint64(i)))
		before := f.doc.Graph()
		for range 40 {
			f.Monkey(random)
		}
		for range 3 {
			f.Key(key.NameEscape, 0)
		}
		if f.Host.OwnsKeyboard() || f.doc.Editing() {
			t.Errorf("%s: Esc does not give the keys back, or a step is left open", typ.Type)
		}
		for id, v := range f.doc.Whole().Node("n").Params {
			if in := typ.Input(id); in != nil {
				if _, err := in.Clean(v); err != nil {
					t.Errorf("%s.%s: %v", typ.Type, id, err)
				}
			}
		}
		for f.doc.UndoLabel() != "" {
			f.doc.Undo()
		}
		if f.doc.Whole() != before {
			t.Errorf("%s: undo does not lead back", typ.Type)
		}
	}
}
