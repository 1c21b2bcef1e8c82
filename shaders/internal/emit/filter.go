package emit

import (
	"fmt"
	"strings"

	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/ir"
)

// filterReader returns the name of a function that reads a filter's picture at any uv, by bilinear interpolation.
func (e *Emitter) filterReader(f *ir.Field) string {
	if e.filters[f] != "" {
		return e.filters[f]
	}
	t := e.binding.Filter(f)
	corners := []string{t.At("sides.xy"), t.At("sides.zy"), t.At("sides.xw"), t.At("sides.zw")}
	var blend string
	if f.Type == spec.Float {
		blend = e.use("blend_corners") + "(vec4(" + strings.Join(corners, ".x, ") + ".x), p - floor(p))"
	} else {
		blend = e.Convert(e.use("blend_texels")+"("+strings.Join(corners, ", ")+", p - floor(p))", spec.Color, f.Type)
	}
	e.filters[f] = e.Define(f.Type, f.Label()+"_picture", "vec2 uv", fmt.Sprintf(
		"vec2 size = %s;\nvec2 p = uv * size - 0.5;\nivec4 sides = %s(p, size);\nreturn %s;", t.Size, e.use("texels_round"), blend))
	return e.filters[f]
}
