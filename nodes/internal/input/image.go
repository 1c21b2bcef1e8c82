package input

import (
	"noiseloom/graph"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Image brings in a picture from a file.
var Image = &spec.Node{
	Type: "image", Label: "Image", Category: spec.Inputs,
	Doc:      "A picture from a PNG, JPEG, WebP, GIF, BMP, TGA, TIFF, PSD, EXR or HDR file, stretched to one tile. Floats stay floats.",
	Synonyms: []string{"photo", "bitmap", "texture", "file", "import"},
	Inputs: []spec.Input{
		port.Of(spec.KindFile, "file", graph.Text(""), "The file. It is read again whenever it changes."),
		port.Edge(),
		port.Choice("holds", "color", "What the file holds. Normals turn and flip with the picture, and keep their length.",
			[]string{"color:Colors or values", "opengl:OpenGL normals", "directx:DirectX normals"}),
	},
	Outputs: []spec.Output{{
		ID: "out", Label: "Out", Type: spec.Color, Doc: "The picture, with its values as stored.", Opaque: port.AsOpaqueAs("file"),
		Green: func(s spec.Settings, _ int) int { return port.Greens[s.Choice("holds")] },
	}},
	Filter: func(c spec.Canvas) spec.Picture {
		p := c.File("file")
		if p.Width == 0 {
			width, height := c.Size()
			return c.Draw(spec.Step{Width: width, Height: height, Type: spec.Color, Code: placeholder, Cost: 3})
		}
		return p
	},
	Cost:   4,
	Exempt: map[spec.Rule]string{spec.Seamless: "it shows what the file holds"},
}

// placeholder is a sun over hills, shown until a file is chosen.
const placeholder = `Place place = pixel_place(uv, size);
float sun = coverage(0.09 - length(uv - 0.72), pixel_along(place, uv - 0.72));
float hills = coverage(0.7 * (max(0.62 - abs(uv.x - 0.35), 0.45 - abs(uv.x - 0.75)) - uv.y), pixel_along(place, vec2(1.0)));
return vec4(mix(vec3(0.2, 0.22, 0.26), vec3(0.52, 0.55, 0.62), max(sun, hills)), 1.0);`
