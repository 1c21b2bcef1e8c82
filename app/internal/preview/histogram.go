package preview

import (
	"fmt"
	"image"
	"image/color"
	"math"

	"gioui.org/layout"
	"gioui.org/op/paint"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/render"
)

const bins = 64

// levelCounts is how a picture's values are spread.
type levelCounts struct {
	// counts holds red, green and blue, or one channel three times.
	counts [3][bins]int
	// below and above are the shares of pixels that a PNG would clip at 0 and at 1.
	below, above float64
}

func countLevels(p render.Picture, only shownChannel) (l levelCounts) {
	const slack = 0.5 / 255
	img, from := p.Image, [3]int{0, 1, 2}
	if c := int(only) - 1; only != allChannels {
		from = [3]int{c, c, c}
	}
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			for k, c := range from {
				l.counts[k][int(img.Pix[y*img.Stride+4*x+c])*bins/256]++
			}
		}
	}
	for i := 0; i+4 <= len(p.Values); i += 4 {
		a, b, c := p.Values[i+from[0]], p.Values[i+from[1]], p.Values[i+from[2]]
		if min(a, b, c) < -slack {
			l.below += 4 / float64(len(p.Values))
		}
		if max(a, b, c) > 1+slack {
			l.above += 4 / float64(len(p.Values))
		}
	}
	return l
}

// histogram draws the levels of the latest picture.
type histogram struct {
	of      *image.NRGBA
	values  int
	channel shownChannel
	levels  levelCounts
	chart   paint.ImageOp
}

func (g *histogram) layout(gtx layout.Context, h *ui.Host, r image.Rectangle, p render.Picture, only shownChannel) {
	theme.Fill(gtx, r, theme.Field)
	r = ui.Inset(r, gtx.Dp(8), gtx.Dp(4))
	legend := ui.CutBottom(&r, gtx.Dp(18))
	ui.CutTop(&r, gtx.Dp(4))
	if r.Empty() {
		return
	}
	if p.Image != g.of || len(p.Values) != g.values || only != g.channel || g.chart.Size() != r.Size() {
		g.of, g.values, g.channel, g.levels = p.Image, len(p.Values), only, countLevels(p, only)
		g.chart = theme.Sprite(g.levels.chart(r.Size()))
	}
	theme.Blit(gtx, g.chart, r.Min)
	end := func(style theme.Style, mark image.Rectangle, share float64, plain, clipped string) {
		if share > 0 {
			theme.Fill(gtx, mark, theme.Error)
			style, plain = style.In(theme.Error), fmt.Sprintf("%.1f%% clipped %s", max(100*share, 0.1), clipped)
		}
		h.Theme.Text(gtx, style, legend, plain)
	}
	end(theme.Small, ui.CutLeft(&r, gtx.Dp(3)), g.levels.below, "0", "below 0")
	end(theme.Small.Right(), ui.CutRight(&r, gtx.Dp(3)), g.levels.above, "1", "above 1")
}

// chart draws the three histograms additively, so that grey is where they overlap.
func (l *levelCounts) chart(size image.Point) *image.RGBA {
	peak := 1
	for _, counts := range l.counts {
		for _, n := range counts {
			peak = max(peak, n)
		}
	}
	return theme.Paint(size, 1, func(x, y int) color.NRGBA {
		c := theme.Field
		for k, level := range []*uint8{&c.R, &c.G, &c.B} {
			// A square-root scale keeps one tall bin from flattening the rest.
			if share := float64(l.counts[k][x*bins/size.X]) / float64(peak); float64(size.Y-1-y) < math.Sqrt(share)*float64(size.Y) {
				c.R, c.G, c.B = c.R+0x1c, c.G+0x1c, c.B+0x1e
				*level += 0x48
			}
		}
		return c
	})
}
