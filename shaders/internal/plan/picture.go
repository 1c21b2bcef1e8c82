package plan

import (
	"slices"

	"noiseloom/internal/pass"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/emit"
	"noiseloom/shaders/internal/ir"
)

// framed names a field as drawn for a frame.
type framed struct {
	field  *ir.Field
	frame  pass.Key
	margin float64
}

// sourcePicture is all of a field in one frame, as a texture.
type sourcePicture struct {
	frame frame
	input pass.Input
	// padded says that it goes on past the frame's sides. If not, it is of the tile.
	padded bool
	// repeats says that a read far outside a measured frame may be taken a whole number of spans nearer.
	repeats bool
}

// picture returns a field drawn for a frame. One that repeats needs no margin round the tile.
func (pl *Planner) picture(fr frame, f *ir.Field) sourcePicture {
	id := framed{f, fr.key, fr.margin}
	p, known := pl.pictures[id]
	if known {
		return p
	}
	p = sourcePicture{frame: fr, padded: fr.measured != nil || !f.Sampled.Periodic, repeats: f.Sampled.Periodic}
	layout, size := onFrame, fr.size
	if p.padded {
		layout, size = onPadding, fr.padding().size()
	}
	p.input = pass.Input{Pass: pl.siteFor(f, fr, layout).pass(f), Whole: size}
	p.input = pl.repaired(f, p.input)
	pl.pictures[id] = p
	return p
}

// stamp returns a scatter's source drawn as one stamp. With mip levels, its alpha is premultiplied.
func (pl *Planner) stamp(parent frame, s ir.Stage, mipmapped bool) sourcePicture {
	f, fr := s.Source.From, pl.stampFrame(parent, s)
	site := pl.siteFor(f, fr, onFrame)
	p := sourcePicture{frame: fr, input: pass.Input{Pass: site.pass(f), Whole: fr.size}}
	if !mipmapped {
		return p
	}
	plain := p.input.Pass
	write := func() *pass.Shader {
		b := pl.plainSite().newBuilder(nil)
		// A NaN would spread through the levels.
		value := b.emitter.ExpandText("finite_or(value, vec4(0.0))", map[string]string{"value": b.fetch(plain, 0, spec.Color)})
		if f.Type == spec.Color {
			value = b.emitter.ExpandText("premultiply(value)", map[string]string{"value": value})
		}
		return b.finish(value)
	}
	p.input.Pass = site.newPass(f, pass.Pass{Key: pass.Hash("mipmap").Key(plain.Key).Sum(), Timed: plain.Timed, Targets: plain.Targets},
		pass.Recipe{Depth: 1, Mipmapped: true, Write: write})
	return p
}

// measures reports whether a stage's taps each get a measured frame, when it is drawn for some frame.
func measures(fr frame, s ir.Stage) bool {
	return s.Via == ir.ViaOwnFrame && (fr.measured != nil || !s.StaysInTile())
}

// source returns the picture that tap i of a field's stage k reads, when the field is drawn for some frame.
func (pl *Planner) source(fr frame, f *ir.Field, k, i int) sourcePicture {
	s := f.Stages[k]
	from := s.Source.From
	switch {
	case s.Footprint.Kind == spec.ReadsStamps:
		return pl.stamp(fr, s, true)
	case measures(fr, s):
		return pl.picture(pl.tapFrames(fr, f)[k][i], from)
	case s.Footprint.Folded && fr.measured != nil && (!from.Sampled.Periodic || f.Edge() != "wrap"):
		p := pl.picture(pl.fold(fr, f), from)
		p.repeats = f.Edge() == "wrap"
		return p
	case s.Local() || fr.measured == nil:
		return pl.picture(fr, from)
	}
	return pl.picture(pl.tileFrame(from.Sampled.OpenReach.Then(s.Footprint)), from)
}

// tapFrames returns the frame of each tap that gets one, by stage and tap. They are
// measured by unrolling the field's taps at a few probes, since a tap may depend on those before it.
func (pl *Planner) tapFrames(fr frame, f *ir.Field) [][]frame {
	id := framed{f, fr.key, fr.margin}
	if frames, known := pl.frames[id]; known {
		return frames
	}
	frames := make([][]frame, len(f.Stages))
	pl.frames[id] = frames
	u := pl.siteFor(f, fr, onProbes).newUnroller(f)
	for k, s := range f.Stages {
		for i := range s.Count {
			if measures(fr, s) {
				frames[k] = append(frames[k], pl.measure(fr, f, s, u.places(k, i)))
			}
			u.state = u.stateAfter(k, i+1, u.tap(k, i))
		}
	}
	return frames
}

// image binds a picture, and returns the code that reaches it.
func (b *builder) image(p sourcePicture) emit.SampledPicture {
	sampler := b.bind(p.input)
	img := emit.SampledPicture{Texels: texelsOf(sampler), Aligned: b.site.alignedWith(p), PixelSized: p.frame.isWholeImage()}
	if p.padded {
		img.Grid = b.grid(p.frame, p.repeats)
	}
	if pass.Mipmapped(p.input.Pass) {
		img.Mipmap = sampler
	}
	return img
}

// alignedWith reports whether a site's pixels lie on a picture's texels, and its axes along the picture's.
func (s *site) alignedWith(p sourcePicture) bool {
	return s.onTexels() && s.frame.key == p.frame.key && s.frame.measured == nil && s.frame.padding().inner == s.frame.size
}

// storedFields returns the fields that are drawn whole, and then fetched by whatever
// reads them in the same frame. Without that, each picture of a chain would compute
// all of the chain before it again. It changes no result.
func (pl *Planner) storedFields(roots []*ir.Field) map[*ir.Field]bool {
	// worthStoring is the work from which a float is cheaper to fetch than to compute twice.
	const worthStoring = 40
	stored, readers := map[*ir.Field]bool{}, map[*ir.Field]int{}
	var sources []*ir.Field
	for _, f := range roots {
		readers[f]++
	}
	for _, f := range ir.Everything(roots...) {
		for _, from := range slices.Compact(f.Upstream()) {
			readers[from]++
		}
		for _, s := range f.Stages {
			if s.Via != ir.ViaCode && (s.Local() && s.Via == ir.ViaPicture || s.StaysInTile()) {
				stored[s.Source.From] = true
			}
			if s.Via != ir.ViaCode {
				sources = append(sources, s.Source.From)
			}
		}
	}
	for _, f := range ir.Closure(sources...) {
		if readers[f] > 1 && (f.Sampled.Pictured || f.Type == spec.Float && f.Sampled.Periodic && pl.program.OwnLoad(f).Usual >= worthStoring) {
			stored[f] = true
		}
	}
	return stored
}

// Baked is a picture of a field for an exported shader to read.
type Baked struct {
	Input pass.Input
	// Grid returns the code for where its texels lie, given the code for a vec4. It is nil for a picture of the tile.
	Grid func(number func([4]float64) string) string
}

func (p sourcePicture) baked() Baked {
	if p.padded {
		return Baked{p.input, p.frame.padding().tileGrid}
	}
	return Baked{Input: p.input}
}

// BakeField returns a picture of a field, if an exported shader is to read the
// field from one: if other pictures are made from it, or if its own taps need
// measured frames, which only the renderer can find. Reach is that of all that is exported.
func (pl *Planner) BakeField(f *ir.Field, reach ir.Reach) (b Baked, baked bool) {
	fr := pl.tileFrame(reach)
	if f.Sampled.Pictured && pl.stored[f] || slices.ContainsFunc(f.Stages, func(s ir.Stage) bool { return measures(fr, s) }) {
		return pl.picture(fr, f).baked(), true
	}
	return Baked{}, false
}

// BakeSource returns the picture that a stage reads, in a field that BakeField does not bake.
func (pl *Planner) BakeSource(s ir.Stage, reach ir.Reach) Baked {
	fr := pl.tileFrame(reach)
	if s.Footprint.Kind != spec.ReadsStamps {
		return pl.picture(fr, s.Source.From).baked()
	}
	return pl.stamp(fr, s, false).baked()
}

func texelsOf(sampler string) emit.Texels {
	return emit.Texels{
		Size: "vec2(textureSize(" + sampler + ", 0))",
		At:   func(xy string) string { return "texelFetch(" + sampler + ", " + xy + ", 0)" },
	}
}
