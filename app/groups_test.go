package app

import (
	"bytes"
	"image"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/recovery"
	"noiseloom/app/internal/uitest"
	"noiseloom/graph"
	"noiseloom/render"
)

// twins uses one group twice. The group holds another.
const twins = `{"version": 2, "groups": {
	"flip": {"label": "Flip", "nodes": [
		{"id": "in", "type": "input", "position": [0, 0], "params": {"name": "picture"}},
		{"id": "invert", "type": "invert", "position": [200, 0], "inputs": {"source": "in"}},
		{"id": "out", "type": "output", "position": [400, 0], "params": {"name": "out"}, "inputs": {"color": "invert"}}]},
	"tone": {"label": "Tone", "nodes": [
		{"id": "in", "type": "input", "position": [0, 0], "params": {"name": "base"}},
		{"id": "amount", "type": "number", "position": [0, 240], "params": {"name": "amount", "value": 0.5}},
		{"id": "scale", "type": "math", "position": [200, 0], "params": {"op": "multiply"}, "inputs": {"a": "in", "b": "amount"}},
		{"id": "flip", "type": "group:flip", "position": [400, 0], "inputs": {"picture": "scale"}},
		{"id": "out", "type": "output", "position": [600, 0], "params": {"name": "out"}, "inputs": {"color": "flip"}}]}},
	"nodes": [
		{"id": "grey", "type": "number", "position": [0, 0], "params": {"value": 0.8}},
		{"id": "a", "type": "group:tone", "position": [200, 0], "inputs": {"base": "grey"}},
		{"id": "b", "type": "group:tone", "position": [400, 0], "params": {"amount": 0.25}, "inputs": {"base": "a"}},
		{"id": "result", "type": "output", "position": [600, 0], "inputs": {"color": "b"}}]}`

// startFile is start for a whole file.
func startFile(t testing.TB, text string) *session {
	t.Helper()
	s := &session{Window: uitest.New(t, 1560, 1200), t: t, easel: newEasel(), dir: t.TempDir()}
	s.open(s.easel, uitest.Write(t, filepath.Join(s.dir, "work.loom"), text))
	return s
}

func (s *session) enterGroup(id string) {
	s.t.Helper()
	s.ClickAt(s.head(id))
	s.press("Tab")
}

// wantLevel checks which nodes have been entered, as "a/flip".
func (s *session) wantLevel(want string) {
	s.t.Helper()
	var ids []string
	for _, level := range s.doc.Levels() {
		ids = append(ids, level.Instance.ID)
	}
	equal(s.t, "the level", strings.Join(ids, "/"), want)
}

func (s *session) wantGroups(want string) {
	s.t.Helper()
	var labels []string
	for _, group := range s.doc.Whole().Groups {
		labels = append(labels, group.Label)
	}
	equal(s.t, "the list of groups", strings.Join(labels, ", "), want)
}

var groupTrials = map[string]trial{
	"Make Group": func(s *session, do func()) {
		do()
		s.wantSelected("group")
		s.wantWires("noise.out>group.in", "group.out>result.color")
		s.wantOneStep()
	},
	"Ungroup": func(s *session, do func()) {
		s.press("Ctrl+G")
		do()
		s.wantSelected("ramp")
		s.wantWires(noiseToRamp, rampToResult)
		s.wantGroups("")
	},
	"Make Unique": func(s *session, do func()) {
		s.press("Ctrl+G")
		s.press("Ctrl+D")
		do()
		s.wantGroups("Group, Group 2")
		equal(s.t, "the types", s.node("group").Type+" "+s.node("group_2").Type, "group:group group:group_2")
	},
	"Enter or Leave Group": func(s *session, do func()) {
		s.press("Ctrl+G")
		do()
		s.wantLevel("group")
		do()
		s.wantLevel("")
		s.wantSelected("group")
	},
	"Leave Group": func(s *session, do func()) {
		s.press("Ctrl+G")
		s.press("Tab")
		s.ClickAt(s.head("ramp"))
		s.press("Ctrl+G")
		do()
		s.wantLevel("")
	},
	"Save to Library…": func(s *session, do func()) {
		s.press("Ctrl+G")
		do()
		s.enter("Hot Ramp")
		saved, _ := graph.Open(s.libraryFile("hot_ramp"))
		equal(s.t, "the saved node", saved.Node("ramp").Type, "gradient_map")
		s.wantGroups("Hot Ramp")
		s.Find("Add Hot Ramp")
	},
	"Update from Library": func(s *session, do func()) {
		s.shelve("spots", spots(4))
		s.Click("Add Spots")
		s.shelve("spots", spots(9))
		do()
		s.wantSpots(9)
	},
	"Library Folders…": shows("Folder to add"),
}

func TestTheButtonEntersAndTheBreadcrumbLeads(t *testing.T) {
	s := startFile(t, twins)
	view := s.head("b")
	s.DoubleClick(view)
	s.wantLevel("")
	equal(t, "the previewed node", s.easel.requests["preview"].Targets[0], "b")
	s.DoubleClick(view)
	for _, id := range []string{"b", "flip"} {
		s.ClickAt(s.canvas.InWindow(s.doc.Geometry(s.node(id)).EnterButton().Moved(s.node(id).Position).Center()))
	}
	s.wantLevel("b/flip")
	equal(t, "the thumbnails", strings.Join(s.easel.requests["thumbnails"].Targets, " "), "b=flip=in b=flip=invert b=flip=out")
	equal(t, "the preview's target", s.easel.requests["preview"].Targets[0], "")
	s.DoubleClick(s.head("invert"))
	equal(t, "the preview's target", s.easel.requests["preview"].Targets[0], "b=flip=invert")
	s.Click("Leave the group")
	s.wantLevel("b")
	s.Expect("Used 2 times")
	equal(t, "the preview's target after leaving", s.easel.requests["preview"].Targets[0], "")
	s.Click("Enter")
	s.Click("Leave the group")
	s.press("Tab")
	s.ClickAt(s.Middle("Leave the group").Add(image.Pt(50, 0)))
	s.wantLevel("")
	s.wantSelected("b")
	equal(t, "the node's place in the window", s.head("b"), view)
	s.wantUnchanged()
}

func TestThumbnailsShowTheInputsOfTheNodeThatWasEntered(t *testing.T) {
	s := startReal(t, "")
	s.files.OpenPath(uitest.Write(t, filepath.Join(s.dir, "twins.loom"), twins))
	s.Settle()
	wantScaled := func(instance string, want uint8) {
		t.Helper()
		s.enterGroup(instance)
		var picture render.Picture
		s.Until("the thumbnail", func() bool {
			picture = s.client.Picture("thumbnails", instance+"=scale")
			return picture.Image != nil && !picture.Stale
		})
		equal(t, "the grey in "+instance, picture.Image.Pix[0], want)
	}
	wantScaled("a", 102) // 0.8 × 0.5
	s.press("Shift+Tab")
	wantScaled("b", 38) // (1 − 0.4) × 0.25
	s.press("Shift+Tab")

	s.enterGroup("a")
	s.ClickAt(s.head("amount"))
	s.Enter("Value", "1")
	s.press("Shift+Tab")
	wantScaled("b", 13) // (1 − 0.8) × 0.25
}

func TestUndoGoesToTheLevelOfEachEdit(t *testing.T) {
	s := startFile(t, twins)
	s.enterGroup("b")
	s.enterGroup("flip")
	s.ClickAt(s.head("invert"))
	s.press("M")
	s.press("Shift+Tab")
	s.press("Shift+Tab")
	s.press("M")
	equal(t, "the bypassed instance", s.node("b").Bypass, true)
	s.enterGroup("a")
	s.press("Ctrl+Z")
	s.wantLevel("")
	s.press("Ctrl+Z")
	s.wantLevel("b/flip")
	s.wantUnchanged()
	s.press("Ctrl+Y")
	s.wantLevel("b/flip")
	equal(t, "the bypassed inner node", s.node("invert").Bypass, true)

	s.press("Ctrl+S")
	s.wantLevel("b/flip")
	equal(t, "the saved graph", s.saved().Node("result") != nil && s.saved().Group("flip").Nodes[1].Bypass, true)
}

func TestAnEditInsideIsKeptForRecovery(t *testing.T) {
	s := startFile(t, twins)
	s.enterGroup("a")
	s.ClickAt(s.head("scale"))
	s.press("M")
	s.files.Close()
	orphans := recovery.Orphans(filepath.Join(s.settings.Dir(), "recovery"))
	equal(t, "the copies", len(orphans), 1)
	defer orphans[0].Release()
	equal(t, "the recovered graph", bytes.Equal(orphans[0].Work.Graph.Marshal(), s.doc.Whole().Marshal()), true)
}

func TestABuiltInGroupIsCopiedByItsFirstEdit(t *testing.T) {
	s := start(t, `{"id": "one", "type": "clouds", "position": [0, 0]}, {"id": "two", "type": "clouds", "position": [200, 0]}`)
	s.enterGroup("one")
	s.Expect("Built in")
	s.wantUnchanged()
	first := s.doc.Graph().Nodes[0].ID
	s.ClickAt(s.head(first))
	s.press("M")
	s.ExpectStatus("Clouds is built in")
	s.wantLevel("one")
	s.wantGroups("Clouds 2")
	equal(t, "the types", s.doc.Whole().Node("one").Type+" "+s.doc.Whole().Node("two").Type, "group:clouds clouds")
	equal(t, "the edit, and the built-in group", s.node(first).Bypass && !s.doc.Library().Lookup("clouds").Group.Nodes[0].Bypass, true)
	s.wantOneStep()
}

func TestCopyCarriesGroupsToAnotherWindow(t *testing.T) {
	from, to := startFile(t, twins), start(t, sketch)
	from.ClickAt(from.head("b"))
	from.press("Ctrl+C")
	_, text, _ := from.Router.WriteClipboard()
	to.pasteFrom(string(text))
	to.pasteFrom(string(text))
	to.wantGroups("Flip, Tone")
	equal(t, "the problems", len(to.doc.Problems("b"))+len(to.doc.Problems("b_2")), 0)
	to.press("Delete")
	to.wantGroups("Flip, Tone")
	to.press("Ctrl+A")
	to.press("Delete")
	to.wantGroups("")

	from.press("Tab")
	from.enterGroup("flip")
	from.pasteFrom(string(text))
	from.ExpectStatus(`that would put the group "Tone" inside itself`)
	from.press("Space")
	from.Type("tone")
	equal(t, "the group in the search", from.Shows("in this graph"), false)
	from.wantUnchanged()
}

func TestARenamedPortKeepsItsWiresAndARemovedOneTellsOfThem(t *testing.T) {
	s := startFile(t, twins)
	s.enterGroup("a")
	s.Click("Details of base")
	for name, refusal := range map[string]string{"Amount": `has a port "amount" already`, "seed": `every group has a port "seed"`} {
		s.Enter("Name", name)
		s.ExpectStatus(refusal)
		s.wantUnchanged()
	}
	s.Enter("Name", "ground")
	s.press("Shift+Tab")
	s.wantWires("grey>a.ground", "a>b.ground", "b>result.color")

	s.press("Tab")
	s.ClickAt(s.head("in"))
	s.press("Delete")
	s.ExpectStatus(`2 wires have gone with their ports, and Undo brings them back: Number to Tone's "ground"; Tone to Tone's "ground".`)
	s.press("Shift+Tab")
	s.wantWires("b>result.color")
	s.press("Ctrl+Z")
	s.press("Shift+Tab")
	s.wantWires("grey>a.ground", "a>b.ground", "b>result.color")
}

func TestAGroupIsNamedAndDescribed(t *testing.T) {
	s := startFile(t, twins)
	s.ClickAt(s.head("a"))
	s.press("F2")
	s.enter("First")
	s.wantGroups("Flip, Tone")
	equal(t, "the title of one of two nodes", s.node("a").Label, "First")
	s.press("Tab")
	s.Enter("Group name", "Shade")
	s.Enter("Description", "Darkens.")
	s.ClickAt(s.head("flip"))
	s.press("F2")
	s.enter("Negative")
	s.wantGroups("Negative, Shade")
	s.press("Shift+Tab")
	s.Expect("Darkens.")
}

func TestWhatIsTypedGoesToTheLevelThatAQuickClickLeaves(t *testing.T) {
	s := startFile(t, twins)
	s.enterGroup("a")
	s.Fill("Group name", "Shade")
	s.Move(s.Middle("Leave the group"))
	press := pointer.Event{Kind: pointer.Press, Source: pointer.Mouse, Buttons: pointer.ButtonPrimary, Position: layout.FPt(s.Middle("Leave the group"))}
	release := press
	release.Kind, release.Buttons = pointer.Release, 0
	s.Send(press, release)
	s.wantLevel("")
	s.wantGroups("Flip, Shade")
	equal(t, "the graph's own label", s.doc.Whole().Label, "")
}

func TestAFaultIsShownAtEachLevelOfEachInstance(t *testing.T) {
	s := startFile(t, strings.Replace(twins, `"type": "invert",`, `"type": "invert", "params": {"oops": 1},`, 1))
	for _, id := range []string{"a", "b"} {
		s.Move(s.head(id))
		s.ExpectStatus(`Tone: In Flip › Invert: no input "oops"`)
		s.enterGroup(id)
		s.Move(s.head("flip"))
		s.ExpectStatus(`Flip: In Invert: no input "oops"`)
		equal(t, "the problems of a sound node", len(s.doc.Problems("scale")), 0)
		s.enterGroup("flip")
		s.Move(s.head("invert"))
		s.ExpectStatus(`Invert: no input "oops"`)
		s.press("Shift+Tab")
		s.press("Shift+Tab")
	}
}

func TestACrashAndCostsAreShownOnTheNodeThatHoldsThem(t *testing.T) {
	s := startFile(t, twins)
	s.easel.answer = func(slot, _ string, p *render.Picture) {
		if slot == "costs" {
			*p = render.Picture{Costs: []render.Cost{
				{Node: "a=scale", Drawing: 40 * time.Millisecond}, {Node: "b=flip=invert", Drawing: 35 * time.Millisecond}, {Node: "b=scale", Drawing: 25 * time.Millisecond},
			}}
		}
	}
	s.press("C")
	s.Move(s.head("b"))
	s.ExpectStatus("Tone takes 60% of the time")
	s.enterGroup("b")
	s.Expect("Slowest: Flip, 35%")
	s.press("C")
	s.press("Shift+Tab")

	s.easel.answer = func(_, target string, p *render.Picture) {
		if slices.Contains([]string{"", "b", "b=flip", "b=flip=invert"}, target) {
			*p = render.Picture{Problem: &graph.Problem{Node: "b=flip=invert", Message: "it crashed the renderer"}}
		}
	}
	s.Settle()
	s.Move(s.head("b"))
	s.ExpectStatus("Tone: In Flip › Invert: it crashed the renderer")
	s.Move(s.head("a"))
	s.ExpectStatus("Double-click to preview it")
	s.Expect("Invert has a problem")
	s.Click("Select the Node")
	s.wantLevel("b/flip")
	s.wantSelected("invert")
}

func TestUngroupedNodesCoverNoOthers(t *testing.T) {
	s := startFile(t, twins)
	s.ClickAt(s.head("a"))
	s.press("Ctrl+Shift+G")
	s.wantSelected("amount scale flip")
	all := s.doc.Graph().Nodes
	for i, n := range all {
		for _, other := range all[:i] {
			equal(t, n.ID+" over "+other.ID, s.doc.Bounds(n).Overlaps(s.doc.Bounds(other)), false)
		}
	}
	s.wantOneStep()
}

func TestAGroupTakesItsFramesAlong(t *testing.T) {
	s := start(t, sketch)
	s.ClickAt(s.head("ramp"))
	s.press("Ctrl+J")
	s.enter("Colour")
	s.press("Ctrl+G")
	equal(t, "the frames outside", len(s.doc.Graph().Frames), 0)
	s.press("Tab")
	equal(t, "the frame inside", s.doc.Graph().Frames[0].Title, "Colour")
	s.node("ramp")
}

func TestLongPortNamesOfAGroupGetRowsOfTheirOwn(t *testing.T) {
	short, long := startFile(t, twins), startFile(t, strings.ReplaceAll(twins, `"base"`, `"the picture to darken"`))
	equal(t, "short names on one row", short.port("a.base").Y, short.port("a.out").Y)
	equal(t, "a long name below", long.port("a.the picture to darken").Y > long.port("a.out").Y, true)
}
