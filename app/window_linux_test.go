package app

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"noiseloom/app/internal/uitest"
	"noiseloom/graph"
)

// stage is the real editor on a desktop. A twin in a pretend window tells where things are.
type stage struct {
	*desktop
	twin *session
	path string
	// preview is the preview's top right part, where it marks a picture that is not final.
	preview image.Rectangle
}

func newStage(t *testing.T, nodes string) *stage {
	s := newEmptyStage(t, nodes)
	s.open(s.path)
	return s
}

// newEmptyStage has the graph's file and the twin, but no editor yet.
func newEmptyStage(t *testing.T, nodes string) *stage {
	s := &stage{desktop: newDesktop(t), twin: start(t, nodes)}
	s.path = writeGraph(t, s.dir, nodes)
	s.preview = image.Rect(-200, 0, 0, 200).Add(image.Pt(s.twin.Size.X-14, s.twin.Find("Tiled").Max.Y+12))
	return s
}

// gainOf selects a fractal, and returns the middle of its Gain slider once the inspector shows it.
func (s *stage) gainOf(node string) image.Point {
	s.twin.ClickAt(s.twin.head(node))
	r := s.twin.Find("Gain")
	before := s.look(r)
	s.move(s.twin.head(node))
	s.do("click 1")
	s.until("the inspector", func() bool { return s.look(r) != before })
	return s.twin.Middle("Gain")
}

// save presses Ctrl+S and returns what the file then holds.
func (s *stage) save() *graph.Graph {
	read := func() string {
		data, err := os.ReadFile(s.path)
		s.must(err)
		return string(data)
	}
	before := read()
	s.until("the save", func() bool {
		s.do("key ctrl+s sleep 0.2")
		return read() != before
	})
	g, problems := graph.Open(s.path)
	s.must(problems.Err())
	return g
}

func (d *desktop) waitForRecoveryCopy(with string) {
	d.t.Helper()
	d.until("the recovery copy", func() bool {
		copies, err := filepath.Glob(filepath.Join(d.dir, "noiseloom", "recovery", "*"))
		d.must(err)
		return slices.ContainsFunc(copies, func(path string) bool {
			data, _ := os.ReadFile(path)
			return strings.Contains(string(data), with)
		})
	})
}

const clouds = `
	{"id": "noise", "type": "perlin", "position": [0, 0]},
	{"id": "clouds", "type": "fractal", "position": [240, 0], "inputs": {"source": "noise.out"}},
	{"id": "result", "type": "output", "position": [480, 0]`

// hundredNodes returns a chain in rows of 14: twenty six-octave fractals, each mixed into what came before.
func hundredNodes(prefix string, top int) string {
	var list []string
	add := func(id, rest string) {
		i := len(list)
		list = append(list, fmt.Sprintf(`{"id": "%s%s", "position": [%d, %d], %s}`, prefix, id, i%14*176, top+i/14*230, strings.ReplaceAll(rest, "@", prefix)))
	}
	for i := range 20 {
		before := fmt.Sprint("@tone", i-1)
		if i == 0 {
			before = "@scale0"
		}
		add(fmt.Sprint("noise", i), fmt.Sprintf(`"type": "perlin", "params": {"seed": %d}`, i))
		add(fmt.Sprint("fractal", i), fmt.Sprintf(`"type": "fractal", "params": {"octaves": 6}, "inputs": {"source": "@noise%d"}`, i))
		add(fmt.Sprint("scale", i), fmt.Sprintf(`"type": "math", "params": {"op": "multiply", "b": 1.1}, "inputs": {"a": "@fractal%d"}`, i))
		add(fmt.Sprint("mix", i), fmt.Sprintf(`"type": "mix", "params": {"t": 0.05}, "inputs": {"a": "%s", "b": "@scale%d"}`, before, i))
		if i < 19 {
			add(fmt.Sprint("tone", i), fmt.Sprintf(`"type": "math", "params": {"op": "add", "b": 0.001}, "inputs": {"a": "@mix%d"}`, i))
		}
	}
	add("result", fmt.Sprintf(`"type": "output", "params": {"name": "%scolor"}, "inputs": {"color": "@mix19"}`, prefix))
	return strings.Join(list, ",\n")
}

func TestRealWindowWiresSlidesAndSaves(t *testing.T) {
	s := newStage(t, clouds+"}")
	r := s.twin.node("noise").Position
	s.steady("a thumbnail", image.Rectangle{Min: s.twin.at(r.X+20, r.Y+120), Max: s.twin.at(r.X+100, r.Y+190)}, "")
	s.hold(s.twin.port("clouds.out"), s.twin.port("result.color"))
	s.do("mouseup 1")
	wired := s.steady("the clouds", s.preview, "")

	gain := s.gainOf("clouds")
	s.hold(gain, gain.Add(image.Pt(50, 0)))
	s.steady("the rougher clouds", s.preview, wired)
	s.do("mouseup 1")

	g := s.save()
	equal(t, "the saved wire", g.Node("result").Inputs["color"].String(), "clouds.out")
	if gain := g.Node("clouds").Params["gain"].Number; gain <= 0.55 {
		t.Errorf("the saved gain is %v", gain)
	}

	renderer := s.renderer()
	s.do("key ctrl+q")
	s.must(s.editor.Wait())
	s.waitForEnd("the renderer", renderer)
}

func TestRealWindowFollowsADragInALargeGraph(t *testing.T) {
	s := newStage(t, hundredNodes("", 0))
	last := s.steady("the first picture", s.preview, "")
	gain := s.gainOf("fractal0")
	s.hold(gain, gain.Add(image.Pt(5, 0)))
	for _, x := range []int{80, -80} {
		s.move(gain.Add(image.Pt(x, 0)))
		last = s.steady("the picture to follow the held slider", s.preview, last)
	}

	// A renderer that is stopped is in the middle of its work for as long as the test likes.
	renderer := s.renderer()
	s.must(syscall.Kill(renderer, syscall.SIGSTOP))
	for _, x := range []int{0, 60, 20} {
		r := s.twin.Find("Gain")
		before := s.look(r)
		s.move(gain.Add(image.Pt(x, 0)))
		s.until("the slider to move during a render", func() bool { return s.look(r) != before })
	}
	if state, _ := stat(renderer); state != "T" {
		t.Errorf("the window answered only once the renderer was in state %s", state)
	}
	s.must(syscall.Kill(renderer, syscall.SIGCONT))
}

func TestRealWindowOutlivesItsRendererDuringADrag(t *testing.T) {
	s := newStage(t, clouds+`, "inputs": {"color": "clouds.out"}}`)
	first := s.steady("the clouds", s.preview, "")
	gain := s.gainOf("clouds")
	s.hold(gain, gain.Add(image.Pt(60, 0)))
	rough := s.steady("the rougher clouds", s.preview, first)
	s.move(gain.Add(image.Pt(-60, 0)))
	smooth := s.steady("the smoother clouds", s.preview, rough)

	killed := s.renderer()
	s.must(syscall.Kill(killed, syscall.SIGKILL))
	s.move(gain.Add(image.Pt(60, 0)))
	s.until("a new renderer to draw the rougher clouds", func() bool { return s.steady("a picture", s.preview, smooth) == rough })
	if s.renderer() == killed {
		t.Error("the renderer was not replaced")
	}
	s.do("mouseup 1")
	if gain := s.save().Node("clouds").Params["gain"].Number; gain <= 0.55 {
		t.Errorf("the saved gain is %v", gain)
	}
}

func TestRealWindowAsksBeforeItClosesOnUnsavedWork(t *testing.T) {
	d := useDesktop(t)
	path := writeGraph(t, d.dir, clouds+"}")
	w := d.openHere(path)
	d.do("key ctrl+a key m")
	d.waitForRecoveryCopy("bypass")
	w.shut.Store(true)
	w.Invalidate()
	d.until("the request to close", func() bool { return w.closings.Load() > 0 })
	d.until("the answer Save to close the window", func() bool {
		d.do("key Return sleep 0.3")
		return len(w.ended) > 0
	})
	d.must(<-w.ended)
	g, _ := graph.Open(path)
	equal(t, "the bypass in the file", g.Node("clouds").Bypass, true)
}

func TestKilledEditorLeavesNoRendererAndItsWorkComesBack(t *testing.T) {
	s := newStage(t, clouds+"}")
	s.gainOf("clouds")
	s.hold(s.twin.port("clouds.out"), s.twin.port("result.color"))
	s.do("mouseup 1")
	work := s.steady("the clouds", s.preview, "")
	s.waitForRecoveryCopy("clouds.out")
	renderer := s.renderer()
	s.must(s.editor.Process.Kill())
	s.waitForEnd("the renderer", renderer)
	s.until("the window to go", func() bool { return s.look(s.preview) != work })

	s.open("")
	s.do("key Return")
	s.until("the recovered picture", func() bool { return s.look(s.preview) == work })
	equal(t, "the recovered wire", s.save().Node("result").Inputs["color"].String(), "clouds.out")
}

func TestRealWindowSaysWhyAFileCannotBeOpened(t *testing.T) {
	d := newDesktop(t)
	path := uitest.Write(t, filepath.Join(d.dir, "newer.loom"), `{"version": 99, "nodes": []}`)
	d.open(path)
	// The dialog takes the keys until it is dismissed.
	d.until("the editor to quit", func() bool {
		_ = d.xdotool("key Return sleep 0.2 key ctrl+q sleep 0.2") // the window may have gone
		state, _ := stat(d.editor.Process.Pid)
		return state == "Z"
	})
	d.must(d.editor.Wait())
}

func TestRealWindowPastesAfterAnEmptyClipboard(t *testing.T) {
	s := newStage(t, clouds+"}")
	s.gainOf("clouds")
	s.do("key ctrl+v sleep 0.5 key ctrl+c sleep 0.5 key ctrl+v")
	s.waitForRecoveryCopy("clouds_2")
}

func TestRealWindowAsksAboutAValueBeingTypedBeforeItCloses(t *testing.T) {
	d, twin := useDesktop(t), start(t, clouds+"}")
	path := writeGraph(t, d.dir, clouds+"}")
	w := d.openHere(path)
	r := twin.Find("Loop")
	d.move(twin.Middle("Loop"))
	d.do("click 1 sleep 1")
	selected := d.look(r)
	d.do("key 7 sleep 1")
	d.until("the typed digit", func() bool { return d.look(r) != selected })
	w.shut.Store(true)
	w.Invalidate()
	d.waitForRecoveryCopy(`loop\": 7`)
	d.until("the answer Save to close the window", func() bool {
		d.do("key Return sleep 0.3")
		return len(w.ended) > 0
	})
	g, _ := graph.Open(path)
	equal(t, "the loop in the file", g.Loop, 7)
}

func TestRealWindowMovesThe3DViewDuringADragInADeepGraph(t *testing.T) {
	d, twin := useDesktop(t), start(t, weathered(24))
	path := filepath.Join(d.dir, "deep.loom")
	d.must(weatheredGraph(t, 24).Save(path))
	bricks := twin.doc.Bounds(twin.node("b")).Center()
	twin.doc.Select("b")
	mortar, sphere := twin.Middle("Mortar"), twin.Find("Picture").Inset(120)

	w := d.openHere(path)
	d.until("the first picture", func() bool { return w.client.Picture("preview", "").Image != nil })
	d.move(twin.at(bricks.X, bricks.Y))
	d.do("click 1 key 3")
	// finished waits for another picture to be drawn in full, and to stay on the screen.
	var last *image.NRGBA
	finished := func(earlier string) (pixels string) {
		d.until("a new sphere", func() bool {
			if p := w.client.Picture("preview scene", ""); p.Image == last || p.Stale || p.Coarse {
				return false
			}
			pixels = d.look(sphere)
			time.Sleep(500 * time.Millisecond)
			return pixels != earlier && d.look(sphere) == pixels
		})
		last = w.client.Picture("preview scene", "").Image
		return pixels
	}
	pixels := finished("")
	d.move(mortar)
	d.do("mousedown 1")
	for _, x := range []int{40, 100} {
		d.move(mortar.Add(image.Pt(x, 0)))
		pixels = finished(pixels)
	}
	d.do("key Escape mouseup 1")
	d.until("the window to close", func() bool {
		d.do("key ctrl+q sleep 0.3")
		return len(w.ended) > 0
	})
}

func TestRealWindowOpensWhatTheSystemHandsIt(t *testing.T) {
	d := useDesktop(t)
	w := d.openHere(writeGraph(t, d.dir, clouds+"}"))
	askToOpen(uitest.Write(t, filepath.Join(d.dir, "second.loom"), `{"version": 2, "nodes": []}`))
	w.Invalidate()
	d.until("its name in the title", func() bool { return d.xdotool("search --name second.loom") == nil })
	d.until("the window to close", func() bool {
		d.do("key ctrl+q sleep 0.3")
		return len(w.ended) > 0
	})
}
