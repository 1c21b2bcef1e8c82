package theme

import (
	"image"
	"image/color"
	"math"

	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/op/paint"
)

type spriteKey struct {
	text        string
	face        faceKey
	icon        *Icon
	size        image.Point
	round, line int
	color       color.NRGBA
}

type sprite struct {
	image paint.ImageOp
	// advance is the width of a text, which is a little less than its image's.
	advance int
}

func (t *Theme) sprite(key spriteKey, build func() sprite) sprite {
	return t.sprites.Get(key, build, func(s sprite) int { return 4 * s.image.Size().X * s.image.Size().Y })
}

// Sprite returns an image for drawing pixel for pixel, which spares its mipmaps.
func Sprite(img *image.RGBA) paint.ImageOp {
	sprite := paint.NewImageOp(img)
	sprite.Filter = paint.FilterNearest
	return sprite
}

// Blit draws an image with its top left corner at a point.
func Blit(gtx layout.Context, img paint.ImageOp, at image.Point) {
	defer op.Offset(at).Push(gtx.Ops).Pop()
	img.Add(gtx.Ops)
	paint.PaintOp{}.Add(gtx.Ops)
}

// Tint returns a coverage mask in a colour, ready for Blit.
func Tint(mask *image.Alpha, c color.NRGBA) paint.ImageOp {
	// Gio blends in linear light, where thin bright shapes swell. The power undoes that.
	var levels [256]color.RGBA
	r, g, b := Linear(float64(c.R)/255), Linear(float64(c.G)/255), Linear(float64(c.B)/255)
	img := image.NewRGBA(image.Rectangle{Max: mask.Rect.Size()})
	for i, coverage := range mask.Pix {
		if coverage == 0 {
			continue
		}
		p := &levels[coverage]
		if p.A == 0 {
			a := math.Pow(float64(coverage)/255, 1.45) * float64(c.A) / 255
			*p = color.RGBA(NRGBA([4]float64{SRGB(r * a), SRGB(g * a), SRGB(b * a), a}))
		}
		img.Pix[4*i], img.Pix[4*i+1], img.Pix[4*i+2], img.Pix[4*i+3] = p.R, p.G, p.B, p.A
	}
	return Sprite(img)
}

// Linear decodes an sRGB level to linear light.
func Linear(x float64) float64 {
	if x <= 0.04045 {
		return x / 12.92
	}
	return math.Pow((x+0.055)/1.055, 2.4)
}

// SRGB encodes linear light as an sRGB level.
func SRGB(x float64) float64 {
	if x <= 0.0031308 {
		return x * 12.92
	}
	return 1.055*math.Pow(x, 1/2.4) - 0.055
}

// Mask returns the coverage of a shape, given its signed distance in pixels.
func Mask(size image.Point, distance func(x, y float64) float64) *image.Alpha {
	mask := image.NewAlpha(image.Rectangle{Max: size})
	for y := range size.Y {
		for x := range size.X {
			mask.Pix[y*size.X+x] = uint8(min(max(0.5-distance(float64(x)+0.5, float64(y)+0.5), 0), 1)*255 + 0.5)
		}
	}
	return mask
}
