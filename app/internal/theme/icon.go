package theme

import (
	"image"
	"image/color"
	"math"

	"gioui.org/layout"
	"gioui.org/unit"
)

// Icon is a line drawing on a grid of 16 by 16.
type Icon struct {
	// Lines and fills hold x, y, x, y...; rings and dots hold x, y and a radius.
	lines, fills [][]float64
	rings, dots  [][3]float64
}

// The icons.
var (
	ChevronDown  = &Icon{lines: [][]float64{{4, 6, 8, 10, 12, 6}}}
	ChevronUp    = &Icon{lines: [][]float64{{4, 10, 8, 6, 12, 10}}}
	ChevronRight = &Icon{lines: [][]float64{{6, 4, 10, 8, 6, 12}}}
	ChevronLeft  = &Icon{lines: [][]float64{{10, 4, 6, 8, 10, 12}}}
	Search       = &Icon{lines: [][]float64{{10.5, 10.5, 14.5, 14.5}}, rings: [][3]float64{{6.5, 6.5, 5}}}
	Check        = &Icon{lines: [][]float64{{3, 8.5, 6.5, 12, 13, 4.5}}}
	Cross        = &Icon{lines: [][]float64{{4, 4, 12, 12}, {12, 4, 4, 12}}}
	Plus         = &Icon{lines: [][]float64{{8, 3, 8, 13}, {3, 8, 13, 8}}}
	Minus        = &Icon{lines: [][]float64{{3.5, 8, 12.5, 8}}}
	Square       = &Icon{lines: [][]float64{{3.5, 3.5, 12.5, 3.5, 12.5, 12.5, 3.5, 12.5, 3.5, 3.5}}}
	Play         = &Icon{fills: [][]float64{{3, 1, 15, 8, 3, 15}}}
	Pause        = &Icon{fills: [][]float64{{3, 2, 7, 2, 7, 14, 3, 14}, {10, 2, 14, 2, 14, 14, 10, 14}}}
	Dice         = &Icon{
		lines: [][]float64{{3, 1.5, 13, 1.5, 14.5, 3, 14.5, 13, 13, 14.5, 3, 14.5, 1.5, 13, 1.5, 3, 3, 1.5}},
		dots:  [][3]float64{{5, 5, 1.25}, {8, 8, 1.25}, {11, 11, 1.25}},
	}
	Folder    = &Icon{lines: [][]float64{{1.5, 3.5, 6, 3.5, 7.5, 5.5, 14.5, 5.5, 14.5, 13.5, 1.5, 13.5, 1.5, 3.5}}}
	File      = &Icon{lines: [][]float64{{3.5, 1.5, 9.5, 1.5, 12.5, 4.5, 12.5, 14.5, 3.5, 14.5, 3.5, 1.5}, {9, 2, 9, 5, 12, 5}}}
	Home      = &Icon{lines: [][]float64{{1.5, 8, 8, 2, 14.5, 8}, {3.5, 7, 3.5, 13.5, 12.5, 13.5, 12.5, 7}}}
	Up        = &Icon{lines: [][]float64{{3.5, 7.5, 8, 3, 12.5, 7.5}, {8, 3, 8, 13.5}}}
	Alert     = &Icon{lines: [][]float64{{8, 1.8, 14.8, 13.8, 1.2, 13.8, 8, 1.8}, {8, 6.5, 8, 9}}, dots: [][3]float64{{8, 11.4, 0.9}}}
	Histogram = &Icon{fills: [][]float64{{2, 9, 5, 9, 5, 14, 2, 14}, {6, 2, 9, 2, 9, 14, 6, 14}, {10, 6, 13, 6, 13, 14, 10, 14}}}
	Fit       = &Icon{lines: [][]float64{{2.5, 6, 2.5, 2.5, 6, 2.5}, {10, 2.5, 13.5, 2.5, 13.5, 6}, {13.5, 10, 13.5, 13.5, 10, 13.5}, {6, 13.5, 2.5, 13.5, 2.5, 10}}}
	Inset     = &Icon{lines: [][]float64{{1.5, 2.5, 14.5, 2.5, 14.5, 13.5, 1.5, 13.5, 1.5, 2.5}}, fills: [][]float64{{3, 7, 8, 7, 8, 12, 3, 12}}}
	Eye       = &Icon{lines: [][]float64{{1, 8, 4, 4.5, 8, 3.5, 12, 4.5, 15, 8, 12, 11.5, 8, 12.5, 4, 11.5, 1, 8}}, dots: [][3]float64{{8, 8, 2.2}}}
	Swap      = &Icon{lines: [][]float64{{2.5, 5, 13, 5}, {10.5, 2.5, 13, 5, 10.5, 7.5}, {13.5, 11, 3, 11}, {5.5, 8.5, 3, 11, 5.5, 13.5}}}
	Dots      = &Icon{dots: [][3]float64{{3, 8, 1.3}, {8, 8, 1.3}, {13, 8, 1.3}}}
	Sun       = &Icon{rings: [][3]float64{{8, 8, 2.8}}, lines: [][]float64{
		{8, 1, 8, 2.3}, {8, 13.7, 8, 15}, {1, 8, 2.3, 8}, {13.7, 8, 15, 8}, {3, 3, 4, 4}, {12, 12, 13, 13}, {3, 13, 4, 12}, {12, 4, 13, 3},
	}}
	Slider  = &Icon{lines: [][]float64{{1.5, 8, 7, 8}, {13, 8, 14.5, 8}}, rings: [][3]float64{{10, 8, 2.6}}}
	Dropper = &Icon{lines: [][]float64{{9, 5, 2.5, 11.5, 2, 14, 4.5, 13.5, 11, 7}, {7.5, 3.5, 12.5, 8.5}, {10.5, 5.5, 12.5, 3.5}}, dots: [][3]float64{{12.5, 3.5, 2.3}}}
	Pin     = &Icon{lines: [][]float64{{5, 2, 11, 2}, {6, 2, 6, 7, 3.5, 10, 12.5, 10, 10, 7, 10, 2}, {8, 10, 8, 14.5}}}
	Diamond = &Icon{fills: [][]float64{{8, 0, 16, 8, 8, 16, 0, 8}}}
)

// Icon draws an icon of the usual size in the middle of r.
func (t *Theme) Icon(gtx layout.Context, icon *Icon, r image.Rectangle, c color.NRGBA) {
	t.SizedIcon(gtx, icon, r, IconSide, c)
}

// SizedIcon draws an icon in the middle of r.
func (t *Theme) SizedIcon(gtx layout.Context, icon *Icon, r image.Rectangle, side unit.Dp, c color.NRGBA) {
	n := max(gtx.Dp(side), 1)
	size := image.Pt(n, n)
	s := t.sprite(spriteKey{icon: icon, size: size, color: c}, func() sprite {
		scale := float64(n) / 16
		return sprite{image: Tint(Mask(size, func(x, y float64) float64 { return icon.distance(x/scale, y/scale) * scale }), c)}
	})
	Blit(gtx, s.image, r.Min.Add(r.Size().Sub(size).Div(2)))
}

func (i *Icon) distance(x, y float64) float64 {
	const halfStroke = 0.72
	d := math.Inf(1)
	for _, p := range i.lines {
		for k := 2; k < len(p); k += 2 {
			d = min(d, ToSegment(x, y, p[k-2], p[k-1], p[k], p[k+1])-halfStroke)
		}
	}
	for _, p := range i.fills {
		// Fills are convex and run clockwise, so the farthest edge's line bounds them.
		inside := math.Inf(-1)
		for k := 0; k < len(p); k += 2 {
			dx, dy := p[(k+2)%len(p)]-p[k], p[(k+3)%len(p)]-p[k+1]
			inside = max(inside, ((x-p[k])*dy-(y-p[k+1])*dx)/math.Hypot(dx, dy))
		}
		d = min(d, inside)
	}
	for _, c := range i.rings {
		d = min(d, math.Abs(math.Hypot(x-c[0], y-c[1])-c[2])-halfStroke)
	}
	for _, c := range i.dots {
		d = min(d, math.Hypot(x-c[0], y-c[1])-c[2])
	}
	return d
}

// ToSegment returns how far a point is from the line between two others.
func ToSegment(x, y, x0, y0, x1, y1 float64) float64 {
	x, y, x1, y1 = x-x0, y-y0, x1-x0, y1-y0
	t := min(max((x*x1+y*y1)/(x1*x1+y1*y1), 0), 1)
	return math.Hypot(x-t*x1, y-t*y1)
}
