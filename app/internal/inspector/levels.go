package inspector

import (
	"image"
	"math"
	"slices"

	"gioui.org/io/pointer"
	"gioui.org/layout"
	"gioui.org/op/paint"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
	"noiseloom/render"
)

const (
	levelsSlot = "levels"
	// levelsSide is that of the picture whose values are counted.
	levelsSide = 128
)

// levelsInputs are the inputs that have handles under the histogram, from left to right.
var levelsInputs = [3]string{"in_black", "gamma", "in_white"}

// levelsControl shows the histogram of what a node is given, with handles for its black, its midtones and its white.
type levelsControl struct {
	handles [3]ui.Area
	// grip is how far from its middle the pointer took a handle.
	grip  float32
	asked bool
	of    *image.NRGBA
	chart paint.ImageOp
}

func hasLevels(t *spec.Node) bool {
	return t != nil && t.Group == nil && !t.Has(spec.IsCode) && !slices.ContainsFunc(levelsInputs[:], func(id string) bool { return t.Input(id) == nil })
}

// askForLevels has the source of a node with levels drawn, and returns that picture or nil. For any other node it withdraws the request.
func (ins *Inspector) askForLevels(n *graph.Node) *image.NRGBA {
	l := &ins.levels
	var from graph.Wire
	if n != nil && hasLevels(ins.doc.TypeOf(n)) {
		from = n.Inputs[ins.doc.MainInput(n)]
	}
	if ins.Renderer == nil || from.Node == "" {
		if l.asked {
			ins.Renderer.Drop(levelsSlot)
		}
		l.asked = false
		return nil
	}
	target := graph.Wire{Node: ins.doc.FlatID(from.Node), Port: from.Port}.String()
	// A drag of the node's own values leaves its source as it is.
	if !l.asked || !ins.doc.Editing() {
		l.asked = true
		ins.Renderer.Want(levelsSlot, render.Request{
			Graph: ins.doc.Whole(), Targets: []string{target}, Size: image.Pt(levelsSide, levelsSide), Time: ins.Picture.Time(), Priority: render.Thumbnail,
		})
	}
	return ins.Renderer.Picture(levelsSlot, target).Image
}

// levelPlaces returns the input values that come out as black, as half way, and as white.
func levelPlaces(inputs [3]boundInput) [3]float64 {
	black, white := inputs[0].value().Number, inputs[2].value().Number
	return [3]float64{black, black + (white-black)*math.Pow(0.5, inputs[1].value().Number), white}
}

func (ins *Inspector) layoutLevels(c *column, n *graph.Node, t *spec.Node, source *image.NRGBA) {
	gtx, h, l := c.gtx, c.host, &ins.levels
	whole := c.block(gtx.Dp(84))
	box := ui.Inset(whole, gtx.Dp(7), 0)
	box = ui.CutTop(&box, gtx.Dp(66))
	var inputs [3]boundInput
	for i, id := range levelsInputs {
		inputs[i] = boundInput{ins: ins, node: n.ID, in: t.Input(id), label: t.Input(id).Label}
	}
	for i := range l.handles {
		l.update(gtx, box, inputs, i)
	}
	theme.Fill(gtx, box, theme.Field)
	if source == nil {
		h.Theme.Text(gtx, theme.Small.Centered(), box, "The source's histogram shows here")
	} else if !box.Empty() {
		if source != l.of || l.chart.Size() != box.Size() {
			counts := ui.CountLevels(source, [3]int{0, 1, 2})
			l.of, l.chart = source, theme.Sprite(counts.Chart(box.Size()))
		}
		theme.Blit(gtx, l.chart, box.Min)
		ui.Describe(gtx, box, "Histogram of the source")
	}
	places := levelPlaces(inputs)
	low, high := pointIn(box, min(places[0], places[2]), 0), pointIn(box, max(places[0], places[2]), 1)
	theme.Fill(gtx, image.Rect(box.Min.X, box.Min.Y, low.X, box.Max.Y), theme.Shadow)
	theme.Fill(gtx, image.Rect(high.X+1, box.Min.Y, box.Max.X, box.Max.Y), theme.Shadow)
	h.Theme.Outline(gtx, box, 1, 1, theme.Line)
	// The midtones' handle is at the bottom, so that the ends can always be pulled apart.
	for _, i := range []int{1, 0, 2} {
		if _, wired := n.Inputs[levelsInputs[i]]; wired {
			continue
		}
		a, at, grey := &l.handles[i], pointIn(box, places[i], 1), float64(i)/2
		theme.Fill(gtx, image.Rect(at.X, box.Min.Y, at.X+theme.Hairline(gtx), box.Max.Y), theme.Faint)
		drawHandle(gtx, h.Theme, box, spec.Stop{At: places[i], Color: rgba{grey, grey, grey, 1}}, a.Held(), a.Hovered())
		grip := image.Rect(at.X-gtx.Dp(7), box.Min.Y, at.X+gtx.Dp(7), whole.Max.Y)
		a.Add(gtx, grip, pointer.CursorColResize, inputs[i].label+" handle")
		h.FocusableHandle(gtx, a, ui.CutBottom(&grip, gtx.Dp(15)), at, 4)
		inputs[i].explain(a.Hot(), "Drag the handle.")
	}
}

func (l *levelsControl) update(gtx layout.Context, box image.Rectangle, inputs [3]boundInput, i int) {
	p := inputs[i]
	for g := range l.handles[i].Gestures(gtx, p.ins.host) {
		p.undoGroup().Follow(&l.handles[i], g)
		switch places := levelPlaces(inputs); g.Kind {
		case ui.Press:
			l.grip = g.At.X - float32(pointIn(box, places[i], 0).X)
		case ui.Context:
			p.ins.host.ContextMenu(gtx, p.menu())
		case ui.Drag:
			g.At.X -= l.grip
			x, _ := fractionOf(g, box)
			if i == 1 && places[0] == places[2] {
				continue
			}
			if i == 1 {
				x = -math.Log2(min(max((x-places[0])/(places[2]-places[0]), 0.01), 0.99))
			}
			p.setOrWarn(graph.Number(ui.Round(x, 3)))
		}
	}
}
