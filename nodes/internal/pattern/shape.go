package pattern

import (
	"noiseloom/graph"
	"noiseloom/internal/role"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Shape draws one figure.
var Shape = &spec.Node{
	Type: "shape", Label: "Shape", Category: spec.Pattern,
	Doc:      "A circle, box, polygon, star or ring, as a mask and as a distance.",
	Synonyms: []string{"circle", "square", "polygon", "star", "ring", "sdf"},
	Inputs: []spec.Input{
		port.UV(),
		port.Choice("shape", "circle", "The figure.", []string{"circle", "box", "polygon", "star", "ring"}),
		port.Float("radius", 0.35, "The distance from the middle to the corners, or to a box's sides, in pictures.", port.Slide(0, 0.5), port.Limit(0, 100), port.As(role.Radius)),
		port.Float("aspect", 1, "The box's height, as a share of its width.", port.Slide(0, 2), port.Limit(0, 100), port.When("shape", "box"), port.As(role.ShareOfRadius)),
		port.Count("sides", 5, 3, 64, "The number of corners or points.", port.Slide(3, 12), port.When("shape", "polygon", "star")),
		port.Float("inner", 0.5, "The radius of the ring's hole or of the star's notches, as a share of the whole.", port.Unit, port.When("shape", "star", "ring"), port.As(role.ShareOfRadius)),
		port.Float("corner", 0, "How round the corners are, as a share of the radius.", port.Unit, port.When("shape", "box", "polygon", "star")),
		port.Angle("rotation", 0, "How far it is turned anticlockwise, in degrees.", port.When("shape", "box", "polygon", "star"), port.AsAngle),
		port.Center("The middle of the figure."),
		port.Softness("The width over which the mask fades, in pictures.", port.Slide(0, 0.5)),
		port.Tile(),
	},
	Outputs: []spec.Output{
		port.Out("mask", spec.Float, "1 inside, and 0 outside."),
		port.Out("distance", spec.Float, "The distance to the outline, in pictures: negative inside."),
	},
	Code: func(v spec.Variant) string {
		const turned = "rotate_degrees(q, -rotation)"
		figure := map[string]string{
			"circle":  "length(q) - radius",
			"ring":    "abs(length(q) - 0.5 * radius * (1.0 + inner)) - 0.5 * radius * (1.0 - inner)",
			"box":     "box_distance(" + turned + ", radius * vec2(1.0, aspect), corner * radius)",
			"polygon": "star_distance(" + turned + ", sides, radius * (1.0 - corner), cos(0.5 * TURN / float(sides))) - corner * radius",
			"star":    "star_distance(" + turned + ", sides, radius * (1.0 - corner), inner) - corner * radius",
		}[v.Choice("shape")]
		code := "vec2 q = uv - center;\nvec2 nearest = q;\nfloat away = " + figure + ";\n"
		if v.Flag("tile") {
			code = `// A large or lopsided figure reaches in from the four nearest tiles.
float away = 1.0e6;
vec2 nearest = vec2(0.0);
for (int n = 0; n < 4; n++) {
vec2 q = fract(uv - center) - vec2(float(n & 1), float(n >> 1));
float outside = ` + figure + `;
nearest = outside < away ? q : nearest;
away = min(away, outside);
}
`
		}
		if v.Output() == "distance" {
			return code + "return away;"
		}
		return code + shapeEdge(v) + "\nreturn soft_coverage(edge.x, softness, edge.y);"
	},
	GLSL: `// The signed distance to a star with a point straight up. Its notches lie at a share of the radius.
float star_distance(vec2 p, int points, float radius, float notch) {
    float sector = 1.0 / float(points);
    vec2 q = length(p) * direction_of(abs(fract(turns_of(p.yx) / sector + 0.5) - 0.5) * sector) - vec2(radius, 0.0);
    vec2 edge = radius * (notch * direction_of(0.5 * sector) - vec2(1.0, 0.0));
    float away = length(q - edge * clamp(dot(q, edge) / max(dot(edge, edge), 1.0e-18), 0.0, 1.0));
    return edge.x * q.y - edge.y * q.x > 0.0 ? -away : away;
}

// A normal, of any length, of the side of such a star that is nearest to p.
vec2 star_normal(vec2 p, int points, float notch) {
    float sector = 1.0 / float(points);
    float sectors = turns_of(p.yx) / sector;
    float tip = floor(sectors + 0.5);
    vec2 normal = perpendicular(notch * direction_of(0.5 * sector) - vec2(1.0, 0.0));
    return turn_by(vec2(normal.x, sectors < tip ? -normal.y : normal.y), direction_of(tip * sector)).yx;
}
`,
	Cost:   10,
	Sample: map[string]graph.Value{"shape": graph.Text("star"), "radius": graph.Number(0.42)},
}

// shapeEdge returns the statements that declare `edge`, as limiting_edge has it, for a place that is `away`
// outside the figure and at the offset `nearest` from its middle.
func shapeEdge(v spec.Variant) string {
	const upright = "vec2 turn = direction_of(rotation / 360.0);\nvec2 upright = turn_by(nearest, vec2(turn.x, -turn.y));\n"
	across := func(normal string) string { return "vec3 edge = vec3(-away, pixel_along(place, " + normal + "), 0.0);" }
	switch v.Choice("shape") {
	case "polygon":
		return upright + across("turn_by(star_normal(upright, sides, cos(0.5 * TURN / float(sides))), turn)")
	case "star":
		return upright + across("turn_by(star_normal(upright, sides, inner), turn)")
	case "box":
		return upright + across("turn_by(box_normal(upright, radius * vec2(1.0, aspect), corner * radius), turn)") + `
vec2 within = radius * vec2(1.0, aspect) - abs(upright);
edge = limiting_edge(edge, vec3(within.x, pixel_along(place, turn), 0.0), softness);
edge = limiting_edge(edge, vec3(within.y, pixel_along(place, perpendicular(turn)), 0.0), softness);`
	}
	return across("nearest")
}
