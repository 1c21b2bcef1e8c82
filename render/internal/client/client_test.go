//go:build unix

package client

import (
	"bytes"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"noiseloom/graph"
	"noiseloom/render/internal/child"
	"noiseloom/render/internal/job"
	"noiseloom/render/internal/lab"
	"noiseloom/render/internal/protocol"
	"noiseloom/render/internal/seam"
	"noiseloom/render/internal/server"
	"noiseloom/shaders"
)

func TestMain(m *testing.M) {
	child.Main(server.Serve)
	os.Exit(m.Run())
}

// observedClient is a client whose every answer can be looked at.
type observedClient struct {
	client  *Client
	t       testing.TB
	changed chan struct{}
	// look, if set, is called with each answer, before the next is read.
	look atomic.Pointer[func()]
}

func watch(t testing.TB, patience time.Duration) *observedClient {
	w := &observedClient{t: t, changed: make(chan struct{}, 1)}
	w.client = Start(func() {
		if look := w.look.Load(); look != nil {
			(*look)()
		}
		select {
		case w.changed <- struct{}{}:
		default:
		}
	}, patience)
	t.Cleanup(w.client.Close)
	return w
}

func (w *observedClient) until(what string, holds func() bool) {
	w.t.Helper()
	for deadline := time.After(2 * time.Minute); !holds(); {
		select {
		case <-w.changed:
		case <-deadline:
			w.t.Fatalf("still waiting until %s: %+v", what, w.client.Status())
		}
	}
}

func preview(g *graph.Graph, side int) protocol.Request {
	return protocol.Request{Graph: g, Targets: []string{""}, Size: image.Pt(side, side)}
}

// show asks for a preview, and returns the finished picture.
func (w *observedClient) show(r protocol.Request) protocol.Picture {
	w.t.Helper()
	w.client.Want("main", r)
	w.until("all is drawn", func() bool { return !w.client.Status().Busy })
	return w.client.Picture("main", r.Targets[0])
}

func flat(t testing.TB, level string) *graph.Graph {
	return lab.Graph(t, lab.Node("n", "number", `"value": `+level, "")+lab.Node("out", "output", "", `"color": "n"`))
}

func TestThePreviewIsTheExport(t *testing.T) {
	w, g := watch(t, time.Minute), lab.Fractals(t, 3, 0)
	export := job.Job{Graph: g, Size: image.Pt(96, 96), Path: filepath.Join(t.TempDir(), "a.png")}
	if _, err := export.Run(t.Context(), nil); err != nil {
		t.Fatal(err)
	}
	want := lab.ToNRGBA(lab.ReadPNG(t, export.Path))
	if p := w.show(preview(g, 96)); p.Stale || p.Coarse || !bytes.Equal(p.Image.Pix, want.Pix) {
		t.Error("the preview differs from the PNG")
	}
	r := preview(g, 96)
	r.Crop, r.Values = image.Rect(10, 20, 40, 30), true
	p := w.show(r)
	if got, want := p.Image.NRGBAAt(5, 2), want.NRGBAAt(15, 22); got != want || uint8(p.Values[4*(2*30+5)]*255+0.5) != want.R {
		t.Errorf("a crop shows %v, want %v", got, want)
	}
}

func TestASlowPictureComesCoarseFirstAndTheNewestEditWins(t *testing.T) {
	w, g := watch(t, time.Minute), lab.Fractals(t, 40, 0)
	var coarse, early atomic.Bool
	w.look.Store(new(func() {
		main := w.client.Picture("main", "")
		coarse.CompareAndSwap(false, main.Coarse && main.Image.Rect.Dx() < 2048)
		early.CompareAndSwap(false, w.client.Picture("thumbs", "f1").Image != nil && (main.Stale || main.Coarse))
	}))
	w.client.Want("main", preview(g, 2048))
	w.client.Want("thumbs", protocol.Request{Graph: g, Targets: []string{"f1"}, Size: image.Pt(16, 16), Priority: protocol.Thumbnail})
	w.until("a coarse picture comes", coarse.Load)
	before := w.client.Status().Passes
	if p := w.show(preview(flat(t, "0.2"), 8)); p.Image.Pix[0] != 51 || p.Coarse {
		t.Errorf("the last edit shows %v", p.Image.Pix[:4])
	}
	if passes := w.client.Status().Passes - before; passes > 30 || early.Load() {
		t.Errorf("%d passes were drawn after the edit; a thumbnail came first: %t", passes, early.Load())
	}
}

func TestAnUnchangedPictureIsNeitherDrawnNorSentAgain(t *testing.T) {
	w, g := watch(t, time.Minute), lab.Fractals(t, 2, 0)
	r := protocol.Request{Graph: g, Targets: []string{"f0", "f1"}, Size: image.Pt(16, 16), Priority: protocol.Thumbnail}
	first, passes := w.show(r), w.client.Status().Passes
	r.Graph = lab.Set(g, "f1", "gain", 0.7)
	if again := w.show(r); again.Image != first.Image || again.Stale || w.client.Status().Passes != passes+1 {
		t.Errorf("%d passes were drawn", w.client.Status().Passes-passes)
	}
	moved := r.Graph.Node("f0").Clone()
	moved.Position.X, r.Graph = 50, r.Graph.With(moved)
	if w.client.Want("main", r); w.client.Status().Busy {
		t.Error("moving a node asked for pictures")
	}
}

func TestAFaultyNodeHasNoPictureAndTheRestRenders(t *testing.T) {
	w, g := watch(t, time.Minute), lab.Fractals(t, 2, 0)
	r := protocol.Request{Graph: g, Targets: []string{"last", "f0"}, Size: image.Pt(8, 8)}
	w.show(r)
	r.Graph = lab.Set(g, "f1", "octaves", 99)
	if p := w.show(r); p.Image != nil || p.Problem == nil || p.Problem.Node != "f1" {
		t.Errorf("downstream of the fault: %+v", p)
	}
	if p := w.client.Picture("main", "f0"); p.Image == nil || p.Stale {
		t.Errorf("beside the fault: %+v", p)
	}
}

func TestACrashedOrHungRendererIsRestarted(t *testing.T) {
	w := watch(t, 5*time.Second)
	w.show(preview(flat(t, "0"), 8))
	for i, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGSTOP} {
		old := w.client.Status().PID
		if err := syscall.Kill(old, signal); err != nil {
			t.Fatal(err)
		}
		if p := w.show(preview(flat(t, []string{"0.2", "0.4"}[i]), 8)); int(p.Image.Pix[0]) != 51*(i+1) || w.client.Status().Restarts != i+1 {
			t.Errorf("after %v: %v, %+v", signal, p.Image.Pix[:4], w.client.Status())
		}
		if syscall.Kill(old, 0) == nil {
			t.Errorf("after %v the old renderer is still there", signal)
		}
	}
	last := w.client.Status().PID
	if w.client.Close(); syscall.Kill(last, 0) == nil {
		t.Error("the renderer outlives its client")
	}
}

func TestANodeThatKeepsCrashingTheRendererIsLeftOut(t *testing.T) {
	slow, good := lab.Node("bad", "mandelbrot", `"iterations": 2000, "center": [-0.2, 0], "zoom": 50`, ""), lab.Node("good", "perlin", "", "")
	g := lab.Graph(t, slow+good)
	t.Run("alone", func(t *testing.T) { crashOn(t, "bad", g, lab.Set(g, "bad", "iterations", 2)) })

	grouped := func(inside *graph.Graph) *graph.Graph {
		g := lab.Graph(t, good).With(&graph.Node{ID: "bad", Type: "group:slow"})
		g.Groups = []*graph.Group{{ID: "slow", Nodes: inside.Nodes}}
		return g
	}
	inside := lab.Graph(t, slow+lab.Output("out", "", "bad"))
	t.Run("in a group", func(t *testing.T) {
		crashOn(t, "bad=bad", grouped(inside), grouped(lab.Set(inside, "bad", "iterations", 2)))
	})
}

// crashOn expects the node with some flat id to be blamed for the target "bad", until the graph is mended.
func crashOn(t *testing.T, culprit string, g, mended *graph.Graph) {
	w := watch(t, time.Minute)
	// The stand-in for a driver's crash: the process is killed whenever it draws that node.
	stop := make(chan struct{})
	killer := make(chan struct{})
	go func() {
		defer close(killer)
		for tick := time.Tick(time.Millisecond); ; {
			select {
			case <-stop:
				return
			case <-tick:
				w.client.mu.Lock()
				if w.client.drawing == culprit && w.client.process != nil {
					w.client.process.Kill()
				}
				w.client.mu.Unlock()
			}
		}
	}()
	r := protocol.Request{Graph: g, Targets: []string{"bad", "good"}, Size: image.Pt(512, 512), Priority: protocol.Thumbnail}
	p := w.show(r)
	close(stop)
	<-killer
	if p.Problem == nil || p.Problem.Node != culprit || !strings.Contains(p.Problem.Message, "left out") || w.client.Picture("main", "good").Image == nil {
		t.Fatalf("got %+v, %+v", p.Problem, w.client.Status())
	}
	r.Graph = mended
	if p := w.show(r); p.Image == nil {
		t.Errorf("once changed, the node still gives %v", p.Problem)
	}
}

func TestAMachineWithoutOpenGL41IsToldWhatItHas(t *testing.T) {
	t.Setenv("MESA_GL_VERSION_OVERRIDE", "3.3")
	w := watch(t, time.Minute)
	w.until("it fails", func() bool { return w.client.Status().Err != nil })
	if text := w.client.Status().Err.Error(); !strings.Contains(text, "OpenGL 3.3") || !strings.Contains(text, "4.1 is needed") || !strings.Contains(text, "driver") {
		t.Error(text)
	}
}

func TestTurningThe3DViewRedrawsNoMap(t *testing.T) {
	w, r := watch(t, time.Minute), preview(lab.FlatMaterial(t), 32)
	scene := shaders.Scene{Shape: "cube", Yaw: 30, Pitch: 22, LightYaw: -40, LightPitch: 40}
	scene.MapSize, r.Scene = 32, &scene
	first, before := w.show(r), w.client.Status()
	scene.Yaw += 20
	if turned, after := w.show(r), w.client.Status(); after.Passes != before.Passes+1 || after.Programs != before.Programs || bytes.Equal(first.Image.Pix, turned.Image.Pix) {
		t.Errorf("turning went from %+v to %+v", before, after)
	}
}

func TestSeamsAreFoundForEachTarget(t *testing.T) {
	w := watch(t, time.Minute)
	g := lab.Graph(t, lab.Node("noise", "perlin", "", "")+lab.Node("ramp", "ramp", "", "")+lab.Node("bad", "perlin", `"cells": 0`, "")+
		lab.Output("color", "", "noise")+lab.Output("height", "", "ramp"))
	r := protocol.Request{Graph: g, Targets: []string{"to color", "to height", "bad"}, Seams: true, Priority: protocol.Background}
	if p := w.show(r); p.Stale || p.Problem != nil || len(p.Seams) > 0 {
		t.Errorf("the noise: %+v", p)
	}
	if p := w.client.Picture("main", "to height"); !slices.Equal(p.Seams, []seam.Seam{{Vertical: true, From: 0, To: 1}}) {
		t.Errorf("the ramp: %+v", p)
	}
	if p := w.client.Picture("main", "bad"); p.Problem == nil || p.Problem.Node != "bad" {
		t.Errorf("a faulty node: %+v", p)
	}
	r.Graph = lab.Set(g, "ramp", "angle", 90)
	w.show(r)
	if p := w.client.Picture("main", "to height"); !slices.Equal(p.Seams, []seam.Seam{{From: 0, To: 1}}) {
		t.Errorf("the ramp, turned: %+v", p)
	}
}
