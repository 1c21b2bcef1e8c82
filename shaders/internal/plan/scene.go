package plan

import (
	"cmp"
	_ "embed"
	"fmt"
	"image"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/material"
	"noiseloom/internal/pass"
	"noiseloom/internal/pbr"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/emit"
	"noiseloom/shaders/internal/ir"
)

//go:embed scene.glsl
var sceneCode string

// Scene is a view of a material in 3D. Angles are in degrees, and the light's are from the viewer.
type Scene struct {
	// Shape is one of Shapes.
	Shape                string
	Yaw, Pitch           float64
	LightYaw, LightPitch float64
	// MapSize is the side of the material's maps.
	MapSize int
}

// Shapes lists what a material can be shown on.
func Shapes() []string { return []string{"sphere", "cube", "plane"} }

// materialOutputs returns the name and the output node of each map that the graph
// has. A graph with none of those names shows its first output as the colour.
func materialOutputs(g *graph.Graph) (names, ids []string) {
	outputs := nodes.Outputs(g)
	for _, name := range pbr.Names() {
		if i := slices.IndexFunc(outputs, func(o nodes.Output) bool { return graph.Fold(o.Name) == name }); i >= 0 {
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
	p = p.For(material.WithGreenUp(p.Graph))
	size := image.Pt(view.MapSize, view.MapSize)
	o := Options{Budget: budget, Whole: size, Resolution: image.Pt(p.Graph.Width, p.Graph.Height)}
	names, ids := materialOutputs(p.Graph)
	pictures := Targets(p, ids, o)
	angles := [4]float64{view.Yaw, view.Pitch, view.LightYaw, view.LightPitch}
	key, timed := pass.Hash("scene").Text(view.Shape).Floats(angles[:]...).Ints(rays), false
	var advice *graph.Problem
	for i, m := range pictures {
		if m.Problem != nil {
			return m
		}
		advice = cmp.Or(advice, m.Advice)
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
		b.emitter.Declare(fmt.Sprintf("const int shape = %d;\n%s", slices.Index(Shapes(), view.Shape), b.emitter.ExpandText(sceneCode, nil)))
		b.shader.Work += 120 * rays
		return b.finish("view_material(place.uv, u_view.zw, " + b.Number(spec.KindValue, spec.Color, angles) + ", " + b.count(rays) + ")")
	}
	lit := pass.New(pass.Pass{Key: key.Sum(), Timed: timed, Targets: []spec.Type{spec.Color}}, pass.Recipe{Write: write})
	return Picture{Pass: lit, Type: spec.Color, Opaque: true, Whole: true, Advice: advice}
}
