package plan

import (
	"image"
	"math"

	"noiseloom/internal/conversion"
	"noiseloom/internal/pass"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/ir"
)

// FilterPicture is what a shader reads of a filter.
type FilterPicture struct {
	Full pass.Input
	// Levels holds its mip levels. It has no pass if the picture is read at the image's own scale.
	Levels pass.Input
	// Enlarged says that Full has fewer texels than the image has pixels.
	Enlarged bool
}

// mostDetail is the longer side up to which a linked image keeps more texels than are drawn, for a zoom to show.
const mostDetail = 4096

// Filter returns the finished picture of a filter, for reading at the image's own scale or at any.
func (pl *Planner) Filter(f *ir.Field, rescaled bool) FilterPicture {
	id := filterRead{f, rescaled}
	result, known := pl.filters[id]
	if known {
		return result
	}
	c := &filterCanvas{Variant: f.Variant(), planner: pl, field: f}
	whole, p := pl.options.Whole, f.Spec.Filter(c)
	switch {
	case f.Sampled.Discrete:
		// Its texels are never averaged.
	case rescaled:
		detail := max(float64(mostDetail)/float64(max(whole.X, whole.Y)), 1)
		p = c.shrunk(p, image.Pt(int(detail*float64(whole.X)+0.5), int(detail*float64(whole.Y)+0.5)))
		levels := c.levels(p)
		result.Levels = c.pictures[levels.Index]
	default:
		p = c.shrunk(p, whole)
	}
	result.Full, result.Enlarged = c.pictures[p.Index], p.Width < whole.X || p.Height < whole.Y
	pl.filters[id] = result
	return result
}

// filterRead is the arguments of Planner.Filter.
type filterRead struct {
	field    *ir.Field
	rescaled bool
}

// shrunk returns a picture that is no larger than some size, each texel the mean of those that it covers.
func (c *filterCanvas) shrunk(p spec.Picture, most image.Point) spec.Picture {
	if p.Width > most.X {
		p = c.drawWith(shrink(p, most.X, p.Height))
	}
	if p.Height > most.Y {
		p = c.drawWith(shrink(p, p.Width, most.Y))
	}
	return p
}

// shrink returns the step that makes a picture shorter along one axis.
func shrink(p spec.Picture, width, height int) spec.Step {
	axis := [4]float64{0, 1}
	if width != p.Width {
		axis = [4]float64{1, 0}
	}
	return spec.Step{
		Width: width, Height: height, Type: p.Type, Pictures: map[string]spec.Picture{"picture": p}, Numbers: map[string][4]float64{"axis": axis},
		Cost: 4 * (1 + p.Width/width*p.Height/height),
		Code: `vec2 old = vec2(textureSize(picture, 0));
float ratio = dot(old / size, axis.xy);
float start = dot(vec2(texel), axis.xy) * ratio;
vec4 sum = vec4(0.0);
vec4 plain = vec4(0.0);
for (float x = floor(start); x < start + ratio; x += 1.0) {
float share = (min(x + 1.0, start + ratio) - max(x, start)) / ratio;
vec4 tap = texelFetch(picture, wrap_texel(mix(vec2(texel), vec2(x), axis.xy), old), 0);
sum += share * premultiply(tap);
plain += share * tap;
}
return ` + conversion.Leading("(sum.a > 0.0 ? unpremultiply(sum) : plain)", p.Type) + ";",
	}
}

// levels returns a picture's mip levels in one picture, which any export target can load. The sides of the largest
// are the powers of two nearest to half the picture's. The others follow it along its longer side, down to one texel.
func (c *filterCanvas) levels(p spec.Picture) spec.Picture {
	half := func(side int) int { return 1 << max(int(math.Round(math.Log2(float64(side))))-1, 0) }
	largest := c.shrunk(p, image.Pt(half(p.Width), half(p.Height)))
	return c.withSmallerLevels(largest, largest.Width >= largest.Height)
}

// withSmallerLevels returns a level with all smaller ones to its right, or else above it.
func (c *filterCanvas) withSmallerLevels(level spec.Picture, toRight bool) spec.Picture {
	if level.Width == 1 && level.Height == 1 {
		return level
	}
	rest := c.withSmallerLevels(c.shrunk(level, image.Pt(max(level.Width/2, 1), max(level.Height/2, 1))), toRight)
	start := image.Pt(0, level.Height)
	if toRight {
		start = image.Pt(level.Width, 0)
	}
	return c.drawWith(spec.Step{
		Width: max(level.Width, start.X+rest.Width), Height: max(level.Height, start.Y+rest.Height), Type: level.Type, Cost: 3,
		Pictures: map[string]spec.Picture{"level": level, "rest": rest}, Numbers: map[string][4]float64{"start": {float64(start.X), float64(start.Y)}},
		Code: `vec2 past = vec2(texel) - start.xy;
vec4 first = texelFetch(level, clamp_texel(vec2(texel), vec2(textureSize(level, 0))), 0);
vec4 later = texelFetch(rest, clamp_texel(past, vec2(textureSize(rest, 0))), 0);
return ` + conversion.Leading("(min(past.x, past.y) < 0.0 ? first : later)", level.Type) + ";",
	})
}
