package plan

import (
	"noiseloom/internal/conversion"
	"noiseloom/internal/pass"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/ir"
)

// arrangement is where the pixels of a site lie.
type arrangement uint8

const (
	// onFrame spreads them over the frame, one to a texel of its pictures.
	onFrame arrangement = iota
	// onPadding is the same, with the frame's margin and rim.
	onPadding
	// onMagnified spreads more of them over the whole image than its pictures have texels.
	onMagnified
	// onProbes spreads just a few over the frame.
	onProbes
	// onTap puts them wherever one tap reads.
	onTap
)

// site is a set of places, one for each pixel, at which fields are drawn.
type site struct {
	planner     *Planner
	frame       frame
	arrangement arrangement
	// places is the pass that holds the places of a site that is onTap.
	places *pass.Pass
	// rescaled says that its pixels may be of another size than the image's own.
	rescaled bool
	// head is the field that the site is drawing a picture of, if any.
	head *ir.Field
	cuts cuts
}

// newSite returns a site that is not yet cut.
func (pl *Planner) newSite(fr frame, a arrangement) *site {
	return &site{planner: pl, frame: fr, arrangement: a, rescaled: !fr.isWholeImage()}
}

// plainSite returns a site for a pass that draws no field.
func (pl *Planner) plainSite() *site { return pl.newSite(pl.tileFrame(ir.Reach{}), onFrame) }

// siteFor returns a site that is cut for drawing just one field.
func (pl *Planner) siteFor(f *ir.Field, fr frame, a arrangement) *site {
	s := pl.newSite(fr, a)
	s.head = f
	id := cutFor{f, a, fr.measured != nil, s.drawsLightStamp()}
	if pl.cuts[id] == nil {
		pl.cuts[id] = s.cut(f)
	}
	s.cuts = pl.cuts[id]
	return s
}

// cutFor is all that the cuts of a site for one field depend on.
type cutFor struct {
	field       *ir.Field
	arrangement arrangement
	measured    bool
	lightStamp  bool
}

// onTexels reports whether the site's pixels are texels of its frame's pictures.
func (s *site) onTexels() bool { return s.arrangement == onFrame || s.arrangement == onPadding }

// fetchesWhole reports whether a field is read here from a picture of all of it.
func (s *site) fetchesWhole(f *ir.Field) bool {
	return f != s.head && s.planner.stored[f] && (s.onTexels() || f.Sampled.Pictured)
}

// key returns what stands for the site's places in the key of a pass that draws for a field.
func (s *site) key(f *ir.Field) pass.Key {
	if s.places != nil {
		return s.places.Key
	}
	h := pass.Hash("site").Key(s.frame.key).Ints(int(s.arrangement))
	// A field that reads no padded picture is the same with any margin.
	if s.arrangement == onPadding || f.Sampled.Pictured && (s.frame.measured != nil || f.Sampled.OpenReach != ir.Reach{}) {
		h = h.Floats(s.frame.margin)
	}
	return h.Sum()
}

// newPass returns a pass that is drawn here for a field. It changes with time if the places do.
func (s *site) newPass(f *ir.Field, p pass.Pass, r pass.Recipe) *pass.Pass {
	p.Node, p.Timed = f.Node.ID, p.Timed || s.places != nil && s.places.Timed || s.frame.measured != nil && s.frame.measured.Timed
	r.Depth += f.Depth
	return pass.New(p, r)
}

// fieldPass names a pass that draws a field. Two fields never share one, though their keys may be
// the same: a reader of both would have a texture less, and need another program as a drag made them equal.
type fieldPass struct {
	field *ir.Field
	key   pass.Key
}

// pass returns the pass that draws a field here.
func (s *site) pass(f *ir.Field) *pass.Pass {
	stored, kind := s.cuts[f], "field"
	if s.fetchesWhole(f) {
		kind = "copy" // It must not be taken for the picture that it reads.
	}
	// Many sites draw a field at the same places, and one shader will do for them all.
	key := pass.Hash(kind).Key(s.key(f)).Key(f.Key).Ints(int(stored)).Sum()
	id, passes := fieldPass{f, key}, s.planner.passes
	if passes[id] != nil {
		return passes[id]
	}
	write := func() *pass.Shader {
		if !s.fetchesWhole(f) && !s.fuses(f) {
			return s.unroll(f)
		}
		b := s.newBuilder(f)
		result := b.main.Value(f)
		if stored < f.Type {
			result = conversion.Leading(result, stored)
		}
		return b.finish(b.emitter.Convert(result, stored, spec.Color))
	}
	passes[id] = s.newPass(f, pass.Pass{Key: key, Timed: f.Timed, Targets: []spec.Type{stored}}, pass.Recipe{Write: write})
	return passes[id]
}

// place returns the code for the Place of the pixel that a pass is drawing.
func (b *builder) place() string {
	const share = "(gl_FragCoord.xy + u_view.xy) / u_view.zw"
	s := b.site
	switch {
	case s.arrangement == onTap:
		placed := b.fetch(s.places, 0, spec.Color)
		return placeFrom(placed+".xy", placed, b.fetch(s.places, 1, spec.Vec3))
	case s.arrangement == onPadding:
		return b.framePlace(s.frame, b.gridUV("gl_FragCoord.xy + u_view.xy - 0.5 * u_view.zw"))
	case s.frame.measured != nil:
		inner := s.frame.padding().inner
		return b.framePlace(s.frame, b.gridUV("("+share+" - 0.5) * "+b.vec4([4]float64{float64(inner.X), float64(inner.Y)})+".xy"))
	case s.arrangement == onProbes || !s.frame.isWholeImage():
		return b.framePlace(s.frame, share)
	}
	return b.emitter.ExpandText("pixel_place("+share+", u_view.zw)", nil)
}

// gridUV returns the code for the uv of a position, in texels from the middle of the site's frame.
func (b *builder) gridUV(position string) string {
	return b.emitter.ExpandText("grid_uv(", nil) + b.grid(b.site.frame, false) + ", " + position + ")"
}
