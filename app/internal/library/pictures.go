package library

import (
	"image"

	"gioui.org/layout"

	"noiseloom/app/internal/ui"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/render"
)

// pictureSide suits the rows at up to 200% scale.
const pictureSide = 52

// samplePictures renders the sample of each type of node once, when its row first shows.
type samplePictures struct {
	renderer ui.Renderer
	byType   map[*spec.Node]*samplePicture
}

type samplePicture struct {
	view  ui.ImageView
	image *image.NRGBA
	done  bool
}

func request(t *spec.Node) render.Request {
	r := render.Request{Graph: nodes.Sample(t), Targets: []string{""}, Size: image.Pt(pictureSide, pictureSide), Priority: render.Background}
	// A whole tile of any noise is grey grain at this size, so a quarter of it stands in.
	if t.Category == spec.Noise {
		r.Size, r.Crop = r.Size.Mul(2), image.Rectangle{Max: r.Size}
	}
	return r
}

func (ps *samplePictures) draw(gtx layout.Context, t *spec.Node, r image.Rectangle) {
	p, slot := ps.byType[t], "library/"+t.Type
	if p == nil {
		p = &samplePicture{}
		ps.byType[t] = p
		ps.renderer.Want(slot, request(t))
	}
	if !p.done {
		answer := ps.renderer.Picture(slot, "")
		p.image, p.done = answer.Image, answer.Problem != nil || answer.Image != nil && !answer.Coarse
		if p.done {
			ps.renderer.Drop(slot)
		}
	}
	p.view.Layout(gtx, r, p.image)
}
