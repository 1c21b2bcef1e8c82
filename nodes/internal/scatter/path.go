package scatter

import (
	"slices"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Path stamps its source along a line that the artist draws.
var Path = describe(spec.Node{
	Type: "scatter_path", Label: "Scatter on Path",
	Doc:      "Stamps any picture at even steps along a path that you drag on the 2D view: stitches, rivets, leaves on a vine.",
	Synonyms: []string{"scatter on spline", "along curve", "stitches", "chain", "garland", "array along path"},
	Inputs: slices.Concat([]spec.Input{port.Count("count", 10, 1, 128, "How many stamps there are.", port.Slide(1, 64))}, port.Route(), []spec.Input{
		port.Float("shift", 0, "Slides the stamps along, in steps. One that leaves the end comes in at the start."),
		port.Toggle("follow", true, "Turns each stamp with the path, so that its right side leads."),
		port.Float("aside", 0, "How far the stamps lie to the left of the path, in pictures.", port.Slide(-0.25, 0.25), port.Limit(-1, 1)),
		port.Toggle("alternate", false, "Puts every other stamp on the other side, turned as in a mirror."),
		port.Float("density", 1, "The chance that a stamp is there.", port.Unit),
		port.Float("size", 0.15, "The width of the largest stamps, in pictures.", port.Unit),
		port.Float("size_variation", 0, "How much smaller a stamp may be.", port.Unit),
		port.Float("jitter", 0, "How far a stamp may stray, in pictures.", port.Slide(0, 0.25), port.Limit(0, 0.25)),
	}, variationInputs(0)),
	SampleWires: map[string]string{"source": "star"},
}, numbered(`// Each stamp lies in the middle of its share of the path, so paths that meet end to end keep the step.
vec3 waypoint = points_at(moved_place(place, vec2(fract((key.x + 0.5 + shift) / float(count)), 0.5)));
bool opposite = alternate && (int(key.x) & 1) == 1;
vec2 station = waypoint.xy + (opposite ? -aside : aside) * direction_of(waypoint.z + 0.25);
float heading = (follow ? 360.0 * waypoint.z : 0.0) + (opposite ? 180.0 - 2.0 * rotation : 0.0);
`))
