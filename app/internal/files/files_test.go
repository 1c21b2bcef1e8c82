package files

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gioui.org/io/key"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/settings"
	"noiseloom/app/internal/uitest"
	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/nodes"
)

// editor is a window with only its File menu's work.
type editor struct {
	*uitest.Window
	*Controller
	t    *testing.T
	dir  string
	fake *uitest.FakeRenderer
}

// start opens a window whose files and settings are in a folder.
func start(t *testing.T, dir string) *editor {
	t.Setenv("NOISELOOM_DIALOGS", "builtin")
	e := &editor{Window: uitest.New(t, 1280, 720), t: t, dir: dir, fake: uitest.NewRenderer()}
	e.Controller = New(e.Host, document.New(), e.fake, settings.LoadFrom(filepath.Join(dir, "config")))
	e.Content = e.Update
	t.Cleanup(e.Close)
	return e
}

func graphText(value string) string {
	return `{"version": 1, "nodes": [{"id": "n", "type": "number", "params": {"value": ` + value + `}}]}`
}

// opened returns a window on the file a.loom, whose number is 1.
func opened(t *testing.T) *editor {
	e := start(t, t.TempDir())
	e.OpenPath(uitest.Write(t, e.path("a.loom"), graphText("1")))
	e.Settle()
	return e
}

func (e *editor) path(name string) string { return filepath.Join(e.dir, name) }

func (e *editor) edit(value float64) {
	e.doc.SetParam("n", "value", graph.Number(value))
	e.Settle()
}

func (e *editor) value() float64 { return e.doc.Node("n").Params["value"].Number }

func (e *editor) expectFile(name string, want float64) {
	e.t.Helper()
	g, problems := graph.Open(e.path(name))
	if g == nil || g.Node("n").Params["value"].Number != want {
		e.t.Fatalf("%s does not hold %v: %v", name, want, problems)
	}
}

func (e *editor) expectTitle(want string) {
	e.t.Helper()
	if e.Title() != want {
		e.t.Fatalf("the title is %q, want %q", e.Title(), want)
	}
}

func TestSaveAndSaveAs(t *testing.T) {
	e := opened(t)
	e.edit(2)
	e.expectTitle("a.loom •")
	e.Save()
	e.expectTitle("a.loom")
	e.expectFile("a.loom", 2)
	e.edit(3)
	e.SaveAs()
	e.Enter("File name", "größe b")
	e.expectTitle("größe b.loom")
	e.expectFile("a.loom", 2)
	e.expectFile("größe b.loom", 3)

	e.Recent()
	e.Click("a.loom")
	if e.value() != 2 {
		t.Error("the recent file did not open")
	}
	e.Open()
	e.DoubleClick(e.Middle("größe b.loom"))
	if e.value() != 3 {
		t.Error("the chosen file did not open")
	}
	e.Recent()
	e.Click("Clear the List")
	if len(settings.LoadFrom(e.settings.Dir()).Recent) > 0 {
		t.Error("the list was not cleared")
	}
}

func imageGraph(link string) string {
	return `{"version": 1, "nodes": [{"id": "n", "type": "image", "params": {"` + nodes.Lookup("image").Inputs[0].ID + `": "` + link + `"}}]}`
}

func TestLinksSurviveSaveAsAndUndo(t *testing.T) {
	e := start(t, t.TempDir())
	e.OpenPath(uitest.Write(t, e.path("one/a.loom"), imageGraph("maps/x.png")))
	e.doc.Rename("n", "Renamed")
	check := func() {
		g, _ := graph.Open(e.path("b.loom"))
		if want := []string{e.path("one/maps/x.png")}; g == nil || !slices.Equal(nodes.Links(g), want) || e.Unsaved() {
			t.Fatalf("the file holds %s", uitest.Read(t, e.path("b.loom")))
		}
	}
	e.SaveAs()
	e.Enter("File name", "../b")
	check()
	e.doc.Undo()
	e.Save()
	check()
}

func TestFailedSaveNamesTheCauseAndKeepsTheWork(t *testing.T) {
	e, closed := opened(t), false
	e.edit(2)
	if err := os.Chmod(e.path("a.loom"), 0o444); err != nil {
		t.Fatal(err)
	}
	e.AskToClose(func() { closed = true })
	e.Click("Save")
	e.Expect("read-only")
	e.expectTitle("a.loom •")
	e.expectFile("a.loom", 1)
	if closed {
		t.Error("the window closed")
	}
}

func TestUnsavedWorkIsAskedAbout(t *testing.T) {
	e, closed := opened(t), 0
	e.AskToClose(func() { closed++ })
	e.edit(2)
	e.AskToClose(func() { closed++ })
	e.AskToClose(func() { closed++ })
	e.Click("Cancel")
	e.New()
	e.Settle()
	e.Key(key.NameEscape, 0)
	if closed != 1 || e.value() != 2 || e.Host.Modal() {
		t.Fatalf("closed %d times, with the value %v", closed, e.value())
	}
	e.OpenPath(e.path("a.loom"))
	e.Click("Save")
	e.expectFile("a.loom", 2)
	if e.value() != 2 {
		t.Error("the file was read before it was saved")
	}
	e.edit(3)
	e.New()
	e.Click("Don't Save")
	e.expectTitle("Untitled")
	e.expectFile("a.loom", 2)

	e.doc.Rename("output", "Mine")
	e.AskToClose(func() { closed++ })
	e.Click("Save")
	e.Click("Cancel")
	if closed != 1 {
		t.Error("the window closed though no file was chosen")
	}
}

func TestBrokenFilesChangeNothing(t *testing.T) {
	e := opened(t)
	e.edit(2)
	for path, why := range map[string]string{
		uitest.Write(t, e.path("empty.loom"), ""):                          "empty",
		uitest.Write(t, e.path("new.loom"), `{"version": 9, "nodes": []}`): "version 9",
		e.path("gone.loom"): "no such file",
		e.dir:               "not an ordinary file",
	} {
		e.OpenPath(path)
		e.Expect(why)
		e.Click("OK")
		if e.Host.Modal() || e.value() != 2 {
			t.Errorf("%s disturbed the work", path)
		}
	}
}

func TestPNGIsNeverSavedOver(t *testing.T) {
	g, _ := graph.Parse("", []byte(graphText("5")))
	chunk := append([]byte("iTXt"), g.PNGText()...)
	data := binary.BigEndian.AppendUint32([]byte("\x89PNG\r\n\x1a\n"), uint32(len(chunk)-4))
	data = binary.BigEndian.AppendUint32(append(data, chunk...), crc32.ChecksumIEEE(chunk))
	for _, name := range []string{"x.png", "x.loom"} {
		e := start(t, t.TempDir())
		e.OpenPath(uitest.Write(t, e.path(name), string(data)))
		e.edit(e.value() + 1)
		e.Save()
		e.Click("Save")
		if name == "x.png" {
			e.expectFile("x.loom", 6)
		} else {
			e.Click("Replace")
			e.Expect("it is a PNG image")
		}
		if !bytes.Equal([]byte(uitest.Read(t, e.path(name))), data) {
			t.Errorf("%s was overwritten", name)
		}
	}
}

func TestGalleryOpensACopy(t *testing.T) {
	e := start(t, t.TempDir())
	_ = e.Start("")
	e.expectTitle("old-paving")
	e.Examples()
	example := assets.Examples()[min(1, len(assets.Examples())-1)]
	name := strings.ToUpper(example.Name[:1]) + strings.NewReplacer("_", " ", "-", " ").Replace(example.Name[1:])
	e.Move(e.Middle(name))
	e.Expect(example.Doc[:20])
	if e.fake.Requests["gallery "+example.Name].Graph == nil {
		t.Error("its picture was not asked for")
	}
	e.Click(name)
	e.expectTitle(example.Name)
	if e.doc.Path() != "" || len(e.fake.Requests) > 0 {
		t.Errorf("the path is %q, and %d pictures are still wanted", e.doc.Path(), len(e.fake.Requests))
	}
}

func TestStartShowsWhyAFileCannotBeOpened(t *testing.T) {
	for text, want := range map[string]string{`{"version": 99, "nodes": []}`: "update Noiseloom", `{"version": 1, "nod`: "ends too early", "": "the file is empty"} {
		e := start(t, t.TempDir())
		path := uitest.Write(t, e.path("bad.loom"), text)
		if err := e.Start(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		e.Expect("Cannot open bad.loom")
		e.Expect(want)
		// Saving must not be able to replace the file.
		e.expectTitle("Untitled")
	}
}
