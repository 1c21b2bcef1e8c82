package port

import (
	"strconv"

	"noiseloom/nodes/spec"
)

// Greens gives, for the answers to a choice of normal formats, what spec.Output.Green returns.
var Greens = map[string]int{"opengl": 1, "directx": -1}

// KeepingNormals returns outputs of which the first holds normals whenever the node's pictures do.
func KeepingNormals(outputs []spec.Output) []spec.Output {
	outputs[0].Green = func(_ spec.Settings, given int) int { return given }
	return outputs
}

// Green returns what spec.Output.Green gave for the output that is being written.
// The compiler's variants know it, but the Variant interface cannot gain a method.
func Green(v spec.Variant) int {
	if known, ok := v.(interface{ Green() int }); ok {
		return known.Green()
	}
	return 0
}

// Renormalized returns the code for an average of the node's pictures, with unit length again if they are normals.
func Renormalized(v spec.Variant, code string) string {
	if Green(v) == 0 {
		return code
	}
	return Narrow(v.Type(), "unit_normal("+Widen(v.Type(), code)+")")
}

// Turned returns the code for a value that was read through a mapping, turned with it
// if it is a normal. The Jacobian is the code for a vec4, as in Mapping.
func Turned(v spec.Variant, code, jacobian string) string {
	if Green(v) == 0 {
		return code
	}
	return Narrow(v.Type(), "turned_normal("+Widen(v.Type(), code)+", "+jacobian+", "+strconv.Itoa(Green(v))+".0)")
}
