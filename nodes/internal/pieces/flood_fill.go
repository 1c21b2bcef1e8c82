package pieces

import (
	"fmt"

	"noiseloom/internal/cpustep"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// FloodFill gives each connected region of a mask values of its own.
var FloodFill = &spec.Node{
	Type: "flood_fill", Label: "Flood Fill", Category: spec.Filters,
	Doc:      "Treats each piece of a mask on its own: a random value, a tilt, or a place for a picture.",
	Synonyms: []string{"islands", "regions", "connected components", "segment", "random per piece", "tilt"},
	Inputs: []spec.Input{
		port.Float("source", 0, "The mask. Its pieces join across the picture's edges, if those wrap.", port.Sampled),
		port.Float("threshold", 0.5, "The value above which the mask is part of a piece.", port.Fixed),
		port.Toggle("fill_gaps", false, "Gives the gaps the values of the nearest piece, in place of 0, so that no dark line shows round it."),
		port.Angle("angle", 0, "The direction in which Slope rises, in degrees.", port.Fixed),
		port.Float("angle_variation", 1, "How far a piece's slope may turn from that, in whole turns.", port.Fixed, port.Unit),
		port.Float("slope_variation", 0.5, "How much flatter a piece's slope may be.", port.Fixed, port.Unit),
		port.Seed(), port.Edge(),
	},
	Outputs: []spec.Output{
		port.Discrete("random", spec.Float, "A random value for each piece, the same at every size."),
		port.Discrete("uv", spec.Vec2, "Runs from 0 to 1 over each piece's box. Wire it to a Sample to put a picture on each."),
		port.Discrete("center", spec.Vec2, "The middle of the piece's box."),
		port.Discrete("size", spec.Vec2, "The width and height of the piece's box."),
		port.Discrete("slope", spec.Float, "A gradient across each piece, tilted its own way, with 0.5 in the middle."),
		port.Discrete("color", spec.Vec3, "Three more random values for each piece."),
	},
	Filter: func(canvas spec.Canvas) spec.Picture {
		c := cpustep.Of(canvas)
		if c.Output() == "random" {
			return randoms(c)
		}
		derived := derivations[c.Output()]
		s := spec.Step{Type: derived.typ, Pictures: map[string]spec.Picture{}, Cost: 6}
		s.Width, s.Height = searchSize(c)
		if derived.fromBoxes {
			s.Pictures["boxes"], s.Code = boxes(c), readBox
			if c.Choice("edge") == "wrap" {
				s.Code += "way -= floor(way + 0.5);\n"
			}
		}
		if derived.fromRandoms {
			s.Pictures["randoms"], s.Code = randoms(c), s.Code+readLuck
		}
		s.Code += "return " + derived.code + ";"
		return c.Draw(s)
	},
	Cost: 4,
	Exempt: map[spec.Rule]string{
		spec.Antialiased: "each pixel belongs to one piece or to none",
	},
	Sample:      port.Numbers(map[string]float64{"threshold": 0.08}),
	SampleWires: map[string]string{"source": "cells"},
}

// The statements that read a texel's box, with the way to the texel from its middle, and its random numbers.
const (
	readBox = `vec4 box = texelFetch(boxes, texel, 0);
vec2 way = uv - box.xy;
vec2 extent = max(box.zw, 1.0e-6);
`
	readLuck = `float random = texelFetch(randoms, texel, 0).x;
vec4 luck = cell_random(vec2(floor(random * 16777216.0), 0.0), vec2(0.0), 1u);
vec2 rise = direction_of(angle / 360.0 + angle_variation * (luck.w - 0.5));
`
)

// derivations says how each output but the first follows from a piece's box and its random value.
var derivations = map[string]struct {
	typ                    spec.Type
	fromBoxes, fromRandoms bool
	code                   string
}{
	"uv":     {spec.Vec2, true, false, "box.z > 0.0 ? way / extent + 0.5 : vec2(0.0)"},
	"center": {spec.Vec2, true, false, "box.xy"},
	"size":   {spec.Vec2, true, false, "box.zw"},
	"slope": {spec.Float, true, true,
		"box.z > 0.0 ? 0.5 + (1.0 - slope_variation * fract(luck.x * 256.0)) * dot(way, rise) / dot(abs(rise), extent) : 0.0"},
	"color": {spec.Vec3, false, true, "random > 0.0 ? luck.xyz : vec3(0.0)"},
}

// referenceSide is the size at which pieces get their random values. The mask is
// drawn at that size too, whatever the image's, so that they never depend on it.
const referenceSide = 512

// searchSize returns the size at which pieces are found. That is the picture's own, unless it is a
// small stand-in for a larger image: thin gaps would close there, and join pieces that are apart.
func searchSize(c cpustep.Canvas) (width, height int) {
	width, height = c.Size()
	fullWidth, fullHeight := c.Resolution()
	switch long := max(width, height); {
	case long >= referenceSide || long >= max(fullWidth, fullHeight):
		return width, height
	case long <= referenceSide/8:
		return referenceSide / 4, referenceSide / 4
	case long <= referenceSide/4:
		return referenceSide / 2, referenceSide / 2
	}
	return referenceSide, referenceSide
}

// search returns a step that finds the mask's pieces, and paints each with the values that a function gives it.
func search(c cpustep.Canvas, purpose string, t spec.Type, values func(l *labeling, inputs []cpustep.Readback) []float32) cpustep.Computation {
	threshold, fill, wraps, channels := float32(c.Number("threshold")), c.Flag("fill_gaps"), c.Choice("edge") == "wrap", t.Size()
	width, height := searchSize(c)
	return cpustep.Computation{
		Identity: fmt.Sprint(purpose, threshold, fill, wraps), Width: width, Height: height, Type: t, Cost: 12,
		Inputs: []spec.Picture{c.InputAt("source", width, height)},
		Run: func(inputs []cpustep.Readback) cpustep.Rows {
			l := label(inputs[0], threshold, wraps)
			table := values(l, inputs)
			if fill {
				l.fillGaps()
			}
			return func(y int, row []float32) {
				for x, id := range l.labels[y*width:][:width] {
					for k := 0; id != 0 && k < channels; k++ {
						row[x*channels+k] = table[int(id)*channels+k]
					}
				}
			}
		},
	}
}

// boxes returns the picture of each piece's centre and size.
func boxes(c cpustep.Canvas) spec.Picture {
	return c.Compute(search(c, "boxes", spec.Color, func(l *labeling, _ []cpustep.Readback) []float32 {
		table := make([]float32, 0, 4*len(l.pieces))
		for _, p := range l.pieces {
			box := l.box(p)
			table = append(table, box[:]...)
		}
		return table
	}))
}

// randoms returns the picture of each piece's random value.
func randoms(c cpustep.Canvas) spec.Picture {
	seed, threshold := uint32(int64(c.Number("seed"))), float32(c.Number("threshold"))
	s := search(c, fmt.Sprint("randoms ", seed, " "), spec.Float, func(l *labeling, inputs []cpustep.Readback) []float32 {
		var ids []uint32
		if len(inputs) > 1 {
			ids = l.identitiesAfter(label(inputs[1], threshold, l.wraps))
		} else {
			ids = l.identities()
		}
		table := make([]float32, len(ids))
		for i, id := range ids {
			table[i] = randomOf(id, seed)
		}
		return table
	})
	// A stand-in has no time for a reference. Most of its pieces get the same values without.
	width, height := c.Size()
	if s.Width == width && s.Height == height && (width != referenceSide || height != referenceSide) {
		s.Inputs = append(s.Inputs, c.InputAt("source", referenceSide, referenceSide))
	}
	return c.Compute(s)
}
