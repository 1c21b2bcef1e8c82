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

// like returns a step that draws a picture of p's size and type, from p as `picture`.
func like(p spec.Picture, code string, given numbers, cost int) spec.Step {
	return spec.Step{Width: p.Width, Height: p.Height, Type: p.Type, Code: code, Pictures: pictures{"picture": p}, Numbers: given, Cost: cost}
}

// weighed returns a picture with its colours multiplied by alpha, so that they can be averaged.
func weighed(c spec.Canvas, p spec.Picture) spec.Picture {
	if p.Type != spec.Color {
		return p
	}
	return c.Draw(like(p, "return premultiply(texelFetch(picture, texel, 0));", nil, 1))
}

// straight undoes weighed.
func straight(c spec.Canvas, p spec.Picture) spec.Picture {
	if p.Type != spec.Color {
		return p
	}
	return c.Draw(like(p, "return unpremultiply(texelFetch(picture, texel, 0));", nil, 1))
}

// along returns a step that changes a picture's length on one axis. Its code sums
// `weight` times `tap` over the old texels n from `first`, `count` of them, which
// the setup declares knowing `x`, the new texel's place among the old.
func along(p spec.Picture, axis, length int, setup, weight string, given [4]float64, cost int) spec.Step {
	s := like(p, `vec2 old = vec2(textureSize(picture, 0));
float x = (dot(vec2(texel), axis.xy) + 0.5) * dot(old / size, axis.xy) - 0.5;
`+setup+`
vec4 sum = vec4(0.0);
float total = 0.0;
for (int n = 0; n < count; n++) {
float away = first + float(n) - x;
float weight = `+weight+`;
sum += weight * texelFetch(picture, wrap_texel(mix(vec2(texel), vec2(first + float(n)), axis.xy), old), 0);
total += weight;
}
return `+port.Narrow(p.Type, "(sum / total)")+";", numbers{"axis": {float64(1 - axis), float64(axis)}, "given": given}, cost)
	if axis == 0 {
		s.Width = length
	} else {
		s.Height = length
	}
	return s
}

// gaussian blurs a picture by a standard deviation in uv units. A wide blur has
// little detail, so it is worked out at few texels and spread back by a cubic
// B-spline: the cost hardly depends on the width.
func gaussian(c spec.Canvas, p spec.Picture, sigma float64) spec.Picture {
	const (
		// spread is the deviation in texels of the small picture, and cutoff the kernel's end in deviations.
		spread, cutoff = 1.5, 3.5
		splineVariance = 1.0 / 3
		// tail makes up for what lowering the kernel to end at 0 takes from its width.
		tail = 1.012
	)
	full := [2]int{p.Width, p.Height}
	var shrunk [2]float64
	for axis, length := range full {
		small, own := length, sigma
		if wanted := math.Max(math.Ceil(spread/sigma), 4); wanted < 0.75*float64(length) {
			small, shrunk[axis] = int(wanted), 1
			own = math.Sqrt(sigma*sigma - splineVariance/(wanted*wanted))
		}
		own = math.Max(own*float64(length)*tail, 0.05)
		reach := math.Ceil(cutoff * own)
		p = c.Draw(along(p, axis, small, "float first = floor(x + 0.5) - given.y;\nint count = 2 * int(given.y) + 1;",
			"max(exp(max(given.x * away * away, -30.0)) - 0.002, 0.0)", [4]float64{-0.5 / (own * own), reach}, 8*int(reach)))
	}
	for _, axis := range []int{1, 0} {
		p = c.Draw(along(p, axis, full[axis], "float first = given.x > 0.0 ? floor(x) - 1.0 : floor(x + 0.5);\nint count = given.x > 0.0 ? 4 : 1;",
			"cubic_spline(abs(away))", [4]float64{shrunk[axis]}, 14))
	}
	return p
}

const stepsGLSL = `float cubic_spline(float x) {
    vec2 t = max(vec2(2.0, 1.0) - x, 0.0);
    return (t.x * t.x * t.x - 4.0 * t.y * t.y * t.y) / 6.0;
}
`

// halvings returns how often a length in uv units can be divided by some factor before it is under a texel, and at least 1.
func halvings(p spec.Picture, length, factor float64) int {
	return int(math.Max(math.Ceil(math.Log(length*float64(max(p.Width, p.Height)))/math.Log(factor)), 1))
}
