package chooser

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gioui.org/io/key"

	"noiseloom/app/internal/uitest"
)

type fixture struct {
	*uitest.Window
	t                     *testing.T
	dir, programs, chosen string
}

// setUp hides the machine's own dialogs, so that only a test's mock can be found.
func setUp(t *testing.T) *fixture {
	f := &fixture{Window: uitest.New(t, 1280, 720), t: t, dir: t.TempDir(), programs: t.TempDir()}
	t.Setenv("PATH", f.programs)
	t.Setenv("NOISELOOM_DIALOGS", "")
	t.Setenv("HOME", f.dir)
	for _, name := range []string{"b.loom", "A.LOOM", "notes.txt", ".hidden.loom", "sub folder/größe.loom"} {
		uitest.Write(t, filepath.Join(f.dir, name), "x")
	}
	return f
}

func (f *fixture) choose(save bool) {
	f.chosen = ""
	r := FileRequest{Title: "Pick", Save: save, Dir: filepath.Join(f.dir, "gone"), Kind: "Graphs", Extensions: []string{".loom"}}
	if save {
		r.Name = "offered.loom"
	}
	Choose(f.Host, r, func(path string) { f.chosen = path })
	f.Settle()
}

func (f *fixture) expect(name string) {
	f.t.Helper()
	if want := filepath.Join(f.dir, name); f.chosen != want || f.Host.Modal() {
		f.t.Fatalf("chose %q, want %q; the window shows %q", f.chosen, want, f.Texts())
	}
}

func (f *fixture) mock(name, script string) {
	if err := os.Chmod(uitest.Write(f.t, filepath.Join(f.programs, name), "#!/bin/sh\n"+script), 0o700); err != nil {
		f.t.Fatal(err)
	}
}

func TestBrowserOpens(t *testing.T) {
	f := setUp(t)
	f.choose(false)
	if f.Has("notes.txt") || f.Has(".hidden.loom") || f.Find("sub folder").Min.Y > f.Find("A.LOOM").Min.Y || f.Find("A.LOOM").Min.Y > f.Find("b.loom").Min.Y {
		t.Errorf("the list is %q", f.Texts())
	}
	f.DoubleClick(f.Middle("sub folder"))
	f.Click("Up one folder")
	f.Enter("Folder", "~/sub folder")
	f.DoubleClick(f.Middle("größe.loom"))
	f.expect("sub folder/größe.loom")

	f.choose(false)
	f.Key(key.NameDownArrow, 0)
	f.Key(key.NameDownArrow, 0)
	f.Key(key.NameReturn, 0)
	f.expect("A.LOOM")

	f.choose(false)
	f.Type("nothing.loom")
	f.Click("Open")
	f.Expect("Cannot open nothing.loom: no such file")
	f.Click("Computer")
	f.Click("Home")
	f.Click("b.loom")
	f.Click("Open")
	f.expect("b.loom")

	f.choose(false)
	f.Key(key.NameEscape, 0)
	if f.chosen != "" || f.Host.OwnsKeyboard() {
		t.Error("Esc did not cancel")
	}
}

func TestBrowserSaves(t *testing.T) {
	f := setUp(t)
	f.choose(true)
	f.Type("mine")
	f.Key(key.NameReturn, 0)
	f.expect("mine.loom")

	f.choose(true)
	f.Type(filepath.Join(f.dir, "whole.loom"))
	f.Key(key.NameReturn, 0)
	f.expect("whole.loom")

	f.choose(true)
	f.Enter("File name", "nowhere/x")
	f.Expect("There is no folder")
	f.Enter("File name", "b")
	f.Expect("Replace b.loom?")
	f.Click("Cancel")
	f.Click("Save")
	f.Click("Replace")
	f.expect("b.loom")

	f.choose(true)
	f.Click("New Folder")
	f.Type("made")
	f.Key(key.NameReturn, 0)
	f.Key(key.NameReturn, 0)
	f.expect("made/offered.loom")
}

func TestSystemDialog(t *testing.T) {
	for program, saving := range map[string]string{"zenity": "--save", "kdialog": "--getsavefilename"} {
		f := setUp(t)
		f.mock(program, `printf '%s\n' "$@" > "$HOME/args"; echo "$HOME/b"`)
		f.choose(true)
		// The extension is added afterwards, so the system could not ask about b.loom.
		f.Until("the question", func() bool { return f.Shows("Replace b.loom?") })
		f.Click("Replace")
		f.expect("b.loom")
		args := uitest.Read(t, filepath.Join(f.dir, "args"))
		if !slices.Contains(strings.Split(args, "\n"), saving) || !strings.Contains(args, f.dir+"/offered.loom") || !strings.Contains(args, "*.loom") {
			t.Errorf("%s was given %q", program, args)
		}
	}
}

func TestSystemDialogCancelledBrokenOrStuck(t *testing.T) {
	f := setUp(t)
	f.mock("zenity", "exit 1")
	f.choose(false)
	f.Until("the dialog to close", func() bool { return !f.Host.Modal() })
	if f.chosen != "" {
		t.Errorf("Cancel chose %q", f.chosen)
	}
	for _, script := range []string{"exit 127", "echo 'cannot open display' >&2; exit 1", "echo nonsense"} {
		f.mock("zenity", script)
		f.choose(false)
		f.Until("the browser", func() bool { return f.Has("b.loom") })
		f.Click("Cancel")
	}
	f.mock("zenity", "exec /bin/sleep 100")
	f.choose(false)
	f.Click("Browse Here Instead")
	f.DoubleClick(f.Middle("b.loom"))
	f.expect("b.loom")
}

func TestNamesStayOutOfScripts(t *testing.T) {
	const name = `it's "odd" $(x).loom`
	for _, system := range []string{"darwin", "windows"} {
		c := candidates(system, FileRequest{Save: true, Name: name, Extensions: []string{".loom"}})[0]
		if !slices.Contains(c.args, name) && !slices.Contains(c.env, "DIALOG_NAME="+name) {
			t.Errorf("on %s the name is not handed over whole: %q", system, c)
		}
	}
}
