package ir

import (
	"math"
	"slices"

	"noiseloom/nodes/spec"
)

// Route is how a stage's taps get at their source. With exact sampling it is always ViaCode.
//
// A frame is the stretch of a source that is in sight, with the size of a pixel
// there. The first frame is the tile itself; a Transform or an octave makes another.
type Route uint8

const (
	// ViaCode computes the source again at each tap.
	ViaCode Route = iota
	// ViaPicture reads a picture of the source: in the reader's frame for taps
	// that lie nearby, of one stamp for a scatter, and of the tile for the rest.
	ViaPicture
	// ViaOwnFrame reads a picture of just the stretch that a tap sees, so that a zoom stays sharp.
	ViaOwnFrame
)

// Summary is what automatic sampling knows of a field and of all that lies upstream.
type Summary struct {
	// Pictured says that a stage reads a picture, here or upstream and this side of any filter.
	Pictured bool
	// Uniform says that the field is the same at every place, Periodic that it
	// repeats from tile to tile, and Discrete that its values must not be blended.
	Uniform, Periodic, Discrete bool
	// Adjustable says that the field is a named parameter, or reads one at its own place.
	Adjustable bool
	// Reach is how far outside its frame the field reads pictures, and OpenReach
	// the same for only those that do not repeat, and so cannot wrap.
	Reach, OpenReach Reach

	// samplers is the most nodes with taps, Fractals aside, on one way upstream.
	samplers int
	// flattened says that some stage was refused a frame of its own.
	flattened bool
}

// Reach is how far a chain of samplers reads from where it started, in tiles.
type Reach struct {
	// drift holds the pushes left, down, right and up, which add up.
	drift [4]float64
	// spread holds the pushes in no fixed direction, which add as a random walk does.
	spread float64
}

// Farthest returns the distance that the reads are unlikely to pass.
func (r Reach) Farthest() float64 { return slices.Max(r.drift[:]) + 1.5*r.spread }

// Then returns the reach after one more stage.
func (r Reach) Then(f spec.Footprint) Reach {
	for axis, d := range f.Drift {
		r.drift[axis], r.drift[axis+2] = r.drift[axis]+max(-d, 0), r.drift[axis+2]+max(d, 0)
	}
	r.spread = math.Hypot(r.spread, f.Reach)
	return r
}

// Union returns the reach that covers two.
func (r Reach) Union(s Reach) Reach {
	for i := range r.drift {
		r.drift[i] = max(r.drift[i], s.drift[i])
	}
	r.spread = max(r.spread, s.spread)
	return r
}

// Local reports whether a stage's taps lie round the node's own place.
func (s Stage) Local() bool {
	return s.Footprint.Kind == spec.ReadsNearby || s.Footprint.Kind == spec.ReadsAxes
}

// The costs at which a source is worth a picture, in the units of spec.Node.Cost
// and with every count at its default, so that no drag changes the choice.
const (
	// lightForStamps and lightForTaps are for many taps, and light for one.
	lightForStamps = 16
	lightForTaps   = 32
	light          = 64
	// lightForMapping is for a tap that reads far off, whose picture costs more to make.
	lightForMapping = 256
)

// route chooses how each of a field's stages reads its source. The choice looks
// only upstream, so it is the same whichever outputs are drawn.
func (p *Program) route(f *Field) {
	for i := range f.Stages {
		s := &f.Stages[i]
		if !p.automates() || s.Source.From == nil || !p.needsPicture(*s) {
			continue
		}
		if exact := f.instance.exactSource(*s); exact != nil {
			s.Source = exact
		} else {
			s.Via = p.frameFor(*s)
		}
	}
}

// exactSource returns a stage's source with exact sampling throughout, if its taps may leave any
// picture of it and that is affordable. So it is with a warp that shows each plank another part of some wood.
func (n *instance) exactSource(s Stage) *Arg {
	// far is the widest margin that a picture can have, and affordable is about 25 fractals.
	const far, affordable = 0.5, 1500
	if !s.Local() || s.Source.From.Sampled.Periodic || (Reach{}).Then(s.Footprint).Farthest() <= far {
		return nil
	}
	exact := *n
	exact.program = n.program.withSameSeeds((*Program).oneShader)
	source := exact.arg(s.Source.Input)
	if l := n.program.Load(source.From); l.Problem != nil || s.Each*l.Usual > affordable {
		return nil
	}
	return source
}

// needsPicture reports whether computing a stage's source at each tap would multiply its cost.
func (p *Program) needsPicture(s Stage) bool {
	source := s.Source.From
	if source.Sampled.Pictured {
		// Pictures are drawn for a frame, so what reads them cannot be computed at just any place.
		return true
	}
	cost, samplers := p.Load(source).Usual, source.Sampled.samplers
	switch {
	case s.Footprint.Kind == spec.ReadsOctaves:
		return false
	case s.Footprint.Kind == spec.ReadsStamps:
		return cost > lightForStamps
	case s.Each > 1 && s.Footprint.Kind == spec.ReadsAxes:
		return cost > lightForTaps
	case s.Each > 1:
		return cost > light
	// One tap multiplies nothing, until its result meets its source again further down. So the first is free.
	case s.Local():
		return cost > light && samplers > 0
	}
	return cost > lightForMapping && samplers > 1
}

// frameFor chooses between the two routes that read a picture. A frame of its own
// draws everything upstream again, which would double the work at each stage of a
// chain that blends a picture with a moved copy. So that is allowed only while
// little is drawn twice, and for longer where a zoom would show the difference.
func (p *Program) frameFor(s Stage) Route {
	const (
		// farthest is how far a picture of the tile can reach outside it.
		farthest = 1
		// repeats and repeatsForZoom are the most times that the work upstream may be done.
		repeats, repeatsForZoom = 2.5, 8
	)
	source, footprint := s.Source.From, s.Footprint
	outOfReach := !source.Sampled.Periodic && Reach{}.Then(footprint).Farthest() >= 1.5*farthest
	switch {
	case footprint.Kind == spec.ReadsOctaves || outOfReach:
		return ViaOwnFrame
	case footprint.Kind == spec.ReadsStamps || s.Local():
		return ViaPicture
	}
	r := p.redraw(source)
	if times := float64(r.evaluations) / float64(r.distinct); times <= repeats && !source.Sampled.flattened || times <= repeatsForZoom && footprint.Zoom >= 2 {
		return ViaOwnFrame
	}
	return ViaPicture
}

// summarize fills in the field's Summary, once its stages have their routes.
func (f *Field) summarize() {
	sum := &f.Sampled
	if f.Sources != nil {
		// A filter's picture is drawn apart, for the tile.
		sum.Periodic, sum.Discrete = f.Edge() == "wrap", f.output().Discrete
		return
	}
	placed := len(f.Stages) == 0 && f.Mentions("place") || slices.ContainsFunc(f.Args, func(a *Arg) bool { return a.Follows != "" })
	tile := f.Spec.Input("tile")
	sum.Uniform = !placed && len(f.Stages) == 0
	sum.Periodic = !placed || tile != nil && tile.Kind == spec.KindToggle && f.instance.Flag("tile")
	// What is made from ids alone is an id too, but for a colour, which can be blended.
	discrete, smooth := false, placed
	sum.Adjustable = f.Spec.Has(spec.IsParameter) && f.Setting("name").Text != ""
	for from := range f.Values() {
		sum.Adjustable = sum.Adjustable || from.Sampled.Adjustable
		sum.include(from.Sampled)
		sum.Uniform, sum.Periodic = sum.Uniform && from.Sampled.Uniform, sum.Periodic && from.Sampled.Periodic
		sum.Reach, sum.OpenReach = sum.Reach.Union(from.Sampled.Reach), sum.OpenReach.Union(from.Sampled.OpenReach)
		discrete, smooth = discrete || from.Sampled.Discrete, smooth || !from.Sampled.Discrete && !from.Sampled.Uniform
	}
	sum.Discrete = discrete && !smooth && f.Type != spec.Color
	for _, s := range f.Stages {
		sum.includeStage(s)
	}
	sum.Periodic = sum.Periodic && f.Edge() == "wrap"
	if len(f.Lookups) > 0 {
		sum.Uniform = false
	}
	// Whether a part's values can be blended says nothing of the outputs that are made from it.
	if out := f.output(); out != nil && (out.Discrete || len(f.Spec.Parts) > 0) {
		sum.Discrete = out.Discrete
	}
}

func (sum *Summary) include(from Summary) {
	sum.Pictured, sum.flattened, sum.samplers = sum.Pictured || from.Pictured, sum.flattened || from.flattened, max(sum.samplers, from.samplers)
}

func (sum *Summary) includeStage(s Stage) {
	source := Summary{Periodic: true}
	if s.Source.From != nil {
		source = s.Source.From.Sampled
	}
	if s.Footprint.Kind != spec.ReadsOctaves {
		source.samplers++
	}
	sum.include(source)
	sum.Periodic = sum.Periodic && (s.Footprint.Tiling == spec.TilesAlways || s.Footprint.Tiling == spec.TilesIfSourceDoes && source.Periodic)
	// A node that only moves its source about keeps ids as they are.
	moves := s.Footprint.Kind == spec.ReadsMapped || s.Footprint.Kind == spec.ReadsMoved || s.Footprint.Kind == spec.ReadsNearby
	sum.Discrete = moves && source.Discrete
	sum.Pictured = sum.Pictured || s.Via != ViaCode
	sum.flattened = sum.flattened || s.Via == ViaPicture && !s.Local() && s.Footprint.Kind != spec.ReadsStamps
	if s.Via == ViaCode || s.Footprint.Kind == spec.ReadsStamps || s.Via == ViaOwnFrame && !s.StaysInTile() {
		return
	}
	if s.Local() {
		sum.Reach = sum.Reach.Union(source.Reach.Then(s.Footprint))
	}
	if !source.Periodic {
		source.OpenReach = source.OpenReach.Then(s.Footprint)
	}
	sum.OpenReach = sum.OpenReach.Union(source.OpenReach)
}

// StaysInTile reports whether a picture of the tile serves a stage as well as a frame of its own, when the tile is what is being drawn.
func (s Stage) StaysInTile() bool {
	return s.Footprint.Kind == spec.ReadsMoved && (s.Source.From.Sampled.Periodic || s.Footprint.Reach <= 0.25)
}

// drawnWith returns the fields that f reads at its own place, as a filter, or by one of some routes.
func (f *Field) drawnWith(routes ...Route) []*Field {
	if f.Sources != nil {
		return f.Upstream()
	}
	fields := slices.Collect(f.Values())
	for _, s := range f.Stages {
		if slices.Contains(routes, s.Via) {
			fields = append(fields, s.Source.From)
		}
	}
	return fields
}
