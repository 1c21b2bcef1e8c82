package filter

import (
	"math"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// resampling is a step that changes a picture's length on one axis.
type resampling struct {
	axis, length int
	// oldMargin and newMargin count the texels that each picture has beyond each edge of the tile, besides its length.
	oldMargin, newMargin int
	// setup declares `first` and `count`, the old texels that are summed. It sees `x`, the new texel's place among them.
	// weight is the code for the weight of the one that lies `away` from there.
	setup, weight string
	// given is a vec4 of that name for both.
	given [4]float64
	cost  int
}

// step returns the step that gives some code's value, a vec4. The code may use resampled.
func (r resampling) step(c spec.Canvas, p spec.Picture, result string) spec.Step {
	s := stepFrom(p, `vec2 old = vec2(textureSize(picture, 0));
float ratio = (dot(old, axis.xy) - 2.0 * margins.x) / (dot(size, axis.xy) - 2.0 * margins.y);
float x = (dot(vec2(texel), axis.xy) - margins.y + 0.5) * ratio - 0.5 + margins.x;
`+r.setup+`
vec4 sum = vec4(0.0);
float total = 0.0;
for (int n = 0; n < count; n++) {
float away = first + float(n) - x;
float weight = `+r.weight+`;
sum += weight * `+texelAt(c, "mix(vec2(texel), vec2(first + float(n)), axis.xy)", "old")+`;
total += weight;
}
return `+port.Narrow(p.Type, result)+";", numbers{
		"axis": {float64(1 - r.axis), float64(r.axis)}, "margins": {float64(r.oldMargin), float64(r.newMargin)}, "given": r.given,
	}, r.cost)
	if r.axis == 0 {
		s.Width = r.length + 2*r.newMargin
	} else {
		s.Height = r.length + 2*r.newMargin
	}
	return s
}

// resampled is the code for what a resampling has found.
const resampled = "(sum / total)"

func (r resampling) draw(c spec.Canvas, p spec.Picture) spec.Picture {
	return c.Draw(r.step(c, p, resampled))
}

// gaussian blurs a picture by a standard deviation in uv units. A wide blur has
// little detail, so it is worked out at few texels and spread back by a cubic
// B-spline: the cost hardly depends on the width.
func gaussian(c spec.Canvas, p spec.Picture, sigma float64) spec.Picture {
	p, across, up := blurred(c, p, sigma)
	// One spline is drawn even if it only copies, or a drag of the radius would stop to compile it.
	return across.draw(c, up.drawIfShrunk(c, p))
}

// anotherGaussian is gaussian for a filter that calls that too, and so has the spline compiled.
func anotherGaussian(c spec.Canvas, p spec.Picture, sigma float64) spec.Picture {
	p, across, up := blurred(c, p, sigma)
	return across.drawIfShrunk(c, up.drawIfShrunk(c, p))
}

// gaussianInto draws all of a blur but its last step, which it returns, and which gives
// the value of some code. Using the blur there saves a picture of the full size.
func gaussianInto(c spec.Canvas, p spec.Picture, sigma float64, result string) spec.Step {
	p, across, up := blurred(c, p, sigma)
	return across.step(c, up.draw(c, p), result)
}

// drawIfShrunk is draw for one of the splines that blurred returns.
func (r resampling) drawIfShrunk(c spec.Canvas, p spec.Picture) spec.Picture {
	if r.given[0] == 0 {
		return p
	}
	return r.draw(c, p)
}

// blurred returns a blur that may have been shrunk, and the splines that spread it back on each axis.
func blurred(c spec.Canvas, p spec.Picture, sigma float64) (_ spec.Picture, across, up resampling) {
	const (
		// spread is the deviation in texels of the small picture, and cutoff the kernel's end in deviations.
		spread, cutoff = 1.5, 3.5
		splineVariance = 1.0 / 3
		splineReach    = 2
		// tail makes up for what lowering the kernel to end at 0 takes from its width.
		tail = 1.012
	)
	full := [2]int{p.Width, p.Height}
	var shrunk [2]float64
	var margin [2]int
	for axis, length := range full {
		small, own := length, sigma
		if wanted := math.Max(math.Ceil(spread/sigma), 4); wanted < 0.75*float64(length) {
			small, shrunk[axis] = int(wanted), 1
			own = math.Sqrt(sigma*sigma - splineVariance/(wanted*wanted))
			// Beyond a clamped edge the blur goes on changing, so the spline needs texels there.
			if c.Choice("edge") == "clamp" {
				margin[axis] = splineReach
			}
		}
		own = math.Max(own*float64(length)*tail, 0.05)
		reach := math.Ceil(cutoff * own)
		p = resampling{
			axis: axis, length: small, newMargin: margin[axis],
			setup:  "float first = floor(x + 0.5) - given.y;\nint count = 2 * int(given.y) + 1;",
			weight: "max(exp(max(given.x * away * away, -30.0)) - 0.002, 0.0)",
			given:  [4]float64{-0.5 / (own * own), reach}, cost: 8 * int(reach),
		}.draw(c, p)
	}
	spline := func(axis int) resampling {
		return resampling{
			axis: axis, length: full[axis], oldMargin: margin[axis],
			setup:  "float first = given.x > 0.0 ? floor(x) - 1.0 : floor(x + 0.5);\nint count = given.x > 0.0 ? 4 : 1;",
			weight: "cubic_spline(abs(away))",
			given:  [4]float64{shrunk[axis]}, cost: 14,
		}
	}
	return p, spline(0), spline(1)
}

const gaussianGLSL = `float cubic_spline(float x) {
    vec2 t = max(vec2(2.0, 1.0) - x, 0.0);
    return (t.x * t.x * t.x - 4.0 * t.y * t.y * t.y) / 6.0;
}
`
