// Package gallery is the dialog that shows the built-in examples as pictures.
package gallery

import (
	"image"
	"strings"

	"gioui.org/layout"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/render"
)

type card struct {
	example assets.Example
	graph   *graph.Graph
	tile    ui.Tile
}

func (c *card) slot() string { return "gallery " + c.example.Name }

type gallery struct {
	host     *ui.Host
	renderer ui.Renderer
	choose   func(name string)
	dialog   ui.Dialog
	cards    []card
	scroll   ui.Scroll
	hovered  *card
}

// Open shows the gallery, and calls choose with the name of the example clicked.
func Open(host *ui.Host, renderer ui.Renderer, choose func(name string)) {
	g := &gallery{host: host, renderer: renderer, choose: choose}
	for _, e := range assets.Examples() {
		g.cards = append(g.cards, card{example: e})
	}
	g.dialog = ui.Dialog{Title: "Examples", Width: 1000, Body: g.layout, Footer: g.layoutDoc, OnClose: func() {
		for i := range g.cards {
			renderer.Drop(g.cards[i].slot())
		}
	}}
	host.Open(&g.dialog)
}

func (g *gallery) layout(gtx layout.Context) layout.Dimensions {
	width, gap, caption := gtx.Constraints.Max.X, gtx.Dp(theme.Pad), gtx.Dp(34)
	columns := max(width/gtx.Dp(150), 1)
	side, rows := (width+gap)/columns-gap, (len(g.cards)+columns-1)/columns
	view := image.Rect(0, 0, width, min(rows*(side+caption), gtx.Constraints.Max.Y, gtx.Dp(720)))
	var chosen *card
	g.hovered = nil
	// The scroll bar lies in the dialog's margin.
	g.scroll.Rows(gtx, g.host, image.Rect(0, 0, width+gtx.Dp(15), view.Max.Y), rows, side+caption, func(row int, r image.Rectangle) {
		for i := row * columns; i < min((row+1)*columns, len(g.cards)); i++ {
			c, cell := &g.cards[i], ui.CutLeft(&r, side)
			ui.CutLeft(&r, gap)
			tileClicked := c.tile.Layout(gtx, g.host, ui.CutTop(&cell, side), title(c.example.Name), g.picture(c, side))
			if tileClicked {
				chosen = c
			}
			style := theme.Body.In(theme.Soft)
			if c.tile.Area.Hovered() {
				style, g.hovered = theme.Body, c
			}
			g.host.Theme.Text(gtx, style, ui.CutTop(&cell, gtx.Dp(26)), title(c.example.Name))
		}
	})
	if chosen != nil {
		g.host.CloseDialog(&g.dialog)
		g.choose(chosen.example.Name)
	}
	return layout.Dimensions{Size: view.Size()}
}

// picture asks for a card's picture once it comes into view.
func (g *gallery) picture(c *card, side int) render.Picture {
	if !g.host.IsOpen(&g.dialog) {
		return render.Picture{}
	}
	if c.graph == nil {
		read, problems := assets.Open("example:" + c.example.Name)
		if read == nil {
			return render.Picture{Problem: &problems[0]}
		}
		c.graph = nodes.Clean(read)
	}
	g.renderer.Want(c.slot(), render.Request{Graph: c.graph, Targets: []string{""}, Size: image.Pt(side, side), Priority: render.Thumbnail})
	return g.renderer.Picture(c.slot(), "")
}

func (g *gallery) layoutDoc(gtx layout.Context, r image.Rectangle) {
	if g.hovered == nil {
		g.host.Theme.Text(gtx, theme.Body.In(theme.Dim), r, "Click an example to open a copy of it.")
		return
	}
	ui.CutLeft(&r, g.host.Theme.Text(gtx, theme.Strong, r, title(g.hovered.example.Name))+gtx.Dp(10))
	g.host.Theme.Text(gtx, theme.Body.In(theme.Soft), r, g.hovered.example.Doc)
}

// title turns "rusted_metal" into "Rusted metal".
func title(name string) string {
	return strings.ToUpper(name[:1]) + strings.NewReplacer("_", " ", "-", " ").Replace(name[1:])
}
