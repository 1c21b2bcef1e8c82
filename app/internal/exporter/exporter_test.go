package exporter

import (
	"context"
	"errors"
	"image"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"sync/atomic"
	"testing"

	"gioui.org/io/key"

	"noiseloom/app/internal/settings"
	"noiseloom/app/internal/uitest"
	"noiseloom/graph"
	"noiseloom/render"
)

func TestMain(m *testing.M) {
	render.ServeIfChild()
	os.Exit(m.Run())
}

const (
	single   = `{"id": "n", "type": "number", "params": {"value": 0.2}}, {"id": "out", "type": "output", "inputs": {"color": "n"}}`
	material = single + `, {"id": "t", "type": "time"}, {"id": "h", "type": "output", "params": {"name": "height"}, "inputs": {"color": "t"}}`
)

type fixture struct {
	*uitest.Window
	*Manager
	t   *testing.T
	dir string
}

func setUp(t *testing.T, nodes string) *fixture {
	t.Setenv("NOISELOOM_DIALOGS", "builtin")
	f := &fixture{Window: uitest.New(t, 1280, 720), t: t, dir: t.TempDir()}
	f.Manager = New(f.Host, uitest.Document(t, nodes), uitest.NewRenderer(), settings.LoadFrom(t.TempDir()))
	t.Cleanup(f.Close)
	f.open()
	return f
}

func (f *fixture) open() {
	f.Open(f.path("art"), 0)
	f.Settle()
}

func (f *fixture) path(name string) string { return filepath.Join(f.dir, name) }

func (f *fixture) finish() {
	f.t.Helper()
	f.Until("the export", func() bool { _, running := f.Progress(); return !running })
}

// expectJob presses Export, and checks the job that this starts.
func (f *fixture) expectJob(want render.Job) {
	f.t.Helper()
	var got render.Job
	f.export = func(_ context.Context, j render.Job, _ func(float64)) (render.Report, error) {
		got = j
		return render.Report{}, nil
	}
	f.Click("Export")
	f.finish()
	want.Graph, want.Path = f.doc.Graph(), f.path(want.Path)
	if !reflect.DeepEqual(got, want) {
		f.t.Fatalf("the job is %+v, want %+v; the window shows %q", got, want, f.Texts())
	}
	f.open()
}

func TestExportWritesThePictureAndRepeats(t *testing.T) {
	f := setUp(t, single)
	f.Enter("Width", "16")
	f.Enter("Height", "8")
	f.Click("16 bits")
	f.Click("Embed graph")
	f.Enter("File name", "größe")
	expect := func(level uint32) {
		t.Helper()
		f.finish()
		f.ExpectStatus("Exported größe.png")
		img, err := png.Decode(strings.NewReader(uitest.Read(t, f.path("größe.png"))))
		if err != nil {
			t.Fatal(err)
		}
		if got, _, _, _ := img.At(0, 0).RGBA(); got != level || img.Bounds().Size() != image.Pt(16, 8) {
			t.Fatalf("the picture is %v and holds %d, want %d", img.Bounds(), got, level)
		}
	}
	expect(13107)
	if g, problems := graph.Open(f.path("größe.png")); g == nil {
		t.Errorf("no graph is embedded: %v", problems)
	}
	f.doc.SetParam("n", "value", graph.Number(0.25))
	if !f.Repeat() || f.Host.Modal() {
		t.Fatal("repeating asks again")
	}
	expect(16384)
	f.doc.Reset(f.doc.Graph(), "")
	if f.Repeat() {
		t.Error("another graph was exported over this one's file")
	}
}

func TestExportWritesAShader(t *testing.T) {
	f := setUp(t, single)
	f.Click("Shader")
	f.Choose("Target", "Godot 4")
	f.Click("Export")
	f.finish()
	if !strings.Contains(uitest.Read(t, f.path("art.gdshader")), "shader_type") {
		t.Error("that is no Godot shader")
	}
}

func TestChoicesMakeTheJob(t *testing.T) {
	f := setUp(t, material)
	f.expectJob(render.Job{Path: "art_{output}.png", Depth: 8, Outputs: []string{"color", "height"}})
	f.Click("color")
	f.Click("Animation")
	f.Enter("Frames", "6")
	f.Enter("Frames a second", "12")
	f.Enter("First frame", "3")
	f.Expect("6 files: art_0003.png")
	f.expectJob(render.Job{Path: "art_{frame}.png", Depth: 8, Target: "h", Frames: 6, FPS: 12, FirstFrame: 3})
	f.Enter("First frame", "0")
	f.Click("Sheet")
	f.Enter("Rows", "4")
	f.expectJob(render.Job{Path: "art.png", Depth: 8, Target: "h", Frames: 12, FPS: 12, Sheet: image.Pt(3, 4)})
	f.Click("Animation")
	f.Enter("Time", "1.5")
	f.Choose("Engine preset", "Unreal")
	f.expectJob(render.Job{Path: "art_{output}.png", Depth: 8, Preset: "unreal", Time: 1.5})
	f.Click("Shader")
	f.Choose("Target", "Godot 4")
	f.Click("Material")
	f.Click("Browse…")
	f.Enter("File name", "lit")
	f.expectJob(render.Job{Path: "lit.gdshader", Shader: "godot", Material: true})
	f.doc.TogglePreview("n")
	f.Click("Material")
	f.Click("Number node")
	f.expectJob(render.Job{Path: "lit.gdshader", Shader: "godot", Target: "n"})
}

func TestRefusalsComeBeforeAnythingIsWritten(t *testing.T) {
	f := setUp(t, material)
	refused := func(why string) {
		t.Helper()
		f.Expect(why)
		f.Click("Export")
		if left, _ := os.ReadDir(f.dir); f.running != nil || len(left) > 0 || !f.Host.Modal() {
			t.Fatalf("it ran despite %q", why)
		}
	}
	f.Fill("File name", "one.png")
	refused("put {output} in its name")
	f.Click("color")
	f.Click("height")
	refused("at least one output")
	f.Click("height")
	f.Click("Animation")
	f.Fill("File name", "one.png")
	refused("{frame}")
	f.Click("Sheet")
	f.Choose("Usual sizes", "4096 × 4096")
	refused("16384")
	f.Click("Animation")
	f.Fill("Folder", f.path("nowhere"))
	refused("no folder")
}

func TestAsksBeforeReplacing(t *testing.T) {
	f := setUp(t, single)
	uitest.Write(t, f.path("art.png"), "precious")
	f.Choose("Usual sizes", "128 × 128")
	f.Click("Export")
	f.Expect("Replace art.png?")
	f.Click("Cancel")
	if f.running != nil {
		t.Fatal("it ran")
	}
	f.Click("Export")
	f.Click("Replace")
	f.finish()
	if !strings.HasPrefix(uitest.Read(t, f.path("art.png")), "\x89PNG") {
		t.Error("the file was not replaced")
	}
}

func TestProgressCancelAndFailure(t *testing.T) {
	f := setUp(t, material)
	f.export = func(ctx context.Context, _ render.Job, progress func(float64)) (render.Report, error) {
		progress(0.5)
		<-ctx.Done()
		return render.Report{Files: []string{"a"}}, ctx.Err()
	}
	f.Click("Export")
	f.Until("progress", func() bool { share, _ := f.Progress(); return share == 0.5 })
	f.Repeat()
	f.ExpectStatus("still running")
	f.Cancel()
	f.finish()
	f.ExpectStatus("cancelled: 1 of 2 files")

	f.export = func(context.Context, render.Job, func(float64)) (render.Report, error) {
		return render.Report{}, errors.New("no space left on device")
	}
	f.Repeat()
	f.finish()
	f.Expect("No space left on device")
}

func TestRandomChoicesNeverLeaveAJobThatLosesAnOutput(t *testing.T) {
	f, random := setUp(t, material), rand.New(rand.NewPCG(1, 2))
	var jobs atomic.Int32
	f.export = func(_ context.Context, j render.Job, _ func(float64)) (render.Report, error) {
		jobs.Add(1)
		if _, err := j.Files(); err != nil || len(j.Outputs) > 1 && !strings.Contains(j.Path, "{output}") {
			t.Errorf("the job %+v was started: %v", j, err)
		}
		return render.Report{}, nil
	}
	for range 60 {
		for range 10 {
			// The browser could make folders anywhere.
			if f.Has("Up one folder") {
				f.Click("Cancel")
			}
			f.Monkey(random)
		}
		for f.Host.OwnsKeyboard() {
			f.Key(key.NameEscape, 0)
		}
		f.finish()
		f.Repeat()
		f.finish()
		f.open()
	}
	if jobs.Load() == 0 {
		t.Error("no job ran")
	}
}

func TestAGraphThatWouldNotOpenIsNotEmbedded(t *testing.T) {
	f := setUp(t, single)
	f.doc.Rename("n", strings.Repeat("x", graph.MaxBytes))
	f.Click("Embed graph")
	f.Expect("The graph cannot be embedded")
}

func TestALinkedImageIsNotOfferedForReplacing(t *testing.T) {
	var picture strings.Builder
	if err := png.Encode(&picture, uitest.Grey().Image); err != nil {
		t.Fatal(err)
	}
	rock := uitest.Write(t, filepath.Join(t.TempDir(), "rock.png"), picture.String())
	f := setUp(t, `{"id": "n", "type": "image", "params": {"file": "`+filepath.ToSlash(rock)+`"}}, {"id": "out", "type": "output", "inputs": {"color": "n"}}`)
	f.Enter("File name", rock)
	f.Click("Export")
	f.Expect("would replace the image rock.png, which the graph reads")
	if _, running := f.Progress(); running || f.Has("Replace") || f.Shows("test.loom") || uitest.Read(t, rock) != picture.String() {
		t.Errorf("the window shows %q", f.Texts())
	}
}
