package ui

import (
	"image"

	"gioui.org/f32"
	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/op/clip"
	"gioui.org/op/paint"
	"golang.org/x/image/draw"

	"noiseloom/app/internal/theme"
	"noiseloom/render"
)

// Renderer is what the panels need of a render.Client.
type Renderer interface {
	Want(slot string, r render.Request)
	Picture(slot, target string) render.Picture
	Drop(slot string)
	Refresh()
	Status() render.Status
}

// ImageView draws rendered images on the checkerboard, converting each only once.
type ImageView struct {
	source *image.NRGBA
	flat   paint.ImageOp
}

// Layout stretches an image over r. For nil it draws an empty box.
func (p *ImageView) Layout(gtx layout.Context, r image.Rectangle, img *image.NRGBA) {
	if img == nil || r.Empty() {
		theme.Fill(gtx, r, theme.Field)
		return
	}
	if img != p.source {
		p.source, p.flat = img, paint.NewImageOp(theme.Flatten(img, gtx.Dp(6)*img.Rect.Dx()/r.Dx()))
	}
	Stretch(gtx, r, p.flat)
}

// LayoutStill is Layout for a small image that seldom changes. It scales that once, where Gio would make a mask for it in every frame.
func (p *ImageView) LayoutStill(gtx layout.Context, r image.Rectangle, img *image.NRGBA) {
	if img != nil && !r.Empty() && (img != p.source || p.flat.Size() != r.Size()) {
		scaled := image.NewNRGBA(image.Rectangle{Max: r.Size()})
		draw.BiLinear.Scale(scaled, scaled.Rect, img, img.Rect, draw.Src, nil)
		p.source, p.flat = img, theme.Sprite(theme.Flatten(scaled, gtx.Dp(6)))
	}
	p.Layout(gtx, r, img)
}

// Stretch draws an image over r, smoothly unless it fits pixel for pixel.
func Stretch(gtx layout.Context, r image.Rectangle, img paint.ImageOp) {
	size := img.Size()
	if size.X == 0 || size.Y == 0 || r.Empty() {
		return
	}
	img.Filter = paint.FilterLinear
	if size == r.Size() {
		img.Filter = paint.FilterNearest
	}
	defer clip.Rect(r).Push(gtx.Ops).Pop()
	scale := f32.Pt(float32(r.Dx())/float32(size.X), float32(r.Dy())/float32(size.Y))
	defer op.Affine(f32.AffineId().Scale(f32.Point{}, scale).Offset(layout.FPt(r.Min))).Push(gtx.Ops).Pop()
	img.Add(gtx.Ops)
	paint.PaintOp{}.Add(gtx.Ops)
}

// FitInside returns the largest size with the shape of another that fits in a room.
func FitInside(shape, room image.Point) image.Point {
	shape = image.Pt(max(shape.X, 1), max(shape.Y, 1))
	if shape.X*room.Y > shape.Y*room.X {
		return image.Pt(max(room.X, 1), max(room.X*shape.Y/shape.X, 1))
	}
	return image.Pt(max(room.Y*shape.X/shape.Y, 1), max(room.Y, 1))
}
