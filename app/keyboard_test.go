package app

import (
	"strings"
	"testing"

	"gioui.org/io/key"

	"noiseloom/app/internal/command"
	"noiseloom/graph"
)

const codeNode = `
	{"id": "noise", "type": "perlin", "position": [0, 0]},
	{"id": "code", "type": "code", "position": [240, 0], "params": {"code": "bend + bands", "bend": 3}, "inputs": {"bands": "noise.out"}}`

// saved opens the session's file.
func (s *session) saved() *graph.Graph {
	s.t.Helper()
	g, problems := graph.Open(s.doc.Path())
	if g == nil {
		s.t.Fatal(problems)
	}
	return g
}

// pasteFrom presses Ctrl+V. Like X11, it answers only if it is asked, and only if there is text.
func (s *session) pasteFrom(clipboard string) {
	s.press("Ctrl+V")
	if s.Router.ClipboardRequested() && clipboard != "" {
		s.Paste(clipboard)
	}
}

func TestEveryPasteStandsAlone(t *testing.T) {
	const oneNode = `{"version": 1, "nodes": [{"id": "pasted", "type": "worley"}]}`
	onCanvas := func(s *session, clipboard string) {
		s.ClickAt(s.head("result"))
		s.pasteFrom(clipboard)
	}
	inField := func(s *session, clipboard string) {
		s.ClickAt(s.head("result"))
		s.Click("Name")
		s.press("Ctrl+A")
		s.pasteFrom(clipboard)
		s.Key(key.NameReturn, 0)
	}
	for name, unanswered := range map[string]func(*session, string){"the canvas": onCanvas, "a field": inField} {
		t.Run("nodes after nothing in "+name, func(t *testing.T) {
			s := start(t, sketch)
			unanswered(s, "")
			onCanvas(s, oneNode)
			s.wantSelected("pasted")
			s.wantOneStep()
		})
		t.Run("text after nothing in "+name, func(t *testing.T) {
			s := start(t, sketch)
			unanswered(s, "")
			inField(s, oneNode)
			equal(t, "the output's name", s.node("result").Params["name"].Text, oneNode)
			equal(t, "the number of nodes", len(s.doc.Graph().Nodes), 4)
		})
	}
}

func TestSaveTakesTheValueBeingTyped(t *testing.T) {
	param := func(node, input string) func(g *graph.Graph) string {
		return func(g *graph.Graph) string { return g.Node(node).Params[input].String() }
	}
	for name, c := range map[string]struct {
		node, field, text, want string
		open                    func(s *session)
		read                    func(g *graph.Graph) string
	}{
		"a number": {node: "code", field: "bend", text: "0,25", want: "0.25", read: param("code", "bend")},
		"a text":   {node: "code", field: "Inputs", text: "bend, bands, x", want: `"bend, bands, x"`, read: param("code", "inputs")},
		"code":     {node: "code", field: "Code", text: "bend", want: `"bend"`, read: param("code", "code"), open: func(s *session) { s.Click("Edit in a larger box") }},
		"a popup":  {node: "tint", field: "Hex", text: "00f", want: `"#0000ff"`, read: param("tint", "value"), open: func(s *session) { s.Click("Value") }},
		"a title": {
			node: "code", field: "Title", text: "Folds", want: "Folds",
			open: func(s *session) { s.press("F2") }, read: func(g *graph.Graph) string { return g.Node("code").Label },
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := start(t, codeNode+`, {"id": "tint", "type": "color", "position": [0, 300]}`)
			s.ClickAt(s.head(c.node))
			if c.open != nil {
				c.open(s)
			}
			s.Fill(c.field, c.text)
			s.press("Ctrl+S")
			equal(t, "the saved value", c.read(s.saved()), c.want)
			// Otherwise the next Backspace would delete the node.
			equal(t, "still typing", s.Host.Typing(), true)
			s.ClickAt(s.head("noise"))
			equal(t, "unsaved work", s.files.Unsaved(), false)
		})
	}
}

func TestTypingGoesOnAfterASave(t *testing.T) {
	s := start(t, codeNode)
	s.ClickAt(s.head("code"))
	s.Fill("bend", "7")
	s.press("Ctrl+S")
	s.press("Ctrl+A")
	s.enter("3")
	equal(t, "the first value, typed again", s.node("code").Params["bend"].Number, 3)

	s.Fill("bend", "many")
	s.press("Ctrl+S")
	s.ExpectStatus(`bend stays 3: "many" is not a number`)
	equal(t, "the saved value", s.saved().Node("code").Params["bend"].Number, 3)
}

func TestFileCommandsTakeTheValueBeingTyped(t *testing.T) {
	for keys, dialog := range map[string]string{
		"Ctrl+Q": "Save the changes", "Ctrl+N": "Save the changes", "Ctrl+O": "Open a Graph",
		"Ctrl+Shift+S": "Save the Graph", "Ctrl+Shift+E": "work.png", "Ctrl+E": "work.png",
	} {
		s := start(t, sketch)
		s.ClickAt(s.head("result"))
		s.Fill("Name", "rust")
		s.press(command.KeyChord(keys))
		s.Expect(dialog)
		equal(t, "the name after "+keys, s.node("result").Params["name"].Text, "rust")
	}
}

func TestTypedTextDoesNotReachTheNextGraph(t *testing.T) {
	s := start(t, `{"id": "output", "type": "output", "params": {"name": "rust"}}`)
	s.ClickAt(s.head("output"))
	s.Click("Name")
	s.press("Ctrl+N")
	equal(t, "the file of the new graph", s.doc.Path(), "")
	s.wantUnchanged()
}

func TestCodeInputKeepsItsValueAndWireThroughAChangeOfCase(t *testing.T) {
	for _, steps := range [][]string{{"Bend, BANDS"}, {"other", "Bend, BANDS"}} {
		s := start(t, codeNode)
		s.ClickAt(s.head("code"))
		for _, inputs := range steps {
			s.Enter("Inputs", inputs)
		}
		equal(t, "the value", s.node("code").Params["Bend"].Number, 3)
		s.wantWires("noise.out>code.BANDS")
		s.Enter("Bend", "5")
		s.press("Ctrl+S")
		equal(t, "the saved value", s.saved().Node("code").Params["Bend"].Number, 5)
	}
}

func TestCodeInputsMayHaveTheNamesOfOtherNodesInputs(t *testing.T) {
	names := []string{"name", "source", "value", "op", "interpolation", "seed", "file", "tile"}
	for declared, value := range map[string]string{"color": `"#ff8000"`, "float": "0.25"} {
		params := `"code": "name", "inputs": "` + declared + " " + strings.Join(names, ", "+declared+" ") + `"`
		for _, name := range names {
			params += `, "` + name + `": ` + value
		}
		s := start(t, `{"id": "code", "type": "code", "params": {`+params+`}}`)
		s.ClickAt(s.head("code"))
		for i, name := range names[1:] {
			equal(t, name+" below "+names[i], s.Find(name+" label").Min.Y > s.Find(names[i]+" label").Min.Y, true)
		}
		s.press("Ctrl+D")
		equal(t, "the title", s.doc.Title(s.node("code_2")), "Code")
		for _, name := range names {
			equal(t, "the copy's "+name, s.node("code_2").Params[name].String(), value)
		}
	}
}

func TestAParameterMayHaveAnOutputsName(t *testing.T) {
	s := start(t, `{"id": "result", "type": "output", "params": {"name": "height"}}`)
	s.pasteFrom(`{"version": 1, "nodes": [{"id": "n", "type": "number", "params": {"name": "height"}}]}`)
	equal(t, "the pasted parameter's name", s.node("n").Params["name"].Text, "height")
	s.press("Ctrl+D")
	equal(t, "its copy's", s.node("n_2").Params["name"].Text, "height_2")
}

func TestShortcutsWorkInTheFrameAfterASearchCloses(t *testing.T) {
	for _, closer := range []key.Name{key.NameReturn, key.NameEscape} {
		s := start(t, codeNode)
		s.Move(s.at(0, 300))
		s.Key(key.NameSpace, 0)
		s.Type("worley")
		s.Router.Queue(key.Event{Name: closer, State: key.Press})
		s.Frame()
		equal(t, "a search is open after "+string(closer), s.Host.Modal(), false)
		s.Key(key.NameSpace, 0)
		equal(t, "Space opens the next search after "+string(closer), s.Host.Modal(), true)
	}
}
