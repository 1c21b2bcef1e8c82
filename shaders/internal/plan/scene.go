package plan

import (
	"cmp"
	_ "embed"
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/lighting"
	"noiseloom/internal/material"
	"noiseloom/internal/pass"
	"noiseloom/internal/pbr"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/emit"
	"noiseloom/shaders/internal/ir"
)

var (
	//go:embed scene_shape.glsl
	sceneShapeCode string
	//go:embed scene_light.glsl
	sceneLightCode string
	//go:embed scene.glsl
	sceneCode string
)

// The work of one ray that meets a smooth shape, and what marching through a height adds.
const rayWork, reliefWork = 110, 130

// Scene is a view of a material in 3D. Angles are in degrees, and the light's are from the viewer.
type Scene struct {
	// Shape is one of Shapes.
	Shape                string
	Yaw, Pitch           float64
	LightYaw, LightPitch float64
	// MapSize is the side of the material's maps.
	MapSize int
	// Zoom is how many times larger the shape is shown. 0 counts as 1.
	Zoom float64
	// Environment is the light round the shape: "studio" or "", "daylight", "sunset" or "interior".
	Environment string
}

// Shapes lists what a material can be shown on.
func Shapes() []string { return []string{"sphere", "cube", "plane", "cylinder", "rounded-cube"} }

// materialOutputs returns the name and the output node of each map that the graph
// has. A graph with none of those names shows its first output as the colour.
func materialOutputs(g *graph.Graph) (names, ids []string) {
	outputs, given := nodes.Outputs(g), material.MapsOf(g)
	for _, name := range pbr.Names() {
		if i := slices.IndexFunc(outputs, func(o nodes.Output) bool { return given[o.Node] == name }); i >= 0 {
			names, ids = append(names, name), append(ids, outputs[i].Node)
		}
	}
	if len(names) == 0 {
		return []string{"color"}, []string{""}
	}
	return names, ids
}

// Lit returns the pass that shows a graph's outputs as a lit material, with some
// rays for each pixel. The maps' passes do not depend on the view.
func Lit(p *ir.Program, view Scene, rays int, budget Budget) Picture {
	if !slices.Contains(Shapes(), view.Shape) {
		return Picture{Problem: &graph.Problem{Message: "no shape " + graph.Quote(view.Shape) + "; the shapes are " + strings.Join(Shapes(), ", ")}}
	}
	room := lighting.Find(view.Environment)
	if room == nil {
		return Picture{Problem: &graph.Problem{Message: "no environment " + graph.Quote(view.Environment) + "; they are " + strings.Join(lighting.Names(), ", ")}}
	}
	rays = max(rays, 1)
	p = p.For(material.WithGreenUp(p.Unexpanded))
	size := image.Pt(view.MapSize, view.MapSize)
	o := Options{Budget: budget, Whole: size, Resolution: image.Pt(p.Graph.Width, p.Graph.Height)}
	names, ids := materialOutputs(p.Unexpanded)
	pictures := Targets(p, ids, o)
	surface := p.Graph.Preview.Settled()
	key := pass.Hash("scene").Text(view.Shape).Text(room.Name).Ints(rays, surface.Tiles).
		Floats(view.Yaw, view.Pitch, view.LightYaw, view.LightPitch, view.Zoom, surface.HeightScale)
	timed, opaque := false, true
	var advice *graph.Problem
	for i, m := range pictures {
		if m.Problem != nil {
			return m
		}
		advice, opaque = cmp.Or(advice, m.Advice), opaque && (m.Opaque || names[i] != "color")
		key, timed = key.Text(names[i]).Key(m.Pass.Key), timed || m.Pass.Timed
	}
	write := func() *pass.Shader {
		b := New(p, o, nil).plainSite().newBuilder(nil)
		for _, m := range pbr.Maps {
			value, i := emit.Literal(spec.KindValue, spec.Color, m.Default), slices.Index(names, m.Name)
			if i >= 0 {
				value = "textureLod(" + b.bind(pass.Input{Pass: pictures[i].Pass, Whole: size}) + ", uv, 0.0)"
				if pictures[i].Type == spec.Float {
					value = "vec4(" + value + ".xxx, 1.0)"
				}
			}
			b.emitter.Declare(fmt.Sprintf("const bool has_%s = %t;\nvec4 %[1]s_map(vec2 uv) { return %[3]s; }\n", m.Name, i >= 0, value))
		}
		b.emitter.Declare(fmt.Sprintf("const int shape = %d, rays = %d;\nconst bool opaque = %t;\nfloat height_texel() { return %s; }\n%s",
			slices.Index(Shapes(), view.Shape), rays, opaque, b.uniform(1/float64(size.X)), b.emitter.ExpandText(sceneShapeCode+sceneLightCode+sceneCode, nil)))
		b.shader.Work += rayWork * rays
		if slices.Contains(names, "height") {
			b.shader.Work += reliefWork * rays
		}
		return b.finish(fmt.Sprintf("view_material(place.uv, u_view.zw, %s, %s, %s)", b.uniform(radians(view.Yaw), radians(view.Pitch), max(cmp.Or(view.Zoom, 1), 0.01)),
			b.uniform(float64(surface.Tiles), surface.HeightScale), b.room(room, view)))
	}
	lit := pass.New(pass.Pass{Key: key.Sum(), Timed: timed, Targets: []spec.Type{spec.Color}}, pass.Recipe{Write: write})
	return Picture{Pass: lit, Type: spec.Color, Opaque: true, Whole: true, Advice: advice}
}

func radians(degrees float64) float64 { return degrees * math.Pi / 180 }

// uniform returns the code for a float or a vector that is a uniform.
func (b *builder) uniform(components ...float64) string {
	var value [4]float64
	copy(value[:], components)
	return b.Number(spec.KindValue, spec.Type(len(components)-1), value)
}

// room returns the code for an environment as a Room of scene_light.glsl, with its lamps where a view puts them.
func (b *builder) room(e *lighting.Environment, view Scene) string {
	fields := []string{b.uniform(e.Zenith[:]...), b.uniform(e.Horizon[:]...), b.uniform(e.Ground[:]...), b.uniform(e.Backdrop[:]...), b.uniform(e.Skyline), b.uniform(e.Panes)}
	lamps := e.Lamps
	lamps[0].Pitch = view.LightPitch
	for _, lamp := range lamps {
		yaw, pitch := radians(view.LightYaw+lamp.Yaw), radians(lamp.Pitch)
		toward := b.uniform(math.Sin(yaw)*math.Cos(pitch), math.Sin(pitch), math.Cos(yaw)*math.Cos(pitch))
		fields = append(fields, "Lamp("+toward+", "+b.uniform(lamp.Width, lamp.Height)+", "+b.uniform(lamp.Haze)+", "+b.uniform(lamp.Power[:]...)+")")
	}
	return "Room(" + strings.Join(fields, ", ") + ")"
}
