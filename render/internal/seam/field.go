package seam

import (
	"image"

	"noiseloom/graph"
	"noiseloom/render/internal/engine"
	"noiseloom/shaders"
)

// side is the size at which a field is judged. As a power of two it makes the
// places one tile apart differ by exactly 1, so that a field that tiles is equal there.
const side = 256

// Find returns the seams of a graph's target at a time: "ID", "ID.PORT", or ""
// for the first output. Barred is as for shaders.Compile. A fault in a node comes
// back as a graph.Problem, and the engine's Stop as engine.ErrStopped.
func Find(e *engine.Engine, g *graph.Graph, barred map[string]string, target string, time float64) ([]Seam, error) {
	found, err := newSearch(e, g, barred, time).seamsOf(target)
	return found.seams(), err
}

// marginedPicture is a drawn field with one more pixel past each edge.
type marginedPicture struct {
	size   image.Point
	texels []texel
}

// at returns a pixel, counted from the top left. Each of x and y runs from -1 to the size.
func (p marginedPicture) at(x, y int) texel { return p.texels[(y+1)*(p.size.X+2)+x+1] }

// across is at for a seam in a direction: it takes the place across the seam, and then along it.
func (p marginedPicture) across(direction, across, along int) texel {
	if direction == vertical {
		return p.at(across, along)
	}
	return p.at(along, across)
}

// draw draws a target of a graph, which is the search's or a marked copy of it.
func (s *search) draw(g *graph.Graph, target string, size image.Point) (marginedPicture, error) {
	options := shaders.Options{Budget: shaders.Balanced(), Whole: size, Resolution: image.Pt(g.Width, g.Height)}
	planned := shaders.Compile(g, s.barred).Plan([]string{target}, options)[0]
	if planned.Problem != nil {
		return marginedPicture{}, *planned.Problem
	}
	pixels, err := s.engine.Draw(planned.Pass, engine.View{Size: size, Part: image.Rectangle{Max: size}.Inset(-1), Time: s.time})
	if err != nil {
		return marginedPicture{}, err
	}
	values := pixels.RGBA()
	p := marginedPicture{size, make([]texel, len(values)/4)}
	for i := range p.texels {
		rgba := values[4*i:]
		alpha := 255 * unit(rgba[3])
		p.texels[i] = texel{unit(rgba[0]) * alpha, unit(rgba[1]) * alpha, unit(rgba[2]) * alpha, alpha}
	}
	return p, nil
}

// unit clamps a value as an export does, which writes NaN as 0.
func unit(x float32) float32 {
	if x > 0 {
		return min(x, 1)
	}
	return 0
}

// mismatches returns the stretches in which what lies just past an edge is not
// what the opposite edge shows. The picture is side pixels square.
func (p marginedPicture) mismatches() (found border) {
	const (
		length = side / stretches
		// tolerance is in levels of 255. Rounding may also put a lone pixel on the other side of a hard edge.
		tolerance, fewest = 1.5, 2
	)
	for direction := range found {
		for i := range stretches {
			var differing int
			var mismatch, stepAcross, stepInside float32
			for along := i * length; along < (i+1)*length; along++ {
				at := func(across int) texel { return p.across(direction, across, along) }
				apart := max(distance(at(side), at(0)), distance(at(-1), at(side-1)))
				if apart > tolerance {
					differing++
				}
				mismatch += apart
				stepAcross += distance(at(side-1), at(0))
				stepInside += max(distance(at(0), at(1)), distance(at(side-2), at(side-1)))
			}
			// A symmetric field, such as a radial ramp, goes on differently past the edge, yet its edges meet.
			meets := stepAcross <= mismatch/4 && mismatch <= 2*stepInside+length*tolerance
			found[direction][i] = differing >= fewest && !meets
		}
	}
	return found
}
