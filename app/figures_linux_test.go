package app

import (
	"fmt"
	"image"
	"math"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	gioapp "gioui.org/app"
	"gioui.org/io/pointer"
	"gioui.org/io/system"
	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/op/paint"
	"gioui.org/unit"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/uitest"
	"noiseloom/graph"
	"noiseloom/render"
)

var figureSize = image.Pt(1600, 900)

// screen is a real Gio window that shows what a pretend one draws.
type screen struct {
	gioapp.Window
	b *testing.B
	// firstEmpty is the time of an empty frame before any work.
	firstEmpty float64
}

func newScreen(b *testing.B) *screen {
	useDesktop(b)
	s := &screen{b: b}
	s.Option(gioapp.Size(unit.Dp(figureSize.X), unit.Dp(figureSize.Y)))
	b.Cleanup(func() {
		s.Perform(system.ActionClose)
		for {
			if _, gone := s.Event().(gioapp.DestroyEvent); gone {
				return
			}
		}
	})
	s.firstEmpty = s.emptyFrame()
	return s
}

// frame shows one frame.
func (s *screen) frame(draw func() *op.Ops) {
	s.Invalidate()
	for {
		switch e := s.Event().(type) {
		case gioapp.DestroyEvent:
			s.b.Fatal(e.Err)
		case gioapp.FrameEvent:
			equal(s.b, "the window's size", e.Size, figureSize)
			e.Frame(draw())
			return
		}
	}
}

// frames returns the median time of a frame, in milliseconds.
func (s *screen) frames(draw func(i int) *op.Ops) float64 {
	times := make([]float64, 50)
	for i := range times {
		start := time.Now()
		s.frame(func() *op.Ops { return draw(i) })
		times[i] = milliseconds(start)
	}
	return median(times[10:])
}

// emptyFrame leaves out a first run of frames. After a pause those can take three times as long, which would flatter every ratio.
func (s *screen) emptyFrame() (ms float64) {
	var ops op.Ops
	paint.Fill(&ops, theme.Canvas)
	for range 2 {
		ms = s.frames(func(int) *op.Ops { return &ops })
	}
	return ms
}

// usualEmptyFrame is emptyFrame for the end of long work, after which the machine can stay slow for some seconds.
func (s *screen) usualEmptyFrame() float64 { return min(s.firstEmpty, s.emptyFrame()) }

func milliseconds(since time.Time) float64 { return time.Since(since).Seconds() * 1000 }

func median(xs []float64) float64 { return slices.Sorted(slices.Values(xs))[len(xs)/2] }

// live is a session with the real renderer.
type live struct {
	*session
	client  *render.Client
	answers chan struct{}
}

func startLive(b *testing.B, nodes string) *live {
	l := &live{session: &session{Window: uitest.New(b, figureSize.X, figureSize.Y), t: b, dir: b.TempDir()}, answers: make(chan struct{}, 1)}
	l.client = render.Start(func() {
		select {
		case l.answers <- struct{}{}:
		default:
		}
	})
	b.Cleanup(l.client.Close)
	l.open(l.client, writeGraph(b, l.dir, nodes))
	return l
}

// rest waits until everything that the window shows has been rendered.
func (l *live) rest() {
	l.Until("the renderer to rest", func() bool { return l.client.Status().Passes > 0 && !l.client.Status().Busy })
}

// dragFrame returns the time of a frame while a button drags a node's title to and fro.
func (l *live) dragFrame(s *screen, node string, button pointer.Buttons) float64 {
	from, by := l.head(node), image.Point{}
	l.Wait(time.Second)
	l.Press(from, button)
	l.rest()
	ms := s.frames(func(i int) *op.Ops {
		step := max(i%20-9, 11-i%20)
		by = image.Pt(6*step, 2*step)
		l.Router.Queue(pointer.Event{Kind: pointer.Move, Source: pointer.Mouse, Buttons: button, Position: layout.FPt(from.Add(by))})
		l.Frame()
		return l.Ops()
	})
	l.Release()
	if off := l.head(node).Sub(from.Add(by)); !off.In(image.Rect(-1, -1, 2, 2)) {
		l.t.Fatalf("the node is %v from the pointer", off)
	}
	l.Press(from.Add(by), button)
	l.Move(from)
	l.Release()
	return ms
}

// BenchmarkFigureFrames times the whole editor while 100 nodes and their wires
// are panned or one is dragged: against an empty window, and among 1,000 against that.
func BenchmarkFigureFrames(b *testing.B) {
	s := newScreen(b)
	parts := []string{hundredNodes("", 0)}
	for i := range 9 {
		parts = append(parts, hundredNodes(fmt.Sprint("more", i), 3000*(i+1)))
	}
	small, large := startLive(b, parts[0]), startLive(b, strings.Join(parts, ","))
	for _, n := range small.doc.Graph().Nodes {
		large.doc.SetSelection(large.doc.Selection().With(n.ID))
	}
	large.press("F")
	large.press("Esc")
	equal(b, "the zoom", large.canvas.Zoom(), small.canvas.Zoom())
	// Both have a note and lit wires in view, and a minimap: a second note lies far off.
	for _, l := range []*live{small, large} {
		for _, at := range []graph.Point{{X: 400, Y: 1640}, {X: 0, Y: -3000}} {
			l.doc.AddNote(at)
		}
		l.doc.Select("fractal9")
		l.Find("Minimap")
		l.rest()
	}

	const rounds = 4
	for name, button := range map[string]pointer.Buttons{"pan": pointer.ButtonTertiary, "drag": pointer.ButtonPrimary} {
		empty, times := 0.0, map[*live]float64{}
		for round := range rounds {
			empty += s.emptyFrame() / rounds
			// Whichever follows the empty frames is the slower, so they take turns.
			for i := range 2 {
				l := []*live{small, large}[(i+round)%2]
				times[l] += l.dragFrame(s, "fractal9", button) / rounds
			}
		}
		b.Logf("%s: %.1f ms empty, %.1f with 100 nodes, %.1f with 1,000", name, empty, times[small], times[large])
		b.ReportMetric(times[small]/empty, name+"-ratio")
		b.ReportMetric(times[large]/times[small], name+"-1000-ratio")
	}
}

// editTimes is how long one edit took to reach the preview, in milliseconds.
type editTimes struct {
	// first is the time to the first picture that is wide enough, and width is that picture's.
	first, finished float64
	width           int
}

// timeEdit makes an edit, and follows one slot until its picture is finished.
// Show draws a frame and reports whether another is wanted. It is called again if so, and after each answer.
func (l *live) timeEdit(slot string, leastWidth int, edit func(), show func() (again bool)) (t editTimes) {
	l.rest()
	old, start := l.client.Picture(slot, "").Image, time.Now()
	edit()
	for {
		// An answer that comes during the frame is not in it.
		p := l.client.Picture(slot, "")
		again := show()
		if p.Problem != nil {
			l.t.Fatal(p.Problem)
		}
		fresh := p.Image != old && !p.Stale
		if fresh && t.width == 0 && p.Image.Rect.Dx() >= leastWidth {
			t.first, t.width = milliseconds(start), p.Image.Rect.Dx()
		}
		if fresh && !p.Coarse {
			t.finished = milliseconds(start)
			return t
		}
		if !again {
			<-l.answers
		}
	}
}

// medianTimes returns the median of each time over some edits, and the least width.
func medianTimes(edit func(i int) editTimes) editTimes {
	var firsts, finishes []float64
	width := math.MaxInt
	for i := range 7 {
		t := edit(i)
		firsts, finishes, width = append(firsts, t.first), append(finishes, t.finished), min(width, t.width)
	}
	return editTimes{median(firsts), median(finishes), width}
}

// BenchmarkFigureFirstPicture times an edit in a graph of 100 nodes until the
// window's process has a first picture, and then the finished one, against a
// frame of an empty window. Each figure is that of the worst place to edit.
func BenchmarkFigureFirstPicture(b *testing.B) {
	s := newScreen(b)
	l := startLive(b, hundredNodes("", 0))
	worst := editTimes{width: math.MaxInt}
	for _, at := range [][2]string{{"noise0", "seed"}, {"fractal0", "gain"}, {"mix0", "t"}, {"fractal10", "gain"}, {"tone10", "b"}, {"mix19", "t"}} {
		t := medianTimes(func(i int) editTimes {
			value := graph.Number(0.3 + float64(i)/50)
			if at[1] == "seed" {
				value.Number = float64(100 + i)
			}
			return l.timeEdit("preview", 1, func() { l.doc.SetParam(at[0], at[1], value) }, l.Frame)
		})
		b.Logf("%s.%s: %d pixels wide after %.0f ms, finished after %.0f", at[0], at[1], t.width, t.first, t.finished)
		worst = editTimes{max(worst.first, t.first), max(worst.finished, t.finished), min(worst.width, t.width)}
	}
	l.rest()
	empty := s.usualEmptyFrame()
	b.ReportMetric(worst.first/empty, "ratio")
	b.ReportMetric(worst.first, "ms")
	b.ReportMetric(float64(worst.width), "px-wide")
	b.ReportMetric(worst.finished/empty, "finished-ratio")
	b.ReportMetric(worst.finished, "finished-ms")
}

// BenchmarkFigureDeepScene drags the mortar of bricks that are weathered 24 times,
// with the 3D view and the thumbnails showing. It times a move of the pointer
// until there is a picture at least 128 wide, and then the finished one, against
// a frame of an empty window: once until the window's process holds them, and
// once until a real window has drawn them.
func BenchmarkFigureDeepScene(b *testing.B) {
	s := newScreen(b)
	l := startLive(b, "")
	l.doc.Reset(weatheredGraph(b, 24), "")
	l.press("3")
	l.doc.Select("b")
	l.press("F")
	at := l.Middle("Mortar")
	l.Press(at, pointer.ButtonPrimary)
	// The first step of a drag may compile.
	at.X -= 60
	l.Move(at)
	step := func() {
		at.X += 4
		l.Router.Queue(pointer.Event{Kind: pointer.Move, Source: pointer.Mouse, Buttons: pointer.ButtonPrimary, Position: layout.FPt(at)})
	}
	onScreen := func() (again bool) {
		s.frame(func() *op.Ops {
			again = l.Frame()
			return l.Ops()
		})
		return again
	}
	onScreen()
	held := medianTimes(func(int) editTimes { return l.timeEdit("preview scene", 128, step, l.Frame) })
	shown := medianTimes(func(int) editTimes { return l.timeEdit("preview scene", 128, step, onScreen) })
	l.Release()
	l.rest()
	empty := s.usualEmptyFrame()
	b.Logf("held: %+v; on screen: %+v; an empty frame: %.1f ms", held, shown, empty)
	b.ReportMetric(held.first/empty, "ratio")
	b.ReportMetric(float64(held.width), "px-wide")
	b.ReportMetric(held.finished, "finished-ms")
	b.ReportMetric(shown.first/empty, "on-screen-ratio")
	b.ReportMetric(shown.finished, "on-screen-finished-ms")
}

// BenchmarkFigureIdle counts the frames and passes of five seconds in which nobody touches the editor.
func BenchmarkFigureIdle(b *testing.B) {
	d := useDesktop(b)
	w := d.openHere("")
	client := w.client
	d.until("the first pictures", func() bool { return client.Status().Passes > 0 && !client.Status().Busy })
	time.Sleep(3 * time.Second)
	frames, passes := w.frames.Load(), client.Status().Passes
	time.Sleep(5 * time.Second)
	b.ReportMetric(float64(w.frames.Load()-frames), "frames")
	b.ReportMetric(float64(client.Status().Passes-passes), "passes")
	d.do("key ctrl+q")
	d.must(<-w.ended)
}

// BenchmarkFigureMemory adds up the peak resident memory of the editor and its
// renderer with the lava example open. Pages that they share count twice.
func BenchmarkFigureMemory(b *testing.B) {
	d := newDesktop(b)
	d.open("example:lava")
	time.Sleep(10 * time.Second)
	b.ReportMetric(peakMB(b, d.editor.Process.Pid)+peakMB(b, d.renderer()), "MB")
}

func peakMB(b *testing.B, pid int) float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	if err != nil {
		b.Fatal(err)
	}
	kB, err := strconv.ParseFloat(string(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)[1]), 64)
	if err != nil {
		b.Fatal(err)
	}
	return kB * 1024 / 1e6
}

// BenchmarkFigureEditsMemory compares the editor's live heap, and its renderer's
// peak, after 10,000 edits with those after 2,500, when the history is full.
// The theme's caches of drawn text, which are bounded, are still filling then.
func BenchmarkFigureEditsMemory(b *testing.B) {
	l := startLive(b, clouds+`, "inputs": {"color": "clouds.out"}}`)
	edits := []func(i int){
		func(i int) { l.doc.SetParam("clouds", "gain", graph.Number(0.3+float64(i)/3e4)) },
		func(i int) { l.doc.Rename("noise", fmt.Sprint("Noise ", i)) },
		func(int) {
			l.doc.Select("noise")
			l.canvas.Duplicate()
		},
		func(i int) { l.doc.Move(l.doc.Selection(), graph.Point{X: float64(i%97 + 1)}) },
		func(int) { l.doc.Delete() },
	}
	after := func(from, to int) (heap, renderer float64) {
		for i := from; i < to; i++ {
			edits[i%len(edits)](i)
			l.Frame()
			for l.client.Picture("preview", "").Stale {
				<-l.answers
			}
		}
		l.rest()
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc), peakMB(b, l.client.Status().PID)
	}
	earlyHeap, earlyRenderer := after(0, 2500)
	heap, renderer := after(2500, 10000)
	b.ReportMetric(heap/earlyHeap, "ratio")
	b.ReportMetric(heap/1e6, "MB")
	b.ReportMetric(renderer/earlyRenderer, "renderer-ratio")
	b.ReportMetric(renderer, "renderer-MB")
}
