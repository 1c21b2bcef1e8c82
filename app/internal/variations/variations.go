// Package variations is the dialog that shows the graph with other seeds and
// nudged parameters, for the artist to adopt one.
package variations

import (
	"errors"
	"fmt"
	"image"
	"math/rand/v2"

	"gioui.org/layout"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
	"noiseloom/render"
)

const columns, rows = 4, 3

type variationTile struct {
	// graph varies the one that is shown, and whole is the document's with it.
	graph, whole *graph.Graph
	tile         ui.Tile
}

type variationsDialog struct {
	host     *ui.Host
	doc      *document.Document
	renderer ui.Renderer
	dialog   ui.Dialog

	wanted, made gridKey
	cells        [columns * rows]variationTile

	nudge                       ui.NumberField
	seeds, selected, parameters ui.Toggle
}

// gridKey is everything that the twelve variations depend on.
type gridKey struct {
	options varyOptions
	of      *graph.Graph
	seed    uint64
}

func name(i int) string { return fmt.Sprintf("Variation %d", i+1) }

// Open shows variations of the document's graph.
func Open(host *ui.Host, doc *document.Document, renderer ui.Renderer) {
	g := &variationsDialog{host: host, doc: doc, renderer: renderer}
	g.wanted = gridKey{options: varyOptions{seeds: true, nudge: 0.25, parametersOnly: len(doc.Parameters()) > 0 && !doc.InGroup()}, seed: rand.Uint64()}
	g.dialog = ui.Dialog{
		Title: "Variations", Width: 780, Body: g.layout, Footer: g.layoutControls,
		Buttons: []*ui.Button{{Label: "Shuffle", Icon: theme.Dice, Emphasis: ui.Primary, Hint: "Show another gridful.", OnClick: func() { g.wanted.seed = rand.Uint64() }}},
		OnClose: func() {
			for i := range g.cells {
				renderer.Drop(name(i))
			}
		},
	}
	host.Open(&g.dialog)
}

// refresh generates the variations again if their key has changed, and reports whether any differs
// from the document's graph.
func (g *variationsDialog) refresh() (varied bool) {
	g.wanted.of = g.doc.Graph()
	if g.wanted != g.made {
		g.made = g.wanted
		for i := range g.cells {
			g.cells[i].graph = vary(g.made.of, func(id string) bool {
				return !g.made.options.selectedOnly || g.doc.Selection().Has(id)
			}, g.made.options, g.made.seed+uint64(i))
			g.cells[i].whole = g.doc.WholeWith(g.cells[i].graph)
		}
	}
	for i := range g.cells {
		varied = varied || g.cells[i].graph != g.made.of
	}
	return varied
}

func (g *variationsDialog) layout(gtx layout.Context) layout.Dimensions {
	gap, room := gtx.Dp(8), gtx.Constraints.Max
	shape := image.Pt(g.doc.Graph().Width, g.doc.Graph().Height)
	side := max(min((room.X+gap)/columns, (room.Y+gap)/rows)-gap, 1)
	size := ui.FitInside(shape, image.Pt(side, side))
	all := image.Rect(0, 0, room.X, rows*(size.Y+gap)-gap)
	if !g.host.IsOpen(&g.dialog) {
		return layout.Dimensions{Size: all.Size()}
	}
	varied := g.refresh()
	if !varied {
		g.host.Theme.Box(gtx, all, theme.Radius, theme.Field)
		g.host.Theme.Text(gtx, theme.Body.In(theme.Dim).Centered(), all, "Nothing to vary. Turn on new seeds, raise the nudge, or add a noise.")
		return layout.Dimensions{Size: all.Size()}
	}
	corner, target := ui.Center(all, image.Pt(columns*(size.X+gap)-gap, all.Dy())).Min, g.doc.PreviewTarget()
	var adopted *graph.Graph
	for i := range g.cells {
		c := &g.cells[i]
		g.renderer.Want(name(i), render.Request{Graph: c.whole, Targets: []string{target}, Size: size, Priority: render.Thumbnail})
		r := image.Rectangle{Max: size}.Add(corner).Add(image.Pt(i%columns*(size.X+gap), i/columns*(size.Y+gap)))
		picture := g.renderer.Picture(name(i), target)
		if c.tile.Area.Hovered() {
			g.host.Hint("Click to adopt this variation. One undo takes it back.")
		}
		// A stale picture is of another graph than the one that a click would adopt.
		clicked := c.tile.Layout(gtx, g.host, r, name(i), picture)
		if clicked && picture.Image != nil && !picture.Stale {
			adopted = c.graph
		}
	}
	if adopted != nil {
		g.doc.Apply("Adopt Variation", adopted)
		g.host.CloseDialog(&g.dialog)
	}
	return layout.Dimensions{Size: all.Size()}
}

func (g *variationsDialog) layoutControls(gtx layout.Context, r image.Rectangle) {
	h, w := g.host, &g.wanted
	g.nudge.Layout(gtx, h, ui.CutLeft(&r, gtx.Dp(196)), ui.NumberModel{
		Name: "Nudge", Prefix: "Nudge parameters", Unit: "%", Value: ui.Round(100*w.options.nudge, 0), Slider: spec.Range{Max: 100}, Bar: true, Whole: true,
		Set: func(x float64) error {
			if x < 0 || x > 100 {
				return errors.New("it is from 0 to 100")
			}
			w.options.nudge = x / 100
			return nil
		},
	})
	if g.nudge.Area.Hot() {
		h.Hint("How far numbers and colours may stray: at 100%, from half to double.")
	}
	ui.CutLeft(&r, gtx.Dp(14))
	g.seeds.Name, g.selected.Name = "New seeds", "Selected nodes only"
	seedsClicked := g.seeds.Layout(gtx, h, ui.CutLeft(&r, gtx.Dp(114)), w.options.seeds, g.seeds.Name)
	if seedsClicked {
		w.options.seeds = !w.options.seeds
	}
	if len(g.doc.Parameters()) > 0 {
		g.parameters.Name = "Named only"
		flipped := g.parameters.Layout(gtx, h, ui.CutLeft(&r, gtx.Dp(122)), w.options.parametersOnly, g.parameters.Name)
		w.options.parametersOnly = w.options.parametersOnly != flipped
		w.options.selectedOnly = w.options.selectedOnly && !w.options.parametersOnly
		if g.parameters.Area.Hovered() {
			h.Hint("Nudges only the graph's named parameters, each over its own range.")
		}
	}
	if len(g.doc.Selected()) > 0 {
		flipped := g.selected.Layout(gtx, h, r, w.options.selectedOnly, g.selected.Name)
		w.options.selectedOnly = w.options.selectedOnly != flipped
		w.options.parametersOnly = w.options.parametersOnly && !w.options.selectedOnly
	}
}
