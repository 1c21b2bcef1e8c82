package draw

import (
	"math"

	"noiseloom/internal/cpustep"
	"noiseloom/internal/planar"
	"noiseloom/internal/role"
	"noiseloom/internal/svgfile"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// SVG draws a vector file.
var SVG = &spec.Node{
	Type: "svg", Label: "SVG", Category: spec.Inputs,
	Doc:      "The shapes of an SVG file, sharp at every size: as a mask, a distance and in their colours.",
	Synonyms: []string{"vector", "logo", "icon", "decal", "ornament", "illustrator", "inkscape", "import"},
	Inputs: append([]spec.Input{
		port.Link("file", role.SVGFile, "The file. It is read again whenever it changes."),
		port.Float("size", 1, "The longer side of its page, in pictures.", port.Fixed, port.Slide(0.05, 1), port.Limit(0.001, 2), port.As(role.Width)),
	}, placement("page")...),
	Outputs: append(figureOutputs(), port.Out("color", spec.Color, "The fills and strokes in their colours, and see-through between them.")),
	Filter: func(canvas spec.Canvas) spec.Picture {
		c := cpustep.Of(canvas)
		file, size, at, tiled := c.Path("file"), c.Number("size"), poseOf(c), c.Flag("tile")
		if c.Output() != "color" {
			return filled(c, func() []planar.Patch { return at.place(artworkIn(file).Patches, size) })
		}
		painted := compute(c, spec.Color, func(width, height int) cpustep.Rows {
			art := artworkIn(file)
			p := svgPainter{inks: art.Inks, figure: planar.NewFigure(at.place(art.Patches, size), tiled), at: at, size: size, width: width, height: height}
			return p.paintRow
		})
		return c.Draw(spec.Step{
			Width: painted.Width, Height: painted.Height, Type: spec.Color, Pictures: map[string]spec.Picture{"painted": painted}, Code: padded, Cost: 9,
		})
	},
	Cost: 4,
}

// padded gives a see-through texel the colour of those beside it, so that no dark fringe shows where it is blended.
const padded = `vec4 here = texelFetch(painted, texel, 0);
vec4 sum = vec4(0.0);
for (int n = here.a > 0.0 ? 9 : 0; n < 9; n++) {
sum += premultiply(texelFetch(painted, wrap_texel(vec2(texel + ivec2(n % 3, n / 3) - 1), vec2(textureSize(painted, 0))), 0));
}
return sum.a > 0.0 ? vec4(sum.rgb / sum.a, 0.0) : here;`

// sprig is shown until a file is chosen.
const sprig = `<svg viewBox="-50 -50 100 100">
<path id="leaf" d="M0 8Q-19-18 0-42Q19-18 0 8" fill="#6fb060"/>
<use href="#leaf" transform="translate(0 24) rotate(55) scale(.8) translate(0 -8)"/>
<use href="#leaf" transform="translate(0 24) rotate(-55) scale(.8) translate(0 -8)"/>
<path d="M0 0V40" stroke="#a9793f" stroke-width="4" stroke-linecap="round"/></svg>`

// artworkIn returns what a file draws. One that has broken since the node's check is blank.
func artworkIn(path string) *svgfile.Artwork {
	read := svgfile.Files.Read
	if path == "" {
		read = func(string) (*svgfile.Artwork, error) { return svgfile.Parse([]byte(sprig)) }
	}
	art, err := read(path)
	if err != nil {
		return &svgfile.Artwork{}
	}
	return art
}

// svgPainter draws the colours. Shapes are stacked before they are averaged over a pixel, so no hairline shows where two meet.
type svgPainter struct {
	inks          []svgfile.Ink
	figure        *planar.Figure
	at            pose
	size          float64
	width, height int
}

func (p svgPainter) paintRow(y int, row []float32) {
	p.figure.Cover(y, p.width, p.height, func(from, to, weight float64, layers []planar.Layer) {
		var c [4]float64
		flat := false
		for x := int(from); x < int(math.Ceil(to)); x++ {
			if !flat {
				c, flat = p.stacked(layers, planar.Vec{X: (float64(x) + 0.5) / float64(p.width), Y: (float64(y) + 0.5) / float64(p.height)})
			}
			share := weight * planar.Overlap(x, from, to)
			for k, channel := range c {
				row[4*x+k] += float32(share * channel)
			}
		}
	})
	for x := 0; x < len(row); x += 4 {
		if alpha := row[x+3]; alpha > 0 {
			row[x], row[x+1], row[x+2] = row[x]/alpha, row[x+1]/alpha, row[x+2]/alpha
		}
	}
}

// stacked returns the premultiplied colour of some layers at a place, and whether it is the same all over them.
func (p svgPainter) stacked(layers []planar.Layer, place planar.Vec) (sum [4]float64, flat bool) {
	flat = true
	for i := len(layers) - 1; i >= 0 && sum[3] < 1; i-- {
		ink := &p.inks[layers[i].Patch]
		c := ink.At(place.Sub(layers[i].Shift).Sub(p.at.center).Turn(planar.Vec{X: p.at.turn.X, Y: -p.at.turn.Y}).Mul(1 / p.size))
		shows := c[3] * (1 - sum[3])
		sum, flat = [4]float64{sum[0] + shows*c[0], sum[1] + shows*c[1], sum[2] + shows*c[2], sum[3] + shows}, flat && ink.Flat()
	}
	return sum, flat
}
