package codenode

import (
	"fmt"
	"strings"
	"testing"
)

func described(code, list string) string {
	var all []string
	for _, in := range Inputs(code, list) {
		all = append(all, fmt.Sprint(in.TypeName(), " ", in.ID, "=", in.Default, " ", in.Slider))
	}
	return strings.Join(all, "; ")
}

func TestUniformsBecomeInputs(t *testing.T) {
	for _, c := range []struct{ code, list, want string }{
		{"uniform float k = 0.1; k", "", "float k=0.1 {0 1}"},
		{"const float H = 0.5;\n#define N 3\nuniform vec2 at = vec2(-H, N), other; uniform int n = N * 2;", "", "vec2 at=[-0.5, 3] {-1 6}; vec2 other=[0, 0] {0 1}; float n=6 {0 12}"},
		{"shader_type canvas_item; uniform float turn : hint_range(-4, 4.5) = PI / 2.0; uniform vec3 tint : source_color = vec3(1, 0.5, 0); uniform bool on = true;", "",
			"float turn=1.5707964 {-4 4.5}; color tint=[1, 0.5, 0, 1] {0 2}; bool on=true {0 0}"},
		{"uniform vec2 u_resolution, u_mouse; uniform float u_time, time; uniform mat2 m; void main() {}", "", "vec2 mouse=[0, 0] {0 1}"},
		{"uniform float time = 2.0; time", "", "float time=2 {0 4}"},
		{"iMouse + texture(iChannel1, uv)", "mouse", "float mouse=0 {0 1}; color iChannel1=[0, 0, 0, 1] {0 1}; vec2 mouse_2=[0, 0] {0 1}"},
		{"vec4 iMouse = vec4(0); iMouse", "", ""},
		{"#if 0\nuniform float gone;\n#endif\n// uniform float said;\n0", "", ""},
		// The list wins, and no id is given twice or is one of the node's own.
		{"uniform float size = 9, Size = 1, code, _Gain__;", "size = 4", "float size=4 {0 8}; float Size_2=1 {0 2}; float code_2=0 {0 1}; float Gain=0 {0 1}"},
		// Code that is half typed keeps its inputs.
		{"uniform float a = 1;\nfloat f( { é\nuniform float b = ;\nuniform float c = 2; /* open", "", "float a=1 {0 2}; float c=2 {0 4}"},
	} {
		if got := described(c.code, c.list); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.code, got, c.want)
		}
	}
}

func TestACommentDescribesItsUniform(t *testing.T) {
	inputs := Inputs("/** How fast. */\nuniform float speed;\nuniform float size; // How large.", "")
	if inputs[0].Doc != "How fast." || inputs[1].Doc != "How large." {
		t.Errorf("got %+v", inputs)
	}
}
