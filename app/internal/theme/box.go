package theme

import (
	"image"
	"image/color"
	"math"

	"gioui.org/layout"
	"gioui.org/op/clip"
	"gioui.org/op/paint"
	"gioui.org/unit"
)

// Fill paints a plain rectangle.
func Fill(gtx layout.Context, r image.Rectangle, c color.NRGBA) {
	if !r.Empty() {
		paint.FillShape(gtx.Ops, c, clip.Rect(r).Op())
	}
}

// Hairline is the width of the thinnest line, in pixels.
func Hairline(gtx layout.Context) int { return max(1, gtx.Dp(1)) }

// Box paints a rounded rectangle.
func (t *Theme) Box(gtx layout.Context, r image.Rectangle, radius unit.Dp, c color.NRGBA) {
	t.rounded(gtx, r, gtx.Dp(radius), 0, c)
}

// Outline paints a line along the inside of a rounded rectangle's edge.
func (t *Theme) Outline(gtx layout.Context, r image.Rectangle, radius, width unit.Dp, c color.NRGBA) {
	t.rounded(gtx, r, gtx.Dp(radius), max(1, gtx.Dp(width)), c)
}

// Corners paints what lies outside a rectangle's rounded corners, which makes
// a picture look clipped on a background of that colour.
func (t *Theme) Corners(gtx layout.Context, r image.Rectangle, radius unit.Dp, background color.NRGBA) {
	t.rounded(gtx, r, gtx.Dp(radius), outside, background)
}

// Disc paints a circle, or with a width above 0 a ring.
func (t *Theme) Disc(gtx layout.Context, centre image.Point, radius, width unit.Dp, c color.NRGBA) {
	n := gtx.Dp(radius)
	t.rounded(gtx, image.Rectangle{Min: centre, Max: centre}.Inset(-n), n, gtx.Dp(width), c)
}

// outside, as a line width, stands for all that the shape leaves uncovered.
const outside = -1

// rounded cuts a small image of the shape along its straight parts, and fills
// the gaps with rectangles. Sides that are short enough are not cut, to save draws.
func (t *Theme) rounded(gtx layout.Context, r image.Rectangle, round, line int, c color.NRGBA) {
	if r.Empty() {
		return
	}
	round = min(max(round, line), (r.Dx()+1)/2, (r.Dy()+1)/2)
	if round == 0 {
		if line == 0 {
			Fill(gtx, r, c)
		}
		return
	}
	short := max(gtx.Dp(40), 2*round)
	size, columns, rows := r.Size(), [][2]int{{r.Min.X, r.Max.X}}, [][2]int{{r.Min.Y, r.Max.Y}}
	if size.X > short {
		size.X, columns = 2*round, [][2]int{{r.Min.X, r.Min.X + round}, {r.Max.X - round, r.Max.X}}
	}
	if size.Y > short {
		size.Y, rows = 2*round, [][2]int{{r.Min.Y, r.Min.Y + round}, {r.Max.Y - round, r.Max.Y}}
	}
	shape := t.sprite(spriteKey{size: size, round: round, line: line, color: c}, func() sprite {
		return sprite{image: Tint(roundedMask(size, round, line), c)}
	})
	for i, x := range columns {
		for j, y := range rows {
			area := clip.Rect(image.Rect(x[0], y[0], x[1], y[1])).Push(gtx.Ops)
			Blit(gtx, shape.image, image.Pt(x[0]-i*round, y[0]-j*round))
			area.Pop()
		}
	}
	if line != outside {
		fillGaps(gtx, r, round, line, len(columns) > 1, len(rows) > 1, c)
	}
}

func fillGaps(gtx layout.Context, r image.Rectangle, round, line int, cutX, cutY bool, c color.NRGBA) {
	in := image.Rect(r.Min.X+round, r.Min.Y+round, r.Max.X-round, r.Max.Y-round)
	switch {
	case cutX && line == 0:
		Fill(gtx, image.Rect(in.Min.X, r.Min.Y, in.Max.X, r.Max.Y), c)
		line = round
	case cutX:
		Fill(gtx, image.Rect(in.Min.X, r.Min.Y, in.Max.X, r.Min.Y+line), c)
		Fill(gtx, image.Rect(in.Min.X, r.Max.Y-line, in.Max.X, r.Max.Y), c)
	}
	switch {
	case cutY && line == 0:
		Fill(gtx, image.Rect(r.Min.X, in.Min.Y, r.Max.X, in.Max.Y), c)
	case cutY:
		Fill(gtx, image.Rect(r.Min.X, in.Min.Y, r.Min.X+line, in.Max.Y), c)
		Fill(gtx, image.Rect(r.Max.X-line, in.Min.Y, r.Max.X, in.Max.Y), c)
	}
}

func roundedMask(size image.Point, round, line int) *image.Alpha {
	w, h, radius := float64(size.X)/2, float64(size.Y)/2, float64(round)
	return Mask(size, func(x, y float64) float64 {
		x, y = math.Abs(x-w)-w+radius, math.Abs(y-h)-h+radius
		d := math.Hypot(max(x, 0), max(y, 0)) + min(max(x, y), 0) - radius
		switch {
		case line == outside:
			return -d
		case line > 0:
			return max(d, -d-float64(line))
		}
		return d
	})
}

// Checker returns the checkerboard's colour at a pixel.
func Checker(x, y, cell int) color.NRGBA {
	if (x/cell+y/cell)%2 == 0 {
		return CheckerLight
	}
	return CheckerDark
}

// OverChecker returns a colour as it looks on the checkerboard at a pixel.
func OverChecker(c color.NRGBA, x, y, cell int) color.RGBA {
	if c.A == 0xff {
		return color.RGBA(c)
	}
	return color.RGBA(Mix(Checker(x, y, cell), Alpha(c, 0xff), float32(c.A)/255))
}

// Flatten returns a picture on the checkerboard, ready for Gio to draw.
func Flatten(src *image.NRGBA, cell int) *image.RGBA {
	if src.Opaque() {
		return &image.RGBA{Pix: src.Pix, Stride: src.Stride, Rect: image.Rectangle{Max: src.Rect.Size()}}
	}
	return Paint(src.Rect.Size(), cell, func(x, y int) color.NRGBA { return src.NRGBAAt(src.Rect.Min.X+x, src.Rect.Min.Y+y) })
}

// Paint returns the picture that a function gives, on the checkerboard.
func Paint(size image.Point, cell int, at func(x, y int) color.NRGBA) *image.RGBA {
	img := image.NewRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		for x := range size.X {
			img.SetRGBA(x, y, OverChecker(at(x, y), x, y, max(cell, 1)))
		}
	}
	return img
}
