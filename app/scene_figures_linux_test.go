package app

import (
	"image"
	"math"
	"testing"

	"gioui.org/io/pointer"

	"noiseloom/app/internal/command"
	"noiseloom/app/internal/document"
	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// BenchmarkFigureExampleScenes moves every number that an example names, with the
// 3D view showing. It gives the slowest first picture, against a frame of an empty window. The machine's
// speed drifts in the minutes that this takes, so that frame is the median of one after each example.
func BenchmarkFigureExampleScenes(b *testing.B) {
	s, l := newScreen(b), startLive(b, "")
	l.press("3")
	worst := editTimes{width: math.MaxInt}
	var empties []float64
	for _, e := range assets.Examples() {
		g, problems := assets.Open("example:" + e.Name)
		if len(problems) > 0 {
			b.Fatal(problems)
		}
		g = nodes.Clean(g)
		l.doc.Reset(g, "")
		for _, p := range nodes.Parameters(g) {
			if p.Input.Kind != spec.KindValue || p.Input.Type != spec.Float {
				continue
			}
			step := (p.Input.Slider.Max - p.Input.Slider.Min) / 100
			if p.Input.Whole {
				step = 1
			}
			// The slider is held, as in a drag, but its values are set exactly.
			l.doc.Select(p.Node)
			l.Hold(l.Middle("Value"), image.Pt(-60, 0))
			equal(b, "being in a drag", l.doc.Editing(), true)
			t := medianTimes(func(i int) editTimes {
				return l.timeEdit("preview scene", 128, func() { l.doc.SetParam(p.Node, "value", graph.Number(p.Input.Default.Number+step*float64(i+1))) }, l.Frame)
			})
			l.press("Esc")
			l.Release()
			if t.first > worst.first {
				b.Logf("%s, %s: %d pixels wide after %.0f ms, finished after %.0f", e.Name, p.Name, t.width, t.first, t.finished)
			}
			worst = editTimes{first: max(worst.first, t.first), width: min(worst.width, t.width)}
		}
		l.rest()
		empties = append(empties, s.emptyFrame())
	}
	b.ReportMetric(worst.first/median(empties), "ratio")
	b.ReportMetric(median(empties), "empty-ms")
	b.ReportMetric(worst.first, "ms")
	b.ReportMetric(float64(worst.width), "px-wide")
}

// BenchmarkFigureFramesInAGroup is BenchmarkFigureFrames inside a group of the whole of the largest example.
func BenchmarkFigureFramesInAGroup(b *testing.B) {
	s, l, largest := newScreen(b), startLive(b, sketch), graph.New()
	for _, example := range assets.Examples() {
		if g, _ := assets.Open("example:" + example.Name); len(g.Nodes) > len(largest.Nodes) {
			largest = g
		}
	}
	l.doc.Reset(largest, "")
	for _, k := range []command.KeyChord{"Ctrl+A", "Ctrl+G", "Tab"} {
		l.press(k)
	}
	equal(b, "being in the group", l.doc.InGroup(), true)
	middle := l.doc.Graph().Nodes[len(l.doc.Graph().Nodes)/2]
	l.doc.AddNote(document.Add(middle.Position, graph.Point{X: 150, Y: -120}))
	l.press("Ctrl+F")
	l.enter(middle.ID)
	l.Find("Minimap")
	for name, button := range map[string]pointer.Buttons{"pan": pointer.ButtonTertiary, "drag": pointer.ButtonPrimary} {
		l.rest()
		ratios := make([]float64, 5)
		for i := range ratios {
			ratios[i] = l.dragFrame(s, l.doc.Active(), button) / s.emptyFrame()
		}
		b.ReportMetric(median(ratios), name+"-ratio")
	}
}
