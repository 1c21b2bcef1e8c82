// Package conversion holds the rules by which a wire turns one type into
// another, as GLSL. Node code and the compiler both write conversions with it.
package conversion

import (
	"strings"

	"noiseloom/nodes/spec"
)

// GLSL returns an expression of one type as another. The expression must need no
// brackets round it. A colour becomes a float through the library's luminance function.
func GLSL(code string, from, to spec.Type) string {
	switch {
	case from == to:
		return code
	case from == spec.Color && to == spec.Float:
		return "luminance(" + code + ")"
	case from > to:
		return Leading(code, to)
	case from == spec.Float && to == spec.Color:
		return "vec4(vec3(" + code + "), 1.0)"
	case from == spec.Float:
		return to.GLSL() + "(" + code + ")"
	}
	padding := []string{"", "", ", 0.0", ", 1.0"}
	return to.GLSL() + "(" + code + strings.Join(padding[from.Size():to.Size()], "") + ")"
}

// Leading returns the first components of a vector, as many as a type has.
func Leading(code string, to spec.Type) string {
	if to.Size() == 4 {
		return code
	}
	return code + "." + "xyz"[:to.Size()]
}
