package ir

import "noiseloom/nodes/spec"

// Green tells a node's code whether its output holds normals, as Field.Green does.
func (v variant) Green() int { return v.green }

// matchGreens turns over the green of each input that holds normals of the other convention than the field's own.
func (f *Field) matchGreens() {
	for _, a := range f.Args {
		if a.From != nil && a.Type >= spec.Vec3 && a.From.Green*f.Green < 0 {
			a.From = f.instance.flipped(a.From)
		}
	}
}

// flipped returns a field of some normals with their green the other way.
func (n *instance) flipped(normals *Field) *Field {
	f := n.newField(normals.Type)
	code := "return vec3(normals.x, 1.0 - normals.y, normals.z);"
	if f.Type == spec.Color {
		code = "return vec4(normals.x, 1.0 - normals.y, normals.zw);"
	}
	f.Code, f.Green, f.Opaque = FragmentOf(code), -normals.Green, normals.Opaque
	f.Args = []*Arg{{Input: &spec.Input{}, Name: "normals", Type: f.Type, From: normals}}
	f.finish()
	return f
}
