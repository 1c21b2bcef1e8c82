// Package plan cuts fields into passes for the renderer. One shader for a whole
// graph would take a driver minutes to compile, and no part of it could be cached.
package plan

import (
	"image"

	"noiseloom/graph"
	"noiseloom/internal/pass"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/ir"
)

// Options says what a plan is for.
type Options struct {
	Budget Budget
	// Whole is the size at which whole-image steps run.
	Whole image.Point
	// Resolution is the size that the graph takes the image to have.
	Resolution image.Point
	// Magnified says that the image is drawn at another size than Whole, as a zoomed view is.
	Magnified bool
}

// Picture is a planned target: a pass whose first texture shows it, or a problem.
type Picture struct {
	Pass   *pass.Pass
	Type   spec.Type
	Opaque bool
	// Whole says that a whole-image step lies upstream.
	Whole   bool
	Problem *graph.Problem
	// Advice names the node that makes an exactly sampled picture slow, where automatic sampling would be much faster.
	Advice *graph.Problem
}

// Planner makes passes for the fields of one program, each once.
type Planner struct {
	program *ir.Program
	options Options
	// sizes is the part of every pass's key that comes from the options.
	sizes pass.Key
	// stored holds the result of storedFields for all that is being planned.
	stored map[*ir.Field]bool
	// These remember the results of cut, Whole, Filter, picture and tapFrames.
	cuts     map[cutFor]cuts
	wholes   map[*ir.Field]*pass.Pass
	filters  map[filterRead]FilterPicture
	pictures map[framed]sourcePicture
	frames   map[framed][][]frame
	// passes holds those that draw fields.
	passes map[fieldPass]*pass.Pass
	// others holds the planners of the same fields at each size, this one among them.
	others map[image.Point]*Planner
}

// New returns a planner for some fields and all that lies upstream of them.
func New(p *ir.Program, o Options, roots []*ir.Field) *Planner {
	pl := &Planner{
		program: p, options: o, sizes: pass.Hash("root").Ints(o.Whole.X, o.Whole.Y, o.Resolution.X, o.Resolution.Y).Sum(),
		cuts: map[cutFor]cuts{}, wholes: map[*ir.Field]*pass.Pass{}, filters: map[filterRead]FilterPicture{},
		pictures: map[framed]sourcePicture{}, frames: map[framed][][]frame{}, passes: map[fieldPass]*pass.Pass{},
	}
	pl.stored, pl.others = pl.storedFields(roots), map[image.Point]*Planner{o.Whole: pl}
	return pl
}

// Targets returns the passes that draw some targets: "ID", "ID.PORT", or "" for the
// first output node. They share whatever they have in common.
func Targets(p *ir.Program, targets []string, o Options) []Picture {
	pictures := make([]Picture, len(targets))
	fields := make([]*ir.Field, len(targets))
	var roots []*ir.Field
	for i, target := range targets {
		fields[i], pictures[i].Problem = p.Target(target)
		if pictures[i].Problem == nil {
			roots = append(roots, fields[i])
		}
	}
	sites := New(p, o, roots).viewSites(roots)
	for i, f := range fields {
		if pictures[i].Problem == nil {
			pictures[i] = Picture{
				Pass: sites[f].pass(f), Type: f.Type, Opaque: f.Opaque, Whole: f.Filtered || f.Sampled.Pictured, Advice: p.Advice(targets[i]),
			}
		}
	}
	return pictures
}

// viewSites returns the site at which each root is drawn for the image. A root's
// margin depends on nothing but the root, and those with the same one share a site.
func (pl *Planner) viewSites(roots []*ir.Field) map[*ir.Field]*site {
	a := onFrame
	if pl.options.Magnified {
		a = onMagnified
	}
	byFrame := map[frame][]*ir.Field{}
	for _, f := range roots {
		fr := pl.tileFrame(f.Sampled.OpenReach)
		byFrame[fr] = append(byFrame[fr], f)
	}
	sites := map[*ir.Field]*site{}
	for fr, fields := range byFrame {
		s := pl.newSite(fr, a)
		s.cuts = s.cut(fields...)
		for _, f := range fields {
			sites[f] = s
		}
	}
	return sites
}

// Whole returns all of a field as one picture of the tile.
func (pl *Planner) Whole(f *ir.Field) pass.Input {
	if pl.wholes[f] == nil {
		pl.wholes[f] = pl.siteFor(f, pl.tileFrame(f.Sampled.OpenReach), onFrame).pass(f)
	}
	return pass.Input{Pass: pl.wholes[f], Whole: pl.options.Whole}
}
