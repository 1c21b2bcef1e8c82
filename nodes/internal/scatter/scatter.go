// Package scatter holds the nodes that stamp a picture many times. They differ in
// their layout, which says where the stamps lie, and share all else.
package scatter

import (
	"slices"
	"strings"

	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// distribution is the code that says where a node's stamps lie. A stamp is named by `vec3 key`.
type distribution struct {
	version look.Version
	// count is the number of stamps to try at each place, times the count input `times`.
	count int
	times string
	// candidate declares the key of the stamp that try number `i` is about, and `bool spare`, true once no stamps are left.
	candidate func(v spec.Variant) string
	// place declares, from the key: the stamp's `uvec4 hashes`, with `luck` and `more` as luckFrom has them; `vec2 away`, the way from
	// its middle to the place in uv units; `vec2 middle`, that point within the tile; `float side`, its
	// width, and `float widest`, the most that a map can make of that; and `float facing`, its turn in degrees.
	place func(v spec.Variant) string
	// kept is the code for a vec3 from which recalled gets the key again, at the same place in any tile.
	kept, recalled func(v spec.Variant) string
	// past is the condition on which a candidate cannot count, and within the code for how far inside any further limit the place is.
	past, within string
	// zoom returns the share of the picture's width that a stamp takes, at most.
	zoom func(bounds port.Bounds) float64
}

// luckFrom declares a stamp's random numbers. Those of `luck` are for its position, size and
// brightness, and those of `more` for its turn, its presence, its id and its picture.
const luckFrom = "vec4 luck = unit_floats(hashes);\nvec4 more = unit_floats(hashes << 16u);\n"

// describe finishes a node that has its words and the inputs of its layout.
func describe(t spec.Node, l distribution) *spec.Node {
	t.Category, t.Cost = spec.Pattern, 8
	t.Inputs = slices.Concat([]spec.Input{port.Source("The picture to stamp. One whole tile of it is one stamp.", port.Sampled)}, t.Inputs, mapInputs(), sheetInputs())
	t.Outputs = port.KeepingNormals([]spec.Output{
		{ID: "out", Label: "Out", Type: spec.Any, Doc: "The stamps. Between coloured ones it is see-through.", Opaque: func(spec.Proof) bool { return false }},
		port.Discrete("random", spec.Float, "A random value for the stamp on top: the highest, or with Over the last. Between stamps it is 0, as all below are."),
		port.Discrete("uv", spec.Vec2, "Where the stamp on top is read. Wire it to a Sample to give each stamp a second picture."),
		port.Discrete("center", spec.Vec2, "The middle of the stamp on top."),
		port.Discrete("choice", spec.Float, "Which of the wired stamps lies on top: 1, 2, 3 or 4."),
		port.Out("color", spec.Color, "The Color map at the middle of the stamp on top, and see-through between stamps."),
	})
	t.Parts = append(sheetParts(), port.Discrete("top", spec.Color, "The key of the stamp on top, as the layout keeps it, and its height."))
	t.Taps, t.Code = l.taps, l.code
	t.Footprint = func(input string, bounds port.Bounds) spec.Footprint {
		part, read, inPart := strings.Cut(input, ".")
		if !inPart {
			read = part
		} else if across := sheetSide(part); across > 1 {
			return spec.Footprint{Kind: spec.ReadsStamps, Zoom: 1 / float64(across)}
		}
		return spec.Footprint{Kind: spec.ReadsStamps, Zoom: l.zoom(bounds) * float64(sheetSide(read)), Tiling: port.TilesIf(bounds, spec.TilesAlways)}
	}
	return &t
}

// variationInputs returns the inputs that every layout has for how stamps differ and combine.
func variationInputs(turns float64) []spec.Input {
	return []spec.Input{
		port.Angle("rotation", 0, "How far every stamp is turned anticlockwise, in degrees."),
		port.Float("rotation_variation", turns, "How far a stamp may turn from that, in whole turns.", port.Unit, port.Named("Turn variation")),
		port.Float("brightness_variation", 0.5*turns, "How much darker, or lower, a stamp may be.", port.Unit, port.Named("Light variation")),
		port.Choice("blend", "max", "How stamps that overlap are combined. Lighten stacks them by height.", []string{"max:Lighten", "add", "over"}),
		port.Seed(), port.Tile(),
	}
}

func mapInputs() []spec.Input {
	const once = " It is read once for each stamp, at its middle."
	return []spec.Input{
		port.Float("density_map", 1, "Multiplies the density."+once, port.Lookup),
		port.Float("size_map", 1, "Multiplies the size."+once, port.Lookup),
		port.Float("rotation_map", 0, "Adds to the rotation, in whole turns."+once, port.Lookup),
		port.Float("brightness_map", 1, "Multiplies the brightness, or height."+once, port.Lookup),
		port.Color("color_map", "#ffffff", "Tints coloured stamps, and gives the output Color."+once, port.Lookup),
	}
}

// mapped returns the code for a map at the stamp's middle between two other pieces of code, or nothing if the map is not given.
func mapped(v spec.Variant, before, id, after string) string {
	if !port.Given(v, id) {
		return ""
	}
	return before + id + "_at(moved_place(place, middle))" + after
}

// placed returns the statements that follow a layout's place, and declare `p`: the place in the stamp, from -0.5 to 0.5.
func placed(v spec.Variant) string {
	return mapped(v, "side = clamp(side * ", "size_map", ", 1.0e-7, widest);\n") +
		"vec2 turn = direction_of((-facing - 360.0 * rotation_variation * (more.x - 0.5)) / 360.0" + mapped(v, " - ", "rotation_map", "") + `);
vec2 p = turn_by(away, turn) / side;
`
}

// sharesTop reports whether the stamps' own picture is just the height of the one on top.
func (l distribution) sharesTop(v spec.Variant) bool {
	return l.version >= look.V2 && v.Type() == spec.Float && v.Choice("blend") == "max"
}

// blendsIDs reports whether the output is version 1's Random, which blends the values of stamps that are about as bright.
func (l distribution) blendsIDs(v spec.Variant) bool {
	return l.version < look.V2 && v.Output() == "random"
}

func (l distribution) taps(v spec.Variant) spec.Sampling {
	switch out := v.Output(); {
	case sheetSide(out) > 1:
		return sheetTaps(v)
	case out != "top" && !l.blendsIDs(v) && (out != "out" || l.sharesTop(v)):
		return spec.Sampling{}
	}
	sheet := sheetOf(v)
	state, fold := l.stacking(v)
	found := l.candidate(v)
	reach := "side"
	if port.Given(v, "size_map") {
		reach = "widest"
	}
	absent := "more.y >= density || "
	if port.Given(v, "density_map") {
		absent = ""
	}
	return spec.Sampling{State: []spec.Variable{state}, Stages: []spec.Stage{{
		Input: sheet.input, Count: l.count, Times: l.times, When: "covered > 0.0", Fold: fold,
		// However it is turned, a stamp lies within the circle through its corners.
		Cull: found + "if (spare) {\nbreak;\n}\n" + l.place(v) + "bool culled = " + absent + l.past + "dot(away, away) > 0.501 * " + reach + " * " + reach + ";",
		Place: found + l.place(v) + placed(v) + `vec4 jacobian = turn_jacobian(turn) / side;
float inside = min((0.5 - max(abs(p.x), abs(p.y))) * side, ` + l.within + `);
bool present = more.y < density` + mapped(v, " * ", "density_map", "") + `;
float covered = present ? clamp(inside / max(pixel_along(place, abs(p.x) > abs(p.y) ? jacobian.xy : jacobian.zw), 1.0e-9), 0.0, 1.0) : 0.0;
` + sheet.place(),
	}}}
}

// stacking returns the state, and the code that adds a stamp to those before it.
func (l distribution) stacking(v spec.Variant) (state spec.Variable, fold string) {
	t, blend := v.Type(), v.Choice("blend")
	light := "(1.0 - brightness_variation * luck.w)" + mapped(v, " * ", "brightness_map", "")
	state = spec.Variable{Type: t, Name: "sum", Init: port.Fill(t, "0.0")}
	if port.Green(v) != 0 {
		// Normals turn with their stamp. They cannot be darkened or added up, so each lies over the last, on flat ground.
		fold, light, blend = "tap = "+port.Turned(v, "tap", "jacobian")+";\n", "1.0", "over"
		state.Init = port.Narrow(t, "vec4(0.5, 0.5, 1.0, 1.0)")
	} else if t >= spec.Vec3 && v.Output() == "out" {
		fold = mapped(v, "tap *= ", "color_map", "."+"xyzw"[:t.Size()]+";\n")
	}
	if t == spec.Color {
		fold += "vec4 stamp = premultiply(vec4(tap.rgb * " + light + ", tap.a * covered));\nfloat hides = stamp.a;\n"
	} else {
		fold += t.GLSL() + " stamp = tap * covered * " + light + ";\nfloat hides = covered;\n"
	}
	height := "stamp"
	if t != spec.Float {
		height = "luminance(" + port.Widen(t, "stamp") + ")"
	}
	switch {
	case l.blendsIDs(v):
		return spec.Variable{Type: spec.Vec2, Name: "best", Init: "vec2(0.0)"}, fold + "float light = " + height + ";\n" +
			"best = vec2(max(best.x, light), mix(best.y, fract(more.z * 16.0), clamp((light - best.x) * 4.0, 0.0, 1.0)));"
	case v.Output() != "top":
		return state, fold + map[string]string{"max": "sum = max(sum, stamp);", "add": "sum += stamp;", "over": "sum = stamp + sum * (1.0 - hides);"}[blend]
	}
	onTop := height + " > best.w"
	if blend == "over" {
		// The last stamp that hides the others is on top, unless all that it shows there is black.
		height, onTop = "1.0", "hides >= 0.5"
		fold += "hides *= " + map[bool]string{true: "1.0", false: "float(" + port.Widen(t, "stamp") + ".rgb != vec3(0.0))"}[t == spec.Color] + ";\n"
	}
	return spec.Variable{Type: spec.Color, Name: "best", Init: "vec4(0.0)"}, fold + "best = " + onTop + " ? vec4(" + l.kept(v) + ", " + height + ") : best;"
}

func (l distribution) code(v spec.Variant) string {
	t := v.Type()
	switch out := v.Output(); {
	case sheetSide(out) > 1:
		return "return found;"
	case out == "top":
		return "return best;"
	case l.blendsIDs(v):
		return "return best.y;"
	case out != "out":
		return l.fromTop(v)
	case l.sharesTop(v):
		return "return top.w;"
	case t == spec.Color:
		return "return " + port.Renormalized(v, "vec4(sum.rgb / clamp(sum.a, 1.0e-6, 1.0), min(sum.a, 1.0))") + ";"
	}
	return "return " + port.Renormalized(v, "sum") + ";"
}

// fromTop returns the code of an output that tells of the stamp on top.
func (l distribution) fromTop(v spec.Variant) string {
	code, value := l.recalled(v)+l.place(v), ""
	switch v.Output() {
	case "random":
		value = "1.0 / 255.0 + fract(more.z * 16.0) * (253.0 / 255.0)"
	case "uv":
		code, value = code+placed(v), "clamp(p + 0.5, 0.0, 1.0)"
	case "center":
		value = "middle"
	case "choice":
		value = sheetOf(v).choice()
	case "color":
		value = "vec4(1.0)" + mapped(v, " * ", "color_map", "")
	}
	// What is fainter than this is the blur round a stamp's picture.
	return code + "return step(0.02, top.w) * (" + value + ");"
}
