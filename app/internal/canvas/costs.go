package canvas

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"maps"
	"slices"
	"strings"
	"time"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/raster"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/nodes"
	"noiseloom/render"
)

const (
	costSlot = "costs"
	// costSide is the longer side of the pictures that are timed.
	costSide = 512
	// minCostTextZoom is the zoom below which a node's cost is too small to read, and shows as its colour.
	minCostTextZoom = 0.45
)

// costView holds each node's share of the time that the graph takes to draw. While the view is off, it is zero.
type costView struct {
	request render.Request
	// costs lists the nodes that are shown, the slowest first. A group has the costs of all within it.
	// total is the sum of every node's Drawing, also outside the group that has been entered.
	costs  []render.Cost
	byNode map[string]render.Cost
	total  time.Duration
	// current says that the costs are those of the graph as it is now.
	current bool
	// failure is why nothing could be timed.
	failure string
}

// updateCosts asks for a profile of the outputs and of the previewed node, and takes in the answer.
func (c *GraphView) updateCosts() {
	v, renderer := &c.costs, c.thumbs.renderer
	if !c.ShowCosts {
		if v.request.Graph != nil {
			renderer.Drop(costSlot)
			*v = costView{}
		}
		return
	}
	// A profile draws everything afresh, which would only slow a drag down.
	if v.request.Graph == nil || !c.doc.Editing() {
		v.request = costRequest(c.doc)
		renderer.Want(costSlot, v.request)
	}
	answer := renderer.Picture(costSlot, v.request.Targets[0])
	v.current = !answer.Stale && v.request.Graph == c.doc.Whole()
	if answer.Stale {
		return
	}
	v.costs, v.byNode, v.total, v.failure = nil, map[string]render.Cost{}, 0, ""
	for _, cost := range answer.Costs {
		v.total += cost.Drawing
		if id := c.doc.LocalID(cost.Node); id != "" {
			sum := v.byNode[id]
			sum.Node, sum.Drawing, sum.Compiling = id, sum.Drawing+cost.Drawing, sum.Compiling+cost.Compiling
			v.byNode[id] = sum
		}
	}
	v.costs = slices.SortedFunc(maps.Values(v.byNode), func(a, b render.Cost) int {
		return cmp.Or(cmp.Compare(b.Drawing, a.Drawing), strings.Compare(a.Node, b.Node))
	})
	if answer.Problem != nil {
		v.failure = answer.Problem.Message
	}
}

func costRequest(doc *document.Document) render.Request {
	g := doc.Whole()
	// With no node previewed this is "", the first output, so there is always a target.
	targets := []string{doc.PreviewTarget()}
	for _, out := range nodes.Outputs(g) {
		targets = append(targets, out.Node)
	}
	size := ui.FitInside(image.Pt(g.Width, g.Height), image.Pt(costSide, costSide))
	return render.Request{Graph: g, Targets: targets, Size: size, Priority: render.Background, Profile: true}
}

// of returns a node's cost, and false if it took no part in the pictures.
func (v *costView) of(node string) (render.Cost, bool) {
	cost, ok := v.byNode[node]
	return cost, ok && v.total > 0
}

func (v *costView) percent(cost render.Cost) string {
	share := 100 * float64(cost.Drawing) / float64(v.total)
	if share < 1 {
		return "<1%"
	}
	return fmt.Sprintf("%.0f%%", share)
}

func formatDuration(d time.Duration) string {
	switch ms := d.Seconds() * 1000; {
	case ms < 10:
		return fmt.Sprintf("%.1f ms", ms)
	case ms < 1000:
		return fmt.Sprintf("%.0f ms", ms)
	}
	return fmt.Sprintf("%.1f s", d.Seconds())
}

// heatColor runs from blue for 0, through green and yellow, to red for 1.
func heatColor(heat float32) color.NRGBA {
	stops := []color.NRGBA{theme.Active, theme.Good, theme.Warning, theme.Hot}
	at := heat * float32(len(stops)-1)
	i := min(int(at), len(stops)-2)
	return theme.Mix(stops[i], stops[i+1], at-float32(i))
}

// cost draws a node's share over its thumbnail, with a bar that is full for the slowest node.
func (p *painter) cost(b *nodeBox, thumbnail image.Rectangle) {
	v := &p.canvas.costs
	cost, ok := v.of(b.node.ID)
	if !ok {
		// Its picture, or its category's colour, could pass for a cost.
		if v.total > 0 && p.view.zoom < minCostTextZoom {
			p.add(raster.Box{Rect: thumbnail, Color: theme.Field})
		}
		return
	}
	heat := float32(cost.Drawing) / float32(max(v.costs[0].Drawing, 1))
	tint, ink := heatColor(heat), theme.Text
	if !v.current {
		tint, ink = theme.Mix(tint, theme.Node, 0.6), theme.Dim
	}
	if p.view.zoom < minCostTextZoom {
		p.add(raster.Box{Rect: thumbnail, Color: tint})
		return
	}
	strip := ui.CutTop(&thumbnail, p.length(32))
	p.add(raster.Box{Rect: strip, Color: theme.Field})
	strip = ui.Inset(strip, p.length(7), p.length(3))
	words := ui.CutTop(&strip, p.length(19))
	p.text(raster.Text{Text: v.percent(cost), Rect: words, Size: 14, Face: theme.Medium, Color: ink})
	p.text(raster.Text{Text: formatDuration(cost.Drawing), Rect: words, Size: 12, Align: raster.Right, Color: theme.Dim})
	track := ui.CutTop(&strip, p.length(4))
	p.add(raster.Box{Rect: track, Radius: track.Dy() / 2, Color: theme.Line})
	p.add(raster.Box{Rect: ui.CutLeft(&track, max(int(heat*float32(track.Dx())), track.Dy())), Radius: track.Dy() / 2, Color: tint})
}

// explain returns a sentence about one node's cost, or "".
func (v *costView) explain(node string) string {
	cost, ok := v.of(node)
	if !ok {
		return ""
	}
	text := v.percent(cost) + " of the time: " + formatDuration(cost.Drawing) + " to draw"
	if cost.Compiling >= time.Millisecond {
		text += ", and " + formatDuration(cost.Compiling) + " once to compile"
	}
	return text + "."
}

// summary returns the line at the top of the canvas.
func (v *costView) summary(d *diagram) string {
	switch {
	case !v.current:
		return "Timing the nodes…"
	case v.failure != "":
		return "The nodes cannot be timed: " + v.failure
	case v.total == 0:
		return "Nothing to time: no output can be drawn"
	}
	text := formatDuration(v.total) + " in all at " + ui.SizeText(v.request.Size)
	if len(v.costs) == 0 {
		return text
	}
	if slowest := d.byID[v.costs[0].Node]; slowest != nil {
		text += " · Slowest: " + slowest.title + ", " + v.percent(v.costs[0])
	}
	return text
}

func (p *painter) costSummary() {
	gtx, th, style := p.gtx, p.canvas.host.Theme, theme.Small.In(theme.Text)
	text, room := p.canvas.costs.summary(p.canvas.diagram()), ui.Inset(p.view.window, gtx.Dp(44), gtx.Dp(8))
	r := ui.Center(ui.CutTop(&room, gtx.Dp(theme.Control)), image.Pt(min(th.Width(gtx, style, text)+2*gtx.Dp(theme.Pad), room.Dx()), gtx.Dp(theme.Control)))
	th.Box(gtx, r, theme.Control/2, theme.Popup)
	th.Outline(gtx, r, theme.Control/2, 1, theme.Edge)
	th.Text(gtx, style, ui.Inset(r, gtx.Dp(theme.Pad), 0), text)
}
