package handles

import (
	"image"
	"image/color"
	"slices"

	"gioui.org/f32"
	"gioui.org/layout"
	"gioui.org/op/paint"
	"gioui.org/unit"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/internal/planar"
)

// Handles and guides are light with a dark rim, so that they show on any picture.

func (o *Overlay) drawHandle(gtx layout.Context, h handle, hot bool) {
	spot := o.screen.spotOf(h.at)
	if !spot.Round().In(o.screen.view) {
		return
	}
	th, at, fill, radius := o.host.Theme, spot.Round(), theme.White, unit.Dp(5)
	if spot != o.screen.pointOf(h.at) {
		fill = theme.Dim
	}
	if hot {
		fill, radius = theme.Accent, 6
	}
	box := func(half unit.Dp) image.Rectangle { return image.Rectangle{Min: at, Max: at}.Inset(-gtx.Dp(half)) }
	switch h.glyph {
	case lengthGlyph:
		th.Box(gtx, box(radius+1), 2, theme.Field)
		th.Box(gtx, box(radius-1), 1, fill)
	default:
		th.Disc(gtx, at, radius+2, 0, theme.Field)
		th.Disc(gtx, at, radius, 0, fill)
	}
	switch h.glyph {
	case angleGlyph:
		th.Disc(gtx, at, radius-2, 0, theme.Field)
	case firstPointGlyph:
		th.Disc(gtx, at, radius-2, 0, theme.Primary)
	}
	ui.Describe(gtx, box(radius), h.name+" handle")
}

// drawGhost marks where a click would add a point.
func (o *Overlay) drawGhost(gtx layout.Context, uv planar.Vec) {
	at := o.screen.pointOf(uv).Round()
	o.host.Theme.Disc(gtx, at, 5, 0, theme.Field)
	o.host.Theme.Disc(gtx, at, 4, 0, theme.Accent)
}

// guideImage is some lines, painted on the CPU and kept until they move.
type guideImage struct {
	screen screenMap
	lines  [][]planar.Vec
	image  paint.ImageOp
	corner image.Point
}

func (g *guideImage) layout(gtx layout.Context, screen screenMap, lines [][]planar.Vec) {
	if len(lines) == 0 {
		return
	}
	if screen != g.screen || !slices.EqualFunc(lines, g.lines, slices.Equal) {
		img := paintGuides(screen, lines)
		g.screen, g.lines, g.corner = screen, lines, img.Rect.Min
		img.Rect = img.Rect.Sub(g.corner)
		g.image = theme.Sprite(img)
	}
	if g.image.Size() != (image.Point{}) {
		theme.Blit(gtx, g.image, g.corner)
	}
}

func paintGuides(screen screenMap, lines [][]planar.Vec) *image.RGBA {
	core, rim := 0.6*float64(screen.dp), 1.6*float64(screen.dp)
	pixels := func(e planar.Edge) image.Rectangle {
		return image.Rect(int(e.From.X), int(e.From.Y), int(e.To.X), int(e.To.Y)).Inset(-int(rim) - 2).Intersect(screen.view)
	}
	var pieces []planar.Edge
	var bounds image.Rectangle
	for _, line := range lines {
		for i, to := range line[1:] {
			for _, piece := range piecesInView(planar.Edge{From: vecOf(screen.pointOf(line[i])), To: vecOf(screen.pointOf(to))}, screen.view) {
				pieces, bounds = append(pieces, piece), bounds.Union(pixels(piece))
			}
		}
	}
	img := image.NewRGBA(bounds)
	for _, piece := range pieces {
		r := pixels(piece)
		for i := range r.Dx() * r.Dy() {
			x, y := r.Min.X+i%r.Dx(), r.Min.Y+i/r.Dx()
			p := planar.Vec{X: float64(x) + 0.5, Y: float64(y) + 0.5}
			away := piece.At(piece.Project(p)).Sub(p).Length()
			light, dark := min(max(core+0.5-away, 0), 1), 0.55*min(max(rim+0.5-away, 0), 1)
			c := color.RGBA{R: uint8(light * 0xa8), G: uint8(light * 0xcc), B: uint8(light * 0xff), A: uint8(0xff * (light + (1-light)*dark))}
			if old := img.RGBAAt(x, y); c.A > old.A || c.B > old.B {
				img.SetRGBA(x, y, c)
			}
		}
	}
	return img
}

func vecOf(p f32.Point) planar.Vec { return planar.Vec{X: float64(p.X), Y: float64(p.Y)} }

// piecesInView halves an edge until its pieces are short, and returns those near the view.
func piecesInView(e planar.Edge, view image.Rectangle) []planar.Edge {
	const longest = 8
	middle, length := e.At(0.5), e.To.Sub(e.From).Length()
	outside := max(float64(view.Min.X)-middle.X, middle.X-float64(view.Max.X), float64(view.Min.Y)-middle.Y, middle.Y-float64(view.Max.Y))
	switch {
	case !(outside <= length/2):
		return nil
	case length <= longest:
		return []planar.Edge{e}
	}
	return append(piecesInView(planar.Edge{From: e.From, To: middle}, view), piecesInView(planar.Edge{From: middle, To: e.To}, view)...)
}
