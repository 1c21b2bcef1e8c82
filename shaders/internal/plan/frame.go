package plan

import (
	_ "embed"
	"image"
	"math"

	"noiseloom/graph"
	"noiseloom/internal/pass"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/ir"
)

// frame is a stretch of the plane that is in sight, with the size of a pixel
// there. The pictures that automatic sampling reads are each drawn for a frame.
//
// A frame is the tile, seen as the whole image or as one stamp, or else it is
// measured: a small pass finds out where a Transform or an octave really looks,
// so its numbers may come from any wire.
type frame struct {
	// key stands for all of the frame but its margin.
	key pass.Key
	// size is the number of texels across the frame itself.
	size image.Point
	// pixel is the side of a stamp's pixel in uv. It is 0 in any other frame.
	pixel float64
	// measured is the pass that says where the frame lies, or nil for the tile.
	measured *pass.Pass
	// folded is the rule for edges by which a measured frame has been brought into the span, if it has.
	folded string
	// margin is how far its pictures go on past each side, as a share of the size.
	margin float64
	// zoom is about how many times larger than in the whole image things appear.
	zoom float64
}

// margins lists the margins that a frame can have. There are few, so that most edits keep the cached pictures.
var margins = []float64{1.0 / 32, 1.0 / 16, 1.0 / 8, 3.0 / 16, 1.0 / 4, 3.0 / 8, 1.0 / 2}

func marginFor(reach float64) float64 {
	for _, m := range margins {
		if reach <= m {
			return m
		}
	}
	return margins[len(margins)-1]
}

// tileFrame returns the frame of the whole image, with a margin for some reach.
func (pl *Planner) tileFrame(reach ir.Reach) frame {
	return frame{key: pl.sizes, size: pl.options.Whole, margin: marginFor(reach.Farthest()), zoom: 1}
}

// stampFrame returns the frame in which to draw a scatter's source, about as large as its stamps appear.
func (pl *Planner) stampFrame(parent frame, s ir.Stage) frame {
	const smallest, largest = 16, graph.MaxSide / 2
	long := float64(max(pl.options.Whole.X, pl.options.Whole.Y))
	appears := min(max(long*parent.zoom*s.Footprint.Zoom, 1), 2*long)
	// Sizes go by halves of an octave, so that a drag, and other scatters, find the same picture.
	rounded := math.Exp2(math.Ceil(math.Log2(appears)))
	if appears <= 0.75*rounded {
		rounded *= 0.75
	}
	side := int(min(max(min(2*rounded, max(rounded, long)), smallest), largest))
	return frame{
		key: pass.Hash("stamp").Key(pl.sizes).Floats(rounded).Sum(), size: image.Pt(side, side), pixel: 1 / rounded,
		margin: marginFor(s.Source.From.Sampled.OpenReach.Farthest()), zoom: rounded / long,
	}
}

// isWholeImage reports whether the frame is the tile as the whole image shows it.
func (fr frame) isWholeImage() bool { return fr.measured == nil && fr.pixel == 0 }

// padding is how a picture that cannot wrap extends its frame, in texels on each axis.
type padding struct {
	// inner spans the frame. Past each side come margin texels at the same spacing, and then a rim that thins out.
	inner, margin, rim image.Point
}

func (fr frame) padding() padding {
	axis := func(size int) (inner, margin, rim int) {
		const least = 4
		rim = min(max(size/16, least), 128)
		margin = max(min(int(math.Ceil(fr.margin*float64(size))), (graph.MaxSide-size)/2-rim), least)
		return min(size, graph.MaxSide-2*(margin+rim)), margin, rim
	}
	var p padding
	p.inner.X, p.margin.X, p.rim.X = axis(fr.size.X)
	p.inner.Y, p.margin.Y, p.rim.Y = axis(fr.size.Y)
	return p
}

func (p padding) size() image.Point { return p.inner.Add(p.margin.Add(p.rim).Mul(2)) }

// even returns the distance from the middle to the rim.
func (p padding) even() [2]float64 {
	return [2]float64{float64(p.inner.X)/2 + float64(p.margin.X), float64(p.inner.Y)/2 + float64(p.margin.Y)}
}

// tileGrid returns the code for the Grid of a padded picture of the tile. Number gives the code for a vec4.
func (p padding) tileGrid(number func([4]float64) string) string {
	// The rim reaches this many tiles further.
	const far = 1.5
	squeeze := func(inner, rim int) float64 { return max(far*float64(inner)-float64(rim), 0) / float64(rim*rim) }
	steps := number([4]float64{1 / float64(p.inner.X), 0, 0, 1 / float64(p.inner.Y)})
	rest := number([4]float64{p.even()[0], p.even()[1], squeeze(p.inner.X, p.rim.X), squeeze(p.inner.Y, p.rim.Y)})
	return "Grid(vec2(0.5), " + steps + ", " + rest + ".xy, " + rest + ".zw, 0.0)"
}

// probes is the number of places, across and up a frame, at which a tap is tried to measure where it reads.
const probes = 32

// The texels of a measured frame's pass.
var measuredSize = image.Pt(4, 1)

var (
	//go:embed measure.glsl
	measureCode string
	//go:embed fold.glsl
	foldCode string
)

// measure returns the frame that one tap sees from a parent frame. Places holds where it reads at each probe.
func (pl *Planner) measure(parent frame, f *ir.Field, s ir.Stage, places *pass.Pass) frame {
	fr := frame{size: parent.size, zoom: parent.zoom}
	if s.Footprint.Zoom > 0 {
		fr.zoom *= s.Footprint.Zoom
	}
	// A stamp's frame shows a whole tile, however small it appears.
	reach := s.Source.From.Sampled.Reach.Farthest() * max(fr.zoom, s.Footprint.Zoom)
	fr.margin = max(parent.margin, marginFor(reach))
	fr.key = pass.Hash("frame").Key(places.Key).Ints(fr.padding().inner.X, fr.padding().inner.Y).Sum()
	fr.measured = pl.framePass(fr, f, places.Timed, measureCode, func(b *builder) map[string]string {
		b.shader.Work += probes * probes
		size := image.Pt(probes, probes)
		return map[string]string{
			"places": b.bind(pass.Input{Pass: places, Whole: size}), "shapes": b.bind(pass.Input{Pass: places, Target: 1, Whole: size}),
		}
	})
	return fr
}

// fold returns the frame that a field's folded taps see from a measured one. Folding again changes nothing, so a chain of slopes shares one.
func (pl *Planner) fold(parent frame, f *ir.Field) frame {
	if parent.folded == f.Edge() {
		return parent
	}
	fr, wraps := parent, 0.0
	if f.Edge() == "wrap" {
		wraps = 1
	}
	fr.folded, fr.key = f.Edge(), pass.Hash("fold").Key(parent.key).Floats(wraps).Sum()
	fr.measured = pl.framePass(fr, f, parent.measured.Timed, foldCode, func(b *builder) map[string]string {
		return map[string]string{"parent": b.bind(pass.Input{Pass: parent.measured, Whole: measuredSize}), "wraps": b.vec4([4]float64{wraps})}
	})
	return fr
}

// framePass returns the pass that says where a frame lies. Bind gives the code for what its body reads, beside `padding`.
func (pl *Planner) framePass(fr frame, f *ir.Field, timed bool, body string, bind func(*builder) map[string]string) *pass.Pass {
	write := func() *pass.Shader {
		b, pad := pl.plainSite().newBuilder(nil), fr.padding()
		given := bind(b)
		given["padding"] = b.vec4([4]float64{float64(pad.inner.X), float64(pad.inner.Y), float64(pad.rim.X), float64(pad.rim.Y)})
		return b.finish(b.emitter.Define(spec.Color, "", "int texel", b.emitter.ExpandText(body, given)) + "(int(gl_FragCoord.x))")
	}
	p := pass.Pass{Key: fr.key, Node: f.Node.ID, Timed: timed, Targets: []spec.Type{spec.Color}, Size: measuredSize}
	return pass.New(p, pass.Recipe{Depth: f.Depth, Write: write})
}

// measuredTexel returns the code for one texel of a measured frame's pass, as measure.glsl lays them out.
func (b *builder) measuredTexel(fr frame, texel string) string {
	return "texelFetch(" + b.bind(pass.Input{Pass: fr.measured, Whole: measuredSize}) + ", ivec2(" + texel + ", 0), 0)"
}

// grid returns the code for the Grid of a frame's padded pictures, for a source that repeats or not.
func (b *builder) grid(fr frame, periodic bool) string {
	pad := fr.padding()
	if fr.measured == nil {
		return b.emitter.ExpandText(pad.tileGrid(b.vec4), nil)
	}
	period := "0.0"
	if periodic {
		period = b.measuredTexel(fr, "0") + ".z"
	}
	return b.emitter.ExpandText("Grid", nil) + "(" + b.measuredTexel(fr, "0") + ".xy, " + b.measuredTexel(fr, "1") + ", " +
		b.vec4([4]float64{pad.even()[0], pad.even()[1]}) + ".xy, " + b.measuredTexel(fr, "3") + ".xy, " + period + ")"
}

// framePlace returns the code for the Place at some uv of a frame.
func (b *builder) framePlace(fr frame, uv string) string {
	if fr.measured != nil {
		return placeFrom(uv, b.measuredTexel(fr, "0"), b.measuredTexel(fr, "2"))
	}
	size := [4]float64{float64(fr.size.X), float64(fr.size.Y)}
	if fr.pixel > 0 {
		size = [4]float64{1 / fr.pixel, 1 / fr.pixel}
	}
	return b.emitter.ExpandText("pixel_place(", nil) + uv + ", " + b.vec4(size) + ".xy)"
}

// placeFrom returns the code for a Place that is stored in two texels: its span and pixel end the first, and the second starts with its sides and skew.
func placeFrom(uv, first, second string) string {
	return "Place(" + uv + ", " + first + ".z, " + first + ".w, " + second + ".xy, " + second + ".z)"
}
