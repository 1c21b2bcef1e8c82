package ui

import (
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"cmp"

	"noiseloom/internal/recipe"
	"noiseloom/shaders"
)

var targetLabels = map[string]string{
	"glsl": "GLSL 3.30", "glsl-es": "GLSL ES 3.0 (WebGL 2)", "shadertoy": "Shadertoy", "threejs": "three.js",
	"godot": "Godot 4", "unity": "Unity Shader Graph", "hlsl": "HLSL", "wgsl": "WGSL (WebGPU)",
}

// TargetLabel returns what artists call a shader target.
func TargetLabel(target string) string { return cmp.Or(targetLabels[target], target) }

// TargetMenu lists the shader targets, each beside its name on the command line.
func TargetMenu(current string, choose func(target string)) (items []MenuItem) {
	for _, target := range shaders.Targets() {
		items = append(items, MenuItem{Label: TargetLabel(target), Key: target, Checked: target == current, Run: func() { choose(target) }})
	}
	return items
}

// EncodingMenu lists the ways to write a picture.
func EncodingMenu(current recipe.Encoding, choose func(recipe.Encoding)) (items []MenuItem) {
	for _, e := range recipe.Encodings() {
		items = append(items, MenuItem{Label: e.String(), Checked: e == current, Run: func() { choose(e) }})
	}
	return items
}

// ShapeLabel returns the name of one of shaders.Shapes as a menu shows it.
func ShapeLabel(shape string) string {
	return cases.Title(language.English).String(strings.ReplaceAll(shape, "-", " "))
}
