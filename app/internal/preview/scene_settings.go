package preview

import (
	"errors"
	"image"

	"gioui.org/layout"

	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/internal/lighting"
	"noiseloom/nodes/spec"
)

// sceneSettings is the row of controls under the 3D view.
type sceneSettings struct {
	tiles, height ui.NumberField
	environment   ui.Select
}

func (p *Preview) layoutSceneSettings(gtx layout.Context, r image.Rectangle) {
	c, h, gap := &p.scene.settings, p.host, gtx.Dp(6)
	width := min((r.Dx()-2*gap)/3, gtx.Dp(150))
	surface := p.request().Graph.Preview.Settled()
	tiles := p.surfaceNumber("Tiles", "the tiles are a whole number from 1 to 16", func(s *graph.PreviewSurface, x float64) { s.Tiles = int(x) })
	tiles.Value, tiles.Slider, tiles.Whole = float64(surface.Tiles), spec.Range{Min: 1, Max: 8}, true
	c.tiles.Layout(gtx, h, ui.CutLeft(&r, width), tiles)
	if c.tiles.Area.Hot() {
		h.Hint("How many copies of the material go across the shape. It is saved with the graph, and changes no map.")
	}
	ui.CutLeft(&r, gap)
	height := p.surfaceNumber("Height", "the height scale is from 0 to 0.25 tiles", func(s *graph.PreviewSurface, x float64) { s.HeightScale = x })
	height.Value, height.Slider = surface.HeightScale, spec.Range{Max: 0.15}
	c.height.Layout(gtx, h, ui.CutLeft(&r, width), height)
	if c.height.Area.Hot() {
		h.Hint("How far the height's white stands above its black, in tiles. It is saved with the graph, and changes no map.")
	}

	shown := lighting.Find(p.scene.scene.Environment)
	c.environment.Name = "Environment"
	c.environment.Layout(gtx, h, ui.CutRight(&r, width), shown.Label, func() (items []ui.MenuItem) {
		for _, e := range lighting.Environments {
			items = append(items, ui.MenuItem{Label: e.Label, Checked: e.Name == shown.Name, Run: func() { p.scene.scene.Environment = e.Name }})
		}
		return items
	})
}

// surfaceNumber returns the model of a field that edits the graph's Preview. Limits is what a refused value is told.
func (p *Preview) surfaceNumber(name, limits string, set func(s *graph.PreviewSurface, x float64)) ui.NumberModel {
	label := "Change 3D " + name
	finish := map[bool]func(){true: p.doc.Commit, false: p.doc.Cancel}
	return ui.NumberModel{
		Name: "3D " + name, Prefix: name, Bar: true,
		Undo: ui.UndoGroup{Begin: func() { p.doc.Begin(label) }, End: func(keep bool) { finish[keep]() }},
		Set: func(x float64) error {
			before := p.request().Graph.Preview.Settled()
			after := before
			set(&after, x)
			if after != after.Settled() {
				return errors.New(limits)
			}
			if after != before {
				p.doc.ChangeSettings(label, func(g *graph.Graph) { g.Preview = after })
			}
			return nil
		},
	}
}
