package nodetest

var _ = addFacts([]fact{
	{"toggle", `"value": false`, "", mid, mid, is(0)},
	{"toggle", "", "", mid, mid, is(1)},
	{"choice", `"options": "oak, ash, elm", "value": "elm"`, "", mid, mid, is(2)},
	{"gradient", `"value": [{"at": 0, "color": "#f00"}, {"at": 1, "color": "#00f"}]`, "", 0.255, mid, is(0.745, 0, 0.255, 1)},
	{"profile", `"value": [[0, 1], [1, 0]]`, "", 0.255, mid, is(0.745)},
	{"input", "", `"value": "uv"`, 0.255, 0.755, is(0.255, 0.755, 0, 1)},

	{"material", `"color": [0.1, 0.2, 0.3]`, "", mid, mid, is(0.1, 0.2, 0.3, 1)},
	{"material", `"roughness": 0.2`, `"base": "uv.u"`, 0.255, mid, is(0.255)},
	{"material_maps.color", "", `"source": "uv.u"`, 0.255, mid, is(0.255)},
	{"material_maps.roughness", "", `"source": "uv.u"`, 0.255, mid, is(0.6)},
	{"material_blend", `"mask": 0.25`, `"backdrop": "uv.u", "source": "uv.v"`, 0.205, 0.605, is(0.305)},
	{"material_blend.mask", `"mask": 0.25`, `"backdrop": "uv.u", "source": "uv.v"`, mid, mid, is(0.25)},

	{"height_blend", `"source": 0.6`, `"backdrop": "uv.u"`, 0.255, mid, is(0.6)},
	{"height_blend", `"source": 0.6`, `"backdrop": "uv.u"`, 0.805, mid, is(0.805)},
	// The top one is higher by half the softness: three quarters of the way through a smooth step.
	{"height_blend.mask", `"backdrop": 0.5, "source": 0.6, "softness": 0.2`, "", mid, mid, is(0.75 * 0.75 * (3 - 2*0.75))},
	{"height_blend.mask", `"backdrop": 0, "source": 1, "mask": 0`, "", mid, mid, is(0)},
	{"height_blend.mask", `"backdrop": 1, "source": 0, "mask": 1`, "", mid, mid, is(1)},
})
