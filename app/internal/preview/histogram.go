package preview

import (
	"fmt"
	"image"

	"gioui.org/layout"
	"gioui.org/op/paint"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/render"
)

// valueSpread is how a picture's values are spread.
type valueSpread struct {
	// counts holds red, green and blue, or one channel three times.
	counts ui.LevelCounts
	// below and above are the shares of pixels that a PNG would clip at 0 and at 1.
	below, above float64
}

func countLevels(p render.Picture, only shownChannel) (l valueSpread) {
	const slack = 0.5 / 255
	img, from := p.Image, [3]int{0, 1, 2}
	if c := int(only) - 1; only != allChannels {
		from = [3]int{c, c, c}
	}
	l.counts = ui.CountLevels(img, from)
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
	levels  valueSpread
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
		g.chart = theme.Sprite(g.levels.counts.Chart(r.Size()))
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
