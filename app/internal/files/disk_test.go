package files

import (
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gioui.org/io/key"
	"gioui.org/layout"

	"noiseloom/app/internal/uitest"
	"noiseloom/graph"
	"noiseloom/internal/filestamp"
	"noiseloom/nodes"
)

func TestChangedFileIsReloadedWhenClean(t *testing.T) {
	e := opened(t)
	uitest.Write(t, e.path("a.loom"), graphText("7.5"))
	e.Until("the reload", func() bool { return e.value() == 7.5 })
	e.expectTitle("a.loom")

	uitest.Write(t, e.path("a.loom"), "{")
	e.Until("the warning", e.Unsaved)
	e.ExpectStatus("cannot be read")
	uitest.Write(t, e.path("a.loom"), graphText("7.5"))
	e.Until("the mended file", func() bool { return !e.Unsaved() })

	os.Remove(e.path("a.loom"))
	e.Until("the warning", e.Unsaved)
	e.Save()
	e.expectFile("a.loom", 7.5)
}

func TestChangedFileIsAskedAboutWhenEdited(t *testing.T) {
	e := opened(t)
	e.edit(2)
	uitest.Write(t, e.path("a.loom"), graphText("7.5"))
	e.Until("the question", e.Host.Modal)
	e.Click("Reload")
	if e.value() != 7.5 || e.Unsaved() {
		t.Fatalf("Reload leaves %v", e.value())
	}
	e.doc.Undo()
	uitest.Write(t, e.path("a.loom"), graphText("8.25"))
	e.Until("the question", e.Host.Modal)
	e.Click("Keep My Edits")
	e.Save()
	e.expectFile("a.loom", 2)
}

func TestSaveAsksAboutAChangeNotYetNoticed(t *testing.T) {
	e := opened(t)
	e.watcher.stop()
	e.edit(2)
	uitest.Write(t, e.path("a.loom"), graphText("7"))
	e.Save()
	e.expectFile("a.loom", 7)
	e.Click("Replace")
	e.expectFile("a.loom", 2)
}

func TestLinkedImageIsWatched(t *testing.T) {
	e := start(t, t.TempDir())
	e.OpenPath(uitest.Write(t, e.path("a.loom"), imageGraph("later/x.png")))
	e.Settle()
	if len(e.doc.Problems("n")) == 0 {
		t.Fatal("a missing image is no problem")
	}
	var picture strings.Builder
	if err := png.Encode(&picture, uitest.Grey().Image); err != nil {
		t.Fatal(err)
	}
	uitest.Write(t, e.path("later/x.png"), picture.String())
	e.Until("a refresh", func() bool { return e.fake.Refreshes > 0 })
	if problems := e.doc.Problems("n"); len(problems) > 0 || e.Unsaved() {
		t.Errorf("the image is there, but: %v", problems)
	}
}

func (e *editor) copies() []string {
	paths, _ := filepath.Glob(filepath.Join(e.recoveryDir(), "*.json"))
	return paths
}

func TestEditInTheLastFrameIsKept(t *testing.T) {
	e := opened(t)
	e.Content = func(gtx layout.Context) {
		e.Update(gtx)
		e.doc.SetParam("n", "value", graph.Number(2))
	}
	e.Frame()
	e.autosaver.Flush()
	if len(e.copies()) != 1 {
		t.Error("no copy was written")
	}
}

func TestUntitledWorkIsRecoveredByOneWindow(t *testing.T) {
	first := start(t, t.TempDir())
	first.New()
	first.doc.Rename("output", "Precious")
	first.Until("the copy", func() bool { return len(first.copies()) == 1 })
	second, third := start(t, first.dir), start(t, first.dir)
	if second.OfferRecovery() {
		t.Fatal("a running window's work was offered")
	}
	first.Close()
	_ = second.Start("")
	if third.OfferRecovery() {
		t.Fatal("two windows were offered the same work")
	}
	second.Click("Later")
	_ = third.Start("")
	third.Settle()
	third.Key(key.NameReturn, 0)
	third.expectTitle("Untitled •")
	if third.doc.Title(third.doc.Node("output")) != "Precious" || len(third.copies()) != 1 || second.OfferRecovery() {
		t.Fatalf("after the recovery the copies are %q", third.copies())
	}
	third.Save()
	third.Enter("File name", third.path("saved"))
	if len(third.copies()) > 0 {
		t.Error("saved work is still kept")
	}
}

func TestRecoveredWorkKnowsItsFileHasChanged(t *testing.T) {
	first := opened(t)
	first.edit(2)
	first.Close()
	uitest.Write(t, first.path("a.loom"), graphText("7"))
	e := start(t, first.dir)
	_ = e.Start("")
	e.Click("Recover")
	e.Click("Keep My Edits")
	e.Save()
	e.expectFile("a.loom", 2)
}

func TestWorkGivenUpIsNotOffered(t *testing.T) {
	for _, giveUp := range []func(e *editor){
		func(e *editor) { e.AskToClose(func() {}); e.Click("Don't Save") },
		func(e *editor) { e.doc.Undo() },
		func(e *editor) { e.Close(); next := start(t, e.dir); _ = next.Start(""); next.Click("Discard") },
	} {
		e := opened(t)
		e.edit(2)
		e.autosaver.Flush()
		giveUp(e)
		e.Close()
		if start(t, e.dir).OfferRecovery() {
			t.Error("it was offered")
		}
	}
}

func TestFileReplacedByOneOfTheSameSizeAndDateIsNoticed(t *testing.T) {
	e := start(t, t.TempDir())
	date := time.Unix(1e9, 0)
	write := func(name, text string) {
		if err := os.Chtimes(uitest.Write(t, e.path(name), text), date, date); err != nil {
			t.Fatal(err)
		}
	}
	write("x.png", "first")
	write("a.loom", imageGraph("x.png"))
	e.OpenPath(e.path("a.loom"))
	e.Settle()
	e.Until("the clock that dates files to tick", func() bool { return filestamp.Of(e.path("a.loom")).Settled() })
	write("x.png", "other")
	e.Until("a refresh", func() bool { return e.fake.Refreshes > 0 })
	write("a.loom", imageGraph("y.png"))
	e.Until("a reload", func() bool { return slices.Equal(nodes.Links(e.doc.Graph()), []string{e.path("y.png")}) })
}
