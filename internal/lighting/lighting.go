// Package lighting describes the environments that light the 3D view. They are
// a few numbers each, so no picture is shipped and one shader draws them all.
package lighting

import "slices"

// RGB is an amount of linear light. A white matte surface that faces 1 shows as 1.
type RGB [3]float64

// Lamp is a glowing rectangle, far away.
type Lamp struct {
	// Yaw is its angle round from the key lamp, and Pitch its angle above the horizon, in degrees.
	// The key lamp's own place is the viewer's to choose.
	Yaw, Pitch float64
	// Width and Height are half of its size as it is seen, in radians.
	Width, Height float64
	// Haze is how soft its edge is, in radians.
	Haze  float64
	Power RGB
}

// Environment is all the light round the shape.
type Environment struct {
	Name, Label             string
	Zenith, Horizon, Ground RGB
	// Skyline is how high hills or walls stand on the horizon, in radians.
	Skyline float64
	// Panes is 1 if glazing bars cross the lamps, and else 0.
	Panes float64
	// Lamps starts with the key lamp, which alone casts shadows.
	Lamps [3]Lamp
	// Backdrop is the sRGB colour behind the shape.
	Backdrop RGB
}

// Environments lists them all, the default first.
var Environments = []Environment{
	{
		Name: "studio", Label: "Studio", Backdrop: RGB{0.2, 0.21, 0.235},
		Zenith: RGB{0.56, 0.58, 0.63}, Horizon: RGB{0.03, 0.032, 0.04}, Ground: RGB{0.17, 0.16, 0.145},
		Lamps: [3]Lamp{
			{Width: 0.3, Height: 0.22, Power: RGB{1.3, 1.22, 1.1}},
			{Yaw: 160, Pitch: 12, Width: 0.1, Height: 0.55, Power: RGB{0.42, 0.5, 0.62}},
			{Yaw: 92, Pitch: 6, Width: 0.2, Height: 0.5, Power: RGB{0.16, 0.16, 0.17}},
		},
	},
	{
		Name: "daylight", Label: "Daylight", Backdrop: RGB{0.27, 0.33, 0.41}, Skyline: 0.09,
		Zenith: RGB{0.17, 0.31, 0.66}, Horizon: RGB{0.66, 0.74, 0.84}, Ground: RGB{0.16, 0.14, 0.09},
		Lamps: [3]Lamp{
			{Width: 0.06, Height: 0.06, Power: RGB{1.5, 1.36, 1.12}},
			{Yaw: 105, Pitch: 30, Width: 0.4, Height: 0.06, Haze: 0.15, Power: RGB{0.09, 0.08, 0.06}},
			{Yaw: -60, Pitch: 22, Width: 0.3, Height: 0.03, Haze: 0.1, Power: RGB{0.04, 0.035, 0.028}},
		},
	},
	{
		Name: "sunset", Label: "Sunset", Backdrop: RGB{0.27, 0.2, 0.22}, Skyline: 0.12,
		Zenith: RGB{0.1, 0.14, 0.34}, Horizon: RGB{0.85, 0.42, 0.24}, Ground: RGB{0.06, 0.045, 0.045},
		Lamps: [3]Lamp{
			{Width: 0.09, Height: 0.09, Power: RGB{1.65, 1, 0.5}},
			{Yaw: 150, Pitch: 25, Width: 0.55, Height: 0.35, Haze: 0.4, Power: RGB{0.18, 0.26, 0.52}},
			{Yaw: 50, Pitch: 20, Width: 0.45, Height: 0.03, Haze: 0.1, Power: RGB{0.07, 0.03, 0.028}},
		},
	},
	{
		Name: "interior", Label: "Interior", Backdrop: RGB{0.2, 0.18, 0.16}, Panes: 1,
		Zenith: RGB{0.27, 0.24, 0.2}, Horizon: RGB{0.17, 0.14, 0.11}, Ground: RGB{0.13, 0.075, 0.04},
		Lamps: [3]Lamp{
			{Width: 0.26, Height: 0.34, Power: RGB{1.2, 1.28, 1.4}},
			{Yaw: 125, Pitch: 14, Width: 0.2, Height: 0.3, Power: RGB{0.3, 0.33, 0.38}},
			{Yaw: 65, Pitch: 50, Width: 0.08, Height: 0.08, Power: RGB{0.22, 0.14, 0.06}},
		},
	},
}

// Find returns the environment with a name, or nil. "" is the default.
func Find(name string) *Environment {
	if i := slices.IndexFunc(Environments, func(e Environment) bool { return name == "" || e.Name == name }); i >= 0 {
		return &Environments[i]
	}
	return nil
}

// Names returns the name of every environment.
func Names() (names []string) {
	for _, e := range Environments {
		names = append(names, e.Name)
	}
	return names
}
