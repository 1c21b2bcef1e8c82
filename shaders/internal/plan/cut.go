package plan

import (
	"slices"

	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/ir"
)

// Budget says how much code one pass may hold, in the units of spec.Node.Cost.
// It counts code, never a number that can be dragged, so a drag keeps its programs.
type Budget struct {
	// Pass bounds the nodes that are computed at one place, and Sampled the
	// sub-graph under a sampled input.
	Pass, Sampled int
}

var (
	// Balanced is the budget of previews and renders. Compile time grows much
	// faster than code does, while each pass costs about as much as a Perlin.
	Balanced = Budget{Pass: 16, Sampled: 64}
	// Unbounded is the budget that cuts only where it must.
	Unbounded = Budget{Pass: ir.Saturated, Sampled: ir.Saturated}
)

const (
	// mostTextures leaves room for a place and one more node within the 16 that OpenGL promises.
	mostTextures = 8
	// mostUniforms keeps a pass within the 1,024 components that OpenGL 4.1 promises,
	// where each number takes four, with room for those that every pass has.
	mostUniforms = 224
	// mostWorst keeps a pass's loops under llvmpipe's 65,535 iterations, at any count.
	mostWorst = 60_000
)

// fuses reports whether a field's taps run inside its own shader. If not, they are unrolled into passes.
func (s *site) fuses(f *ir.Field) bool {
	pl := s.planner
	if len(f.Stages) == 0 {
		return true
	}
	l, size := pl.program.OwnLoad(f), 0
	if pl.uniforms(f) > mostUniforms || l.Textures > mostTextures/2+len(f.Lookups) {
		return false
	}
	for _, stage := range f.Stages {
		switch from := stage.Source.From; {
		case measures(s.frame, stage) && (stage.Each > 1 || stage.Times != nil):
			return false // Each tap has a picture of its own.
		case from == nil || stage.Via != ir.ViaCode:
		case from.Timed && pl.program.Load(from).Still && stage.Times == nil && pl.options.Budget != Unbounded:
			return false // Cutting spares the still part of a moving source from being redrawn.
		default:
			size += pl.program.Load(from).Size
		}
	}
	return pl.options.Budget == Unbounded || size <= pl.options.Budget.Sampled && l.Worst <= mostWorst
}

// uniforms returns how many a field adds to a pass, with the trivial fields that it reads.
func (pl *Planner) uniforms(f *ir.Field) int {
	count := pl.program.OwnLoad(f).Uniforms
	for from := range f.Values() {
		if pl.trivial(from) {
			count += len(from.Args)
		}
	}
	return count
}

// trivial reports whether a field is cheaper to compute again than to read from a texture.
func (pl *Planner) trivial(f *ir.Field) bool {
	return pl.options.Budget.Pass > 0 && f.Depth == 0 && f.Cost == 1 && f.Sources == nil && len(f.Stages) == 0
}

// cluster is the fields that share a pass.
type cluster struct {
	// head is the field that the pass stores.
	head           *ir.Field
	size, uniforms int
	// worst is the work for a pixel with every count at its limit.
	worst int
	// reads holds the fields that the cluster needs and does not compute, and textures counts its other textures.
	reads    []*ir.Field
	textures int
	// unrolled says that the head's taps are passes of their own.
	unrolled bool
}

// cuts holds the fields that get a pass of their own, each with the type of its
// texture: no wider than its readers need, so that the driver drops the rest.
type cuts map[*ir.Field]spec.Type

// typeUsed returns as much of a wired input's source as its reader uses.
func typeUsed(a *ir.Arg) spec.Type {
	if a.From.Type == spec.Color && a.Type == spec.Float {
		return spec.Vec3
	}
	return min(a.Type, a.From.Type)
}

// cut returns the cuts for drawing the roots at one place. It walks upstream,
// and a field joins its readers' pass if they all share one that has room.
func (s *site) cut(roots ...*ir.Field) cuts {
	pl := s.planner
	values := func(f *ir.Field) []*ir.Field {
		if s.fetchesWhole(f) {
			return nil
		}
		return slices.Collect(f.Values())
	}
	made, used := cuts{}, cuts{}
	for _, f := range roots {
		made[f], used[f] = f.Type, f.Type
	}
	// readers holds the one cluster that reads a field, or nil if several do.
	readers := map[*ir.Field]*cluster{}
	var clusters []*cluster
	for _, f := range slices.Backward(ir.Walk(roots, values)) {
		if pl.trivial(f) || s.fetchesWhole(f) {
			continue
		}
		reads := slices.DeleteFunc(values(f), pl.trivial)
		c, own := readers[f], pl.program.OwnLoad(f)
		if _, root := made[f]; root || c == nil || !s.joins(f, c, own, len(reads)) {
			made[f], c = used[f], &cluster{head: f, unrolled: !s.fuses(f)}
			clusters = append(clusters, c)
		}
		for _, a := range f.Args {
			if a.From != nil {
				used[a.From] = max(used[a.From], typeUsed(a))
			}
		}
		c.size, c.worst = c.size+own.Size, c.worst+own.Worst
		c.textures, c.uniforms = c.textures+own.Textures, c.uniforms+pl.uniforms(f)
		c.reads = slices.DeleteFunc(c.reads, func(read *ir.Field) bool { return read == f })
		for _, from := range reads {
			if !slices.Contains(c.reads, from) {
				c.reads = append(c.reads, from)
			}
			// A node whose taps are unrolled reads its inputs in many passes.
			if other, read := readers[from]; read && other != c || c.unrolled {
				readers[from] = nil
			} else {
				readers[from] = c
			}
		}
	}
	s.dissolve(clusters, roots, made)
	return made
}

// slight is the most code that is cheaper to run in each of its readers' passes than in one of its own.
const slight = 3

// isSlight reports whether a cluster does next to nothing, and would give its readers no more textures to fetch.
func (c *cluster) isSlight() bool {
	return max(c.size, c.worst) <= slight && len(c.reads) <= 1 && c.textures == 0 && !c.unrolled
}

// dissolve takes slight clusters out of some cuts, so that their readers compute them. Each comes before those that it reads.
func (s *site) dissolve(clusters []*cluster, roots []*ir.Field, made cuts) {
	budget := s.planner.options.Budget
	if budget.Pass == 0 {
		return
	}
	readers := map[*ir.Field][]*cluster{}
	for _, c := range clusters {
		all := readers[c.head]
		// A heavy node's pass counts as full, so that like nodes go on sharing a program.
		full := func(r *cluster) bool {
			return r.unrolled || r.uniforms+c.uniforms > mostUniforms || r.size+c.size > budget.Pass+2*slight
		}
		if !c.isSlight() || slices.Contains(roots, c.head) || slices.ContainsFunc(all, full) {
			all = []*cluster{c}
		} else {
			delete(made, c.head)
			for _, r := range all {
				r.size, r.uniforms = r.size+c.size, r.uniforms+c.uniforms
			}
		}
		for _, from := range c.reads {
			for _, r := range all {
				if !slices.Contains(readers[from], r) {
					readers[from] = append(readers[from], r)
				}
			}
		}
	}
}

// joins reports whether a cluster has room for a field, which has a load of its own and reads some others.
func (s *site) joins(f *ir.Field, c *cluster, own ir.Load, reads int) bool {
	pl := s.planner
	// A filter's picture can bring a second, of its mip levels.
	textures := len(c.reads) - 1 + reads + 2*(c.textures+own.Textures)
	if !s.fuses(f) || c.uniforms+pl.uniforms(f) > mostUniforms || textures > mostTextures {
		return false
	}
	// A heavy node gets a pass of its own, so that its result is cached and its program shared.
	return pl.options.Budget == Unbounded || s.drawsLightStamp() ||
		(own.Size < ir.Heavy || measuresPicture(f)) && f.Spec.Repeats == "" && f.Timed == c.head.Timed && c.size+own.Size <= pl.options.Budget.Pass
}

// drawsLightStamp reports whether a site's picture is a stamp whose code would fit in its scatter's own
// shader. That takes less time to draw than its parts would take to compile, so it stays in one pass.
func (s *site) drawsLightStamp() bool {
	budget := s.planner.options.Budget
	if s.frame.pixel == 0 || s.head == nil || budget.Pass == 0 {
		return false
	}
	l := s.planner.program.Load(s.head)
	return l.Size <= budget.Sampled && l.Worst <= mostWorst
}

// measuresPicture reports whether a field's only taps read a picture along its axes. Most of
// the size that it is given is that of a spline, of which such reads need just a row.
func measuresPicture(f *ir.Field) bool {
	return len(f.Stages) == 1 && len(f.Lookups) == 0 && f.Stages[0].Via == ir.ViaPicture && f.Stages[0].Footprint.Kind == spec.ReadsAxes
}
