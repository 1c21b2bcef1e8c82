// Package filter holds the nodes that look at a pixel's surroundings.
package filter

import (
	"math"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

type (
	pictures = map[string]spec.Picture
	numbers  = map[string][4]float64
)

// radius returns a filter's reach. It holds for the whole picture.
func radius(value, slider float64, doc string) spec.Input {
	return port.Float("radius", value, doc+", in pictures.", port.Fixed, port.Slide(0, slider), port.Unit)
}

func source(doc string) spec.Input { return port.Source(doc, port.Sampled) }

func heights() spec.Input {
	return port.Float("source", 0, "The heights: white is high.", port.Sampled)
}

// stepFrom returns a step that draws a picture of p's size and type, from p as `picture`.
func stepFrom(p spec.Picture, code string, given numbers, cost int) spec.Step {
	return spec.Step{Width: p.Width, Height: p.Height, Type: p.Type, Code: code, Pictures: pictures{"picture": p}, Numbers: given, Cost: cost}
}

// texelAt returns the code for the texel of `picture` at a whole position, which may lie beyond its edges.
func texelAt(c spec.Canvas, position, size string) string {
	return "texelFetch(picture, " + c.Choice("edge") + "_texel(" + position + ", " + size + "), 0)"
}

// inside returns the code for a uv at which a picture of the step's size can be sampled, from one that may lie beyond its edges.
func inside(c spec.Canvas, uv string) string {
	if edge := c.Choice("edge"); edge != "wrap" {
		return edge + "_uv(" + uv + ", size)"
	}
	return uv
}

// sampleAt returns the code for the blend of the texels of `picture` round a uv, which may lie beyond its edges.
func sampleAt(c spec.Canvas, uv string) string {
	return "textureLod(picture, " + inside(c, uv) + ", 0.0)"
}

// premultiplied returns a picture with its colours multiplied by alpha, so that they can be averaged.
func premultiplied(c spec.Canvas, p spec.Picture) spec.Picture {
	if p.Type != spec.Color {
		return p
	}
	return c.Draw(stepFrom(p, "return premultiply(texelFetch(picture, texel, 0));", nil, 1))
}

// unpremultiplied undoes premultiplied.
func unpremultiplied(c spec.Canvas, p spec.Picture) spec.Picture {
	if p.Type != spec.Color {
		return p
	}
	return c.Draw(stepFrom(p, "return unpremultiply(texelFetch(picture, texel, 0));", nil, 1))
}

// halvings returns how often a length in uv units can be divided by some factor before it is under a texel, and at least 1.
func halvings(p spec.Picture, length, factor float64) int {
	return int(math.Max(math.Ceil(math.Log(length*float64(max(p.Width, p.Height)))/math.Log(factor)), 1))
}
