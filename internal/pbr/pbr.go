// Package pbr names the maps that make up a lit material. The 3D view, the
// presets and the material exports all find a graph's outputs by these names.
package pbr

import "slices"

// Map is one texture of a material.
type Map struct {
	// Name is what an Output node is called to give this map.
	Name string
	// Scalar says that the map holds one number at each place, not a colour or a vector.
	Scalar bool
	// Default is the map's red, green, blue and alpha where the graph has no output for it.
	Default [4]float64
}

// Maps lists every map, in the order in which menus and shaders show them.
var Maps = []Map{
	{Name: "color", Default: [4]float64{0.7, 0.7, 0.7, 1}},
	{Name: "normal", Default: [4]float64{0.5, 0.5, 1, 1}},
	scalar("roughness", 0.6),
	scalar("metallic", 0),
	scalar("height", 1),
	scalar("ao", 1),
	{Name: "emission", Default: [4]float64{0, 0, 0, 1}},
}

func scalar(name string, value float64) Map {
	return Map{Name: name, Scalar: true, Default: [4]float64{value, value, value, 1}}
}

// Find returns the map with a name, which must be in lower case.
func Find(name string) (m Map, found bool) {
	i := slices.IndexFunc(Maps, func(m Map) bool { return m.Name == name })
	if i < 0 {
		return Map{}, false
	}
	return Maps[i], true
}

// Names returns the name of every map.
func Names() []string {
	names := make([]string, len(Maps))
	for i, m := range Maps {
		names[i] = m.Name
	}
	return names
}
