package emit

import (
	"fmt"
	"strings"

	"noiseloom/internal/conversion"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/ir"
)

// Filtered is the code that reaches a filter's finished picture.
type Filtered struct {
	Texels Texels
	// Levels, if set, holds the picture's mip levels, laid out as mip_level in filter.glsl expects.
	Levels *Texels
	// Enlarged says that the picture has fewer texels than the image has pixels.
	Enlarged bool
}

// reading is a field, and whether it is read at another scale than the image's own.
type reading struct {
	field    *ir.Field
	rescaled bool
}

// readingOf returns how a field is read in some scope. The scale matters only to a field that has a filter to resample.
func readingOf(f *ir.Field, rescaled bool) reading {
	return reading{f, rescaled && f.Filtered && f.Resamples() && (f.Sources == nil || !f.Sampled.Discrete)}
}

// readFilter returns the code for a filter's picture at the scope's place.
func (e *Emitter) readFilter(r reading) string {
	if e.filters[r] == "" {
		f, picture := r.field, e.binding.Filter(r.field, r.rescaled)
		switch {
		case f.Sampled.Discrete:
			uv := "place.uv"
			if f.Edge() != "wrap" {
				uv = e.use(f.Edge()+"_uv") + "(place.uv, " + picture.Texels.Size + ")"
			}
			e.filters[r] = e.reader(f, SampledPicture{Texels: picture.Texels}, e.unblended(f, picture.Texels)) + "(" + uv + ")"
		case picture.Levels != nil || picture.Enlarged && f.Resamples():
			e.filters[r] = e.Define(f.Type, f.Label()+"_resampled", "vec2 uv, vec2 footprint", e.resampled(f, picture)) + "(place.uv, place.pixel * place.sides)"
		default:
			e.filters[r] = e.Define(f.Type, f.Label()+"_picture", "vec2 uv", e.bilinear(f, picture.Texels)) + "(place.uv)"
		}
	}
	return e.filters[r]
}

// bilinear returns the body of a function that blends the four texels round `uv`.
func (e *Emitter) bilinear(f *ir.Field, t Texels) string {
	sides := e.use("texels_round") + "(p, size)"
	if f.Edge() != "wrap" {
		sides = fmt.Sprintf("ivec4(%s(floor(p), size), %[1]s(floor(p) + 1.0, size))", e.use(f.Edge()+"_texel"))
	}
	corners := []string{t.At("sides.xy"), t.At("sides.zy"), t.At("sides.xw"), t.At("sides.zw")}
	var blend string
	if f.Type == spec.Float {
		blend = e.use("blend_corners") + "(vec4(" + strings.Join(corners, ".x, ") + ".x), p - floor(p))"
	} else {
		blend = conversion.Leading(e.asNormals(f, e.use("blend_texels")+"("+strings.Join(corners, ", ")+", p - floor(p))"), f.Type)
	}
	return fmt.Sprintf("vec2 size = %s;\nvec2 p = uv * size - 0.5;\nivec4 sides = %s;\nreturn %s;", t.Size, sides, blend)
}

// resampled returns the body of a function that gives a picture's mean over a `footprint` round `uv`,
// or follows a smooth curve through the texels where they are larger than that.
func (e *Emitter) resampled(f *ir.Field, picture Filtered) string {
	size, texel := "vec2 size = "+picture.Texels.Size+";", picture.Texels.At("xy")
	if levels := picture.Levels; levels != nil {
		size = fmt.Sprintf("vec4 level = %s(footprint, %s, %s);\nvec2 size = level.xy;", e.use("mip_level"), picture.Texels.Size, levels.Size)
		texel = "level.z < 0.0 ? " + texel + " : " + levels.At("(xy + ivec2(level.zw))")
	}
	var declareWeighed, addWeighed, useWeighed string
	if !f.Opaque {
		declareWeighed, addWeighed = "vec4 weighed = vec4(0.0);\n", "weighed += weight * "+e.use("premultiply")+"(tap);\n"
		useWeighed = "sum = weighed.a > 1.0e-3 ? vec4(weighed.rgb / weighed.a, sum.a) : sum;\n"
	}
	return size + `
vec2 p = uv * size - 0.5;
vec2 width = min(footprint * size, 16.0);
ivec4 window = ` + e.use("texel_window") + `(p, width);
// The curve may overshoot its texels, but not out of 0 to 1.
vec4 low = vec4(0.0);
vec4 high = vec4(1.0);
vec4 sum = vec4(0.0);
float total = 0.0;
` + declareWeighed + `for (int y = 0; y < window.w; y++) {
for (int x = 0; x < window.z; x++) {
vec2 position = vec2(window.xy + ivec2(x, y));
ivec2 xy = ` + e.use(f.Edge()+"_texel") + `(position, size);
vec4 tap = ` + texel + `;
float weight = ` + e.use("texel_weight") + `(position - p, width);
sum += weight * tap;
total += weight;
` + addWeighed + `low = min(low, tap);
high = max(high, tap);
}
}
sum /= max(total, 1.0e-6);
` + useWeighed + "return " + conversion.Leading(e.asNormals(f, "clamp(sum, low, high)"), f.Type) + ";"
}

// asNormals returns a vec4 that was blended from a filter's texels round `uv`. If they are
// normals, it has unit length, and is flipped where the picture is a mirror image.
func (e *Emitter) asNormals(f *ir.Field, value string) string {
	if f.Green == 0 {
		return value
	}
	if f.Edge() == "mirror" {
		value = e.use("mirrored_normal") + "(" + value + ", uv)"
	}
	return e.use("unit_normal") + "(" + value + ")"
}
