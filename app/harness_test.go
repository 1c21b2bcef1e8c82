package app

import (
	"image"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gioui.org/io/key"

	"noiseloom/app/internal/command"
	"noiseloom/app/internal/document"
	"noiseloom/app/internal/settings"
	"noiseloom/app/internal/ui"
	"noiseloom/app/internal/uitest"
	"noiseloom/graph"
	"noiseloom/render"
)

// editorVariable makes the test binary run as the real editor, on the file that its arguments name.
const editorVariable = "NOISELOOM_TEST_EDITOR"

func TestMain(m *testing.M) {
	render.ServeIfChild()
	os.Setenv("NOISELOOM_DIALOGS", "builtin")
	if os.Getenv(editorVariable) != "" {
		Launch(os.Args[1])
	}
	os.Exit(m.Run())
}

// easel is a renderer that answers at once with a blank picture, unless it is told otherwise.
type easel struct {
	requests map[string]render.Request
	asked    int
	// answer, if set, may change each picture before it is given.
	answer func(slot, target string, p *render.Picture)
	status render.Status
	blank  *image.NRGBA
}

func newEasel() *easel {
	return &easel{requests: map[string]render.Request{}, blank: image.NewNRGBA(image.Rect(0, 0, 8, 8))}
}

func (e *easel) Want(slot string, r render.Request) {
	e.requests[slot] = r
	if slot == "thumbnails" {
		e.asked++
	}
}

func (e *easel) Picture(slot, target string) render.Picture {
	p := render.Picture{Image: e.blank}
	if e.answer != nil {
		e.answer(slot, target, &p)
	}
	return p
}

func (e *easel) Drop(slot string)      { delete(e.requests, slot) }
func (e *easel) Refresh()              {}
func (e *easel) Status() render.Status { return e.status }

// session is a whole editor in a pretend window.
type session struct {
	*uitest.Window
	*editor
	t     testing.TB
	easel *easel
	dir   string
}

// sketch has a chain from noise to output, and a node on its own below it.
const sketch = `
	{"id": "noise", "type": "perlin", "position": [0, 0]},
	{"id": "ramp", "type": "gradient_map", "position": [420, 0], "inputs": {"in": "noise.out"}},
	{"id": "result", "type": "output", "position": [640, 0], "inputs": {"color": "ramp.out"}},
	{"id": "warp", "type": "warp", "position": [200, 330]}`

func writeGraph(t testing.TB, dir, nodes string) string {
	t.Helper()
	path := filepath.Join(dir, "work.loom")
	if err := os.WriteFile(path, []byte(`{"version": 1, "nodes": [`+nodes+`]}`), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func start(t *testing.T, nodes string) *session {
	t.Helper()
	s := &session{Window: uitest.New(t, 1560, 940), t: t, easel: newEasel(), dir: t.TempDir()}
	s.open(s.easel, writeGraph(t, s.dir, nodes))
	return s
}

// startReal is start with the real renderer.
func startReal(t *testing.T, nodes string) *session {
	t.Helper()
	s := &session{Window: uitest.New(t, 1280, 720), t: t, dir: t.TempDir()}
	client := render.Start(s.Host.Invalidate)
	t.Cleanup(client.Close)
	s.open(client, writeGraph(t, s.dir, nodes))
	return s
}

func (s *session) open(renderer ui.Renderer, path string) {
	s.editor = newEditor(s.Host, renderer, settings.LoadFrom(filepath.Join(s.dir, "config")))
	s.t.Cleanup(s.close)
	if err := s.files.Start(path); err != nil {
		s.t.Fatal(err)
	}
	s.Content = s.layout
	s.Settle()
}

// press types a shortcut as the table spells it.
func (s *session) press(k command.KeyChord) {
	f := filterOf(k)
	s.Key(f.Name, f.Required)
}

// enter types into the field that has the keyboard focus, and presses Enter.
func (s *session) enter(text string) {
	s.Type(text)
	s.Key(key.NameReturn, 0)
}

func (s *session) node(id string) *graph.Node {
	s.t.Helper()
	if s.doc.Node(id) == nil {
		s.t.Fatalf("no node %q in\n%s", id, s.doc.Graph().Marshal())
	}
	return s.doc.Node(id)
}

// at returns the point of the window that shows a place on the canvas.
func (s *session) at(x, y float64) image.Point { return s.canvas.InWindow(graph.Point{X: x, Y: y}) }

// head returns the middle of a node's title.
func (s *session) head(id string) image.Point {
	s.t.Helper()
	r := s.doc.Bounds(s.node(id))
	return s.at(r.Center().X, r.Min.Y+10)
}

// portPlace returns where on the canvas a node has the input, or else the output, with an id.
func (s *session) portPlace(n *graph.Node, id string) (graph.Point, bool) {
	shape, named := s.doc.Geometry(n), func(p document.PortInfo) bool { return p.ID == id }
	if i := slices.IndexFunc(shape.Inputs, named); i >= 0 {
		return document.Add(n.Position, shape.InputAt(i)), true
	}
	i := slices.IndexFunc(shape.Outputs, named)
	return document.Add(n.Position, shape.OutputAt(i)), i >= 0
}

// port returns the port of "NODE.PORT".
func (s *session) port(name string) image.Point {
	s.t.Helper()
	w := graph.ParseWire(name)
	place, ok := s.portPlace(s.node(w.Node), w.Port)
	if !ok {
		s.t.Fatalf("no port %s is shown", name)
	}
	return s.canvas.InWindow(place)
}

func between(a, b image.Point) image.Point { return a.Add(b).Div(2) }

func (s *session) dragTo(from, to image.Point) { s.Drag(from, to.Sub(from)) }

// wantWires checks every wire, each spelt "FROM.PORT>TO.INPUT".
func (s *session) wantWires(want ...string) {
	s.t.Helper()
	var got []string
	for _, n := range s.doc.Graph().Nodes {
		for input := range maps.Keys(n.Inputs) {
			got = append(got, n.Inputs[input].String()+">"+n.ID+"."+input)
		}
	}
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) {
		s.t.Fatalf("the wires are %q, want %q", got, want)
	}
}

func (s *session) wantSelected(want string) {
	s.t.Helper()
	var ids []string
	for _, n := range s.doc.Selected() {
		ids = append(ids, n.ID)
	}
	if got := strings.Join(ids, " "); got != want {
		s.t.Fatalf("%q is selected, want %q", got, want)
	}
}

// wantOneStep checks that one undo brings back the graph as it was opened.
func (s *session) wantOneStep() {
	s.t.Helper()
	if !s.doc.Dirty() {
		s.t.Fatal("nothing has changed")
	}
	s.press("Ctrl+Z")
	s.wantUnchanged()
}

func (s *session) wantUnchanged() {
	s.t.Helper()
	if s.doc.Dirty() || s.doc.UndoLabel() != "" {
		s.t.Fatalf("the step %q has changed the graph to\n%s", s.doc.UndoLabel(), s.doc.Graph().Marshal())
	}
}

func equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}
