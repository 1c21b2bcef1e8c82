package fractal

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Sierpinski cuts ever smaller holes out of a triangle or a square.
var Sierpinski = &spec.Node{
	Type: "sierpinski", Label: "Sierpinski", Category: spec.Fractal,
	Doc:      "Sierpinski's triangle or carpet: holes within holes.",
	Synonyms: []string{"gasket", "carpet", "menger"},
	Inputs: []spec.Input{
		port.UV(),
		port.Choice("shape", "triangle", "What the holes are cut from.", []string{"triangle", "carpet"}),
		port.Count("depth", 4, 1, 10, "How many times smaller holes are cut."),
		port.Tile(),
	},
	Outputs: port.Only(spec.Float, "1 on the figure, and 0 in its holes."),
	Code: func(v spec.Variant) string {
		code := "vec2 p = uv;\n"
		if v.Flag("tile") {
			code = "vec2 p = fract(uv);\n"
		}
		if v.Choice("shape") == "carpet" {
			code += "float left = 1.0;\nvec2 pixel = place.pixel * place.sides;\n"
			if !v.Flag("tile") {
				code += "left = coverage(-box_distance(p - 0.5, vec2(0.5), 0.0), pixel_along(place, box_normal(p - 0.5, vec2(0.5), 0.0)));\n"
			}
			return code + `float scale = 1.0;
for (int level = 0; level < depth; level++) {
vec2 q = p * scale - 1.0 / 3.0;
left *= 1.0 - pulse_coverage(q.x, 1.0 / 3.0, pixel.x * scale) * pulse_coverage(q.y, 1.0 / 3.0, pixel.y * scale);
scale *= 3.0;
}
return left;`
		}
		return code + `// These measure along two sides of a triangle that is 0.96 wide and 0.83 high.
float up = (p.y - 0.0843) / 0.8314;
vec2 q = vec2((p.x - 0.02) / 0.96 - 0.5 * up, up);
// The pixel's extent across the left, bottom and right sides.
vec3 pixel = vec3(pixel_along(place, vec2(1.732, -1.0)), place.pixel * place.sides.y, pixel_along(place, vec2(1.732, 1.0))) / 0.8314;
float left = min(min(coverage(q.x, pixel.x), coverage(q.y, pixel.y)), coverage(1.0 - q.x - q.y, pixel.z));
for (int level = 0; level < depth; level++) {
// Step into the nearest corner's triangle. The hole is what lies in none.
q *= 2.0;
pixel *= 2.0;
float rest = 2.0 - q.x - q.y;
float most = max(max(q.x, q.y), rest);
float solid = max(max(coverage(q.x - 1.0, pixel.x), coverage(q.y - 1.0, pixel.y)), coverage(rest - 1.0, pixel.z));
left *= mix(solid, 0.75, smoothstep(0.3, 1.0, least_of(pixel.xyzz)));
q -= most == q.x ? vec2(1.0, 0.0) : (most == q.y ? vec2(0.0, 1.0) : vec2(0.0));
}
return left;`
	},
	Cost: 4, Repeats: "depth",
}
