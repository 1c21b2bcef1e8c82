package nodetest

import "math"

// The stock disc has a radius of 0.25, and from (0.805, 0.505) its outline is this far away.
var pastDisc = math.Hypot(0.305, 0.005) - 0.25

const straightProfile = `"profile": [[0, 0], [1, 1]], "width": 0.1`

var _ = addFacts([]fact{
	{"distance_combine", `"a": 0.1, "b": -0.2`, "", mid, mid, is(-0.2)},
	{"distance_combine", `"a": -0.1, "b": -0.2, "op": "cut"`, "", mid, mid, is(0.2)},
	{"distance_combine", `"a": -0.1, "b": -0.2, "op": "intersect"`, "", mid, mid, is(-0.1)},
	// Where two shapes are equally far, a blend swells them by a quarter of its width.
	{"distance_combine", `"a": 0.1, "b": 0.1, "blend": 0.2`, "", mid, mid, is(0.05)},
	{"distance_combine", `"a": 0.1, "b": 0.4, "blend": 0.2`, "", mid, mid, is(0.1)},
	{"distance_round", `"radius": 0.1`, `"source": "disc.distance"`, 0.805, mid, is(pastDisc - 0.1)},
	{"distance_outline", `"width": 0.04, "offset": 0.1`, `"source": "disc.distance"`, 0.805, mid, is(0.1 - pastDisc - 0.02)},
	{"distance_mask", "", `"source": "disc.distance"`, 0.745, mid, is(0.5 + 100*(0.25-math.Hypot(0.245, 0.005)))},
	{"distance_mask", "", `"source": "disc.distance"`, 0.755, mid, is(0)},
	{"distance_mask", `"softness": 0.4`, `"source": "disc.distance"`, 0.805, mid, is(smoothed(0.5 - pastDisc/0.4))},
	// In cells of 0.25 by 0.5 the disc stays round, with a radius of 0.0625.
	{"distance_repeat", `"cells": [4, 2]`, `"source": "disc.distance"`, 0.375, 0.355, is(0.105 - 0.0625)},
	// The copy that is turned a quarter shows (0.505, 0.805) here, but the one that is not turned is lower.
	{"distance_repeat", `"layout": "ring", "count": 4`, `"source": "uv.u"`, 0.195, mid, is(0.195)},
	{"mask_distance", "", `"source": "disc"`, 0.805, mid, is(pastDisc)},
	{"mask_distance", "", `"source": "half"`, 0.705, mid, is(-0.205)},
	{"bevel", straightProfile, `"source": "half"`, 0.535, mid, is(0.35)},
	{"bevel", straightProfile + `, "from": "distance", "offset": 0.08`, `"source": "disc.distance"`, 0.805, mid, is((0.08 - pastDisc) / 0.1)},
	{"bevel", `"profile": [[0, 0.2], [0.35, 0.9], [1, 0.4]], "width": 0.1`, `"source": "half"`, 0.535, mid, is(0.9)},
})

func smoothed(t float64) float64 { return t * t * (3 - 2*t) }
