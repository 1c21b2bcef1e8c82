package codenode

import "noiseloom/internal/glsl"

// godotGiven holds the built-ins of Godot's canvas_item and spatial shaders, as on a flat quad that fills the view. Its v runs downward.
var godotGiven = []binding{
	{"const float", "E", "2.71828183"},
	{"float", "TIME", "u_time"},
	{"vec2", "UV", "vec2(place.uv.x, 1.0 - place.uv.y)"},
	{"vec2", "UV2", "vec2(place.uv.x, 1.0 - place.uv.y)"},
	{"vec2", "SCREEN_UV", "vec2(place.uv.x, 1.0 - place.uv.y)"},
	{"vec4", "FRAGCOORD", "vec4(vec2(place.uv.x, 1.0 - place.uv.y) * u_resolution, 0.5, 1.0)"},
	{"vec2", "VIEWPORT_SIZE", "u_resolution"},
	{"vec2", "SCREEN_PIXEL_SIZE", "1.0 / u_resolution"},
	{"vec2", "TEXTURE_PIXEL_SIZE", "1.0 / u_resolution"},
	{"vec4", "COLOR", "vec4(1.0)"},
	{"vec3", "ALBEDO", "vec3(1.0)"},
	{"float", "ALPHA", "1.0"},
	{"vec3", "EMISSION", "vec3(0.0)"},
	{"vec3", "NORMAL", "vec3(0.0, 0.0, 1.0)"},
	{"vec3", "TANGENT", "vec3(1.0, 0.0, 0.0)"},
	{"vec3", "BINORMAL", "vec3(0.0, 1.0, 0.0)"},
	{"vec3", "VIEW", "vec3(0.0, 0.0, 1.0)"},
	{"bool", "FRONT_FACING", "true"},
	{"bool", "OUTPUT_IS_SRGB", "true"},
	{"mat4", "MODEL_MATRIX", "mat4(1.0)"},
	{"mat4", "VIEW_MATRIX", "mat4(1.0)"},
	{"mat4", "INV_VIEW_MATRIX", "mat4(1.0)"},
	{"mat4", "MODELVIEW_MATRIX", "mat4(1.0)"},
	{"mat4", "PROJECTION_MATRIX", "mat4(1.0)"},
	// What a material says of its surface can be written, and is not drawn.
	{"vec3", "NORMAL_MAP", "vec3(0.5, 0.5, 1.0)"},
	{"vec3", "BACKLIGHT", "vec3(0.0)"},
	{"float", "NORMAL_MAP_DEPTH", "1.0"},
	{"float", "ROUGHNESS", "1.0"},
	{"float", "METALLIC", "0.0"},
	{"float", "SPECULAR", "0.5"},
	{"float", "AO", "1.0"},
	{"float", "AO_LIGHT_AFFECT", "0.0"},
	{"float", "RIM", "0.0"},
	{"float", "RIM_TINT", "0.0"},
	{"float", "CLEARCOAT", "0.0"},
	{"float", "CLEARCOAT_ROUGHNESS", "0.0"},
	{"float", "ALPHA_SCISSOR_THRESHOLD", "0.0"},
}

// chooseGodotEntry runs vertex and fragment at each pixel. A spatial shader shows as it would under an even white light.
func (r *reading) chooseGodotEntry(s *glsl.Snippet) {
	vertex, result := binding{"vec2", "VERTEX", "FRAGCOORD.xy"}, "COLOR"
	if r.Mentions["ALBEDO"] || r.Mentions["EMISSION"] || r.Mentions["spatial"] && !r.Mentions["canvas_item"] {
		vertex, result = binding{"vec3", "VERTEX", "vec3(place.uv - 0.5, 0.0)"}, "vec4(ALBEDO + EMISSION, ALPHA)"
	}
	if !r.binds(vertex.name) {
		s.Given += declarations([]binding{vertex})
	}
	if r.Voids["vertex"] {
		s.Entry = "vertex(); "
	}
	s.EntryPoint, s.Entry, s.LeftOut = "fragment", s.Entry+"fragment(); return "+result+";", "light"
}
