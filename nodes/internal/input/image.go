package input

import (
	"noiseloom/graph"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Image brings in a picture from a file.
var Image = &spec.Node{
	Type: "image", Label: "Image", Category: spec.Inputs,
	Doc:      "A picture from a PNG, JPEG, WebP, BMP or TIFF file, stretched to one tile.",
	Synonyms: []string{"photo", "bitmap", "texture", "file", "import"},
	Inputs:   []spec.Input{port.Of(spec.KindFile, "file", graph.Text(""), "The file. It is read again whenever it changes.")},
	Outputs:  port.Proven(spec.Color, "The picture, with its values as stored.", port.AsOpaqueAs("file")),
	Filter: func(c spec.Canvas) spec.Picture {
		p := c.File("file")
		width, height := c.Size()
		if p.Width == 0 {
			return c.Draw(spec.Step{Width: width, Height: height, Type: spec.Color, Code: placeholder, Cost: 3})
		}
		if p.Width > width {
			p = c.Draw(shrink(p, width, p.Height))
		}
		if p.Height > height {
			p = c.Draw(shrink(p, p.Width, height))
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

// shrink averages the texels that each new one covers, along the one axis that changes.
func shrink(p spec.Picture, width, height int) spec.Step {
	axis := [4]float64{0, 1}
	if width != p.Width {
		axis = [4]float64{1, 0}
	}
	return spec.Step{
		Width: width, Height: height, Type: spec.Color, Pictures: map[string]spec.Picture{"picture": p}, Numbers: map[string][4]float64{"axis": axis},
		Cost: 4 * (1 + p.Width/width*p.Height/height),
		Code: `vec2 old = vec2(textureSize(picture, 0));
float ratio = dot(old / size, axis.xy);
float start = dot(vec2(texel), axis.xy) * ratio;
vec4 sum = vec4(0.0);
vec4 plain = vec4(0.0);
for (float x = floor(start); x < start + ratio; x += 1.0) {
float share = (min(x + 1.0, start + ratio) - max(x, start)) / ratio;
vec4 tap = texelFetch(picture, wrap_texel(mix(vec2(texel), vec2(x), axis.xy), old), 0);
sum += share * premultiply(tap);
plain += share * tap;
}
return sum.a > 0.0 ? unpremultiply(sum) : plain;`,
	}
}
