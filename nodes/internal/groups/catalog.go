package groups

import "noiseloom/nodes/spec"

type wires = map[string]string

// catalog lists the built-in groups, with what their files do not say: where they are listed and how they are found.
func catalog() []spec.Node {
	return []spec.Node{
		{Type: "clouds", Category: spec.Noise, Synonyms: []string{"fbm", "fractal noise", "noise texture", "plasma"}},
		{Type: "grunge_stains", Category: spec.Noise, Synonyms: []string{"grunge", "water stains", "damp", "tide marks", "limescale", "watercolour"}},
		{Type: "grunge_plaster", Category: spec.Noise, Synonyms: []string{"grunge", "concrete", "stucco", "cement", "wall", "trowel"}},
		{Type: "grunge_flakes", Category: spec.Noise, Synonyms: []string{"grunge", "chips", "chipped paint", "flaking", "shards", "scale"}},
		{Type: "grunge_brushed", Category: spec.Noise, Synonyms: []string{"grunge", "brush strokes", "wipes", "painted", "swipes", "roller"}},
		{Type: "grunge_splatter", Category: spec.Noise, Synonyms: []string{"grunge", "splashes", "spots", "mud", "ink", "blood", "spray"}},
		{Type: "grunge_mould", Category: spec.Noise, Synonyms: []string{"grunge", "mold", "mildew", "lichen", "spores", "fungus"}},
		{Type: "grunge_scraped", Category: spec.Noise, Synonyms: []string{"grunge", "scrapes", "skid marks", "streaks", "abrasion", "dragged"}},
		{Type: "scuffs", Category: spec.Noise, Synonyms: []string{"scratches", "worn metal", "hairlines", "swirl marks", "surface imperfections", "grunge"}},
		{Type: "dust", Category: spec.Noise, Synonyms: []string{"specks", "lint", "powder", "film grain", "dirt", "surface imperfections"}},
		{Type: "fingerprints", Category: spec.Noise, Synonyms: []string{"smudges", "smears", "grease", "thumb prints", "surface imperfections"}},
		{Type: "speckles", Category: spec.Noise, Synonyms: []string{"granite", "grains", "flecks", "terrazzo", "aggregate", "asphalt", "sand"}},
		{Type: "felt", Category: spec.Noise, Synonyms: []string{"fibres", "fibers", "paper", "wool", "fleece", "fuzz", "fibreglass"}},
		{Type: "cracks", Category: spec.Pattern, Synonyms: []string{"fractures", "crazing", "dry mud", "broken", "fissures", "craquelure"}},
		{Type: "leaks", Category: spec.Pattern, Synonyms: []string{"drips", "streaks", "rain marks", "runs", "dirt streaks", "grunge"}},
		{Type: "wood_grain", Category: spec.Pattern, Synonyms: []string{"timber", "plank", "oak", "pine", "knots", "veneer", "rings"}},
		{Type: "brushed_metal", Category: spec.Pattern, Synonyms: []string{"brushed steel", "aluminium", "aluminum", "anisotropic", "hairline", "satin"}},
		{Type: "marble_veins", Category: spec.Pattern, Synonyms: []string{"marble", "veins", "calacatta", "quartz", "stone", "onyx"}},
		{Type: "stone_surface", Category: spec.Pattern, Synonyms: []string{"rock", "cliff", "slate", "chiselled", "boulder", "facets"}},
		{Type: "leather_grain", Category: spec.Pattern, Synonyms: []string{"leather", "skin", "hide", "pebbled", "vinyl", "wrinkles"}},
		{Type: "crumples", Category: spec.Pattern, Synonyms: []string{"crumpled paper", "foil", "creases", "wrinkles", "folds", "plastic"}},
		{Type: "cavity_dirt", Category: spec.Filters, SampleWires: wires{"height": "wall.height"}, Synonyms: []string{"dirt", "grime", "crevices", "dirt in cavities", "occlusion", "mask generator"}},
		{Type: "edge_wear", Category: spec.Filters, SampleWires: wires{"height": "wall.height"}, Synonyms: []string{"worn edges", "chipped paint", "metal edge", "scuffed", "curvature", "mask generator"}},
		{Type: "chipped_edges", Category: spec.Filters, SampleWires: wires{"height": "wall.height"}, Synonyms: []string{"edge damage", "broken edges", "chips", "sculpt", "eroded bricks"}},
		{Type: "high_pass", Category: spec.Filters, SampleWires: wires{"source": "paint"}, Synonyms: []string{"highpass", "detail", "remove lighting", "frequency separation", "flatten"}},
		{Type: "height_to_material", Category: spec.Outputs, SampleWires: wires{"height": "wall.height"}, Synonyms: []string{"height to maps", "height to all maps", "bitmap to material", "pbr from height", "quick material"}},
		{Type: "rust", Category: spec.Outputs, SampleWires: wires{"source": "masonry"}, Synonyms: []string{"corrosion", "oxide", "rusty metal", "iron", "weathering", "patina"}},
		{Type: "moss", Category: spec.Outputs, SampleWires: wires{"source": "masonry"}, Synonyms: []string{"lichen", "overgrown", "algae", "green", "vegetation", "weathering"}},
		{Type: "peeling_paint", Category: spec.Outputs, SampleWires: wires{"source": "masonry"}, Synonyms: []string{"old paint", "flaking", "chipped paint", "weathered", "coat", "worn"}},
		{Type: "puddles", Category: spec.Outputs, SampleWires: wires{"source": "masonry"}, Synonyms: []string{"water level", "wet", "rain", "flooded", "mud", "wetness"}},
		{Type: "snow_cover", Category: spec.Outputs, SampleWires: wires{"source": "masonry"}, Synonyms: []string{"snow", "frost", "winter", "sand cover", "ash", "drifts"}},
	}
}
