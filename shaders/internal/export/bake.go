package export

import (
	"fmt"
	"image"
	"math"
	"slices"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/internal/pass"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/emit"
	"noiseloom/shaders/internal/ir"
	"noiseloom/shaders/internal/plan"
)

// Baker draws what one shader cannot hold. Both methods draw at time 0.
type Baker interface {
	// Extremes returns the least and greatest value of each channel of a whole picture.
	Extremes(picture pass.Input) (low, high [4]float32, err error)
	// Pixels returns a whole picture: four values a texel, the top row first.
	Pixels(picture pass.Input) ([]float32, error)
}

// measuringOnly is a baker for source that is only read: its numbers are right, but it has no files beside it.
type measuringOnly struct{ Baker }

func (measuringOnly) Pixels(pass.Input) ([]float32, error) { return nil, nil }

// bake is a picture that the shader reads from a file.
type bake struct {
	// name is the sampler's. The shader reads it through a function NAME_texel.
	name string
	node *graph.Node
	size image.Point
	typ  spec.Type
	// pixels holds four values in 0..1 a texel, the top row first.
	pixels []float32
}

// freeze notes the parameters that a field depends on.
func (u *fuser) freeze(root *ir.Field) {
	unseen := func(f *ir.Field) []*ir.Field {
		return slices.DeleteFunc(f.Upstream(), func(from *ir.Field) bool { return u.frozenFields[from] })
	}
	for _, f := range ir.Walk([]*ir.Field{root}, unseen) {
		u.frozenFields[f] = true
		if p, named := u.parameters[f]; named && !slices.Contains(u.frozen, p.Label) {
			u.frozen = append(u.frozen, p.Label)
		}
	}
}

func (u *fuser) Extremes(f *ir.Field) (low, high string) {
	if r, known := u.ranges[f]; known {
		return r[0], r[1]
	}
	u.freeze(f)
	u.measured = append(u.measured, f.Node)
	least, most := [4]float32{}, [4]float32{1, 1, 1, 1}
	if u.baker != nil && u.err == nil {
		least, most, u.err = u.baker.Extremes(u.planner.Whole(f))
	}
	u.ranges[f] = [2]string{constant(f.Type, least), constant(f.Type, most)}
	return u.ranges[f][0], u.ranges[f][1]
}

func constant(t spec.Type, v [4]float32) string {
	return emit.Literal(spec.KindValue, t, [4]float64{float64(v[0]), float64(v[1]), float64(v[2]), float64(v[3])})
}

func (u *fuser) Filter(f *ir.Field, rescaled bool) emit.Filtered {
	if f.Timed && u.err == nil {
		u.err = u.program.Wiring.Problem(f.Node, "", "its picture must be baked to an image file, but it moves with time: "+
			"apply it before whatever uses time, bypass it, or export frames as PNG")
	}
	p := u.planner.Filter(f, rescaled)
	// The same picture may be read at its own scale and at others.
	id := filterBake{f, p.Full.Pass.Key}
	if _, known := u.filters[id]; !known {
		u.filters[id] = u.bake(f, "map", p.Full)
	}
	code := emit.Filtered{Texels: u.filters[id], Enlarged: p.Enlarged}
	if rescaled {
		code.Levels = new(u.bake(f, "levels", p.Levels))
	}
	return code
}

// filterBake names one picture of a filter.
type filterBake struct {
	field   *ir.Field
	picture pass.Key
}

// fetch returns the code that reads a field from a baked picture, or "" if the shader is to compute it.
func (u *fuser) fetch(f *ir.Field) string {
	b, baked := u.planner.BakeField(f, u.reach)
	if !baked {
		return ""
	}
	return u.emitter.Own(f, u.image(f, b))
}

func (u *fuser) Source(f *ir.Field, stage int) emit.SampledPicture {
	return u.image(f.Stages[stage].Source.From, u.planner.BakeSource(f.Stages[stage], u.reach))
}

// image bakes a picture that automatic sampling reads, and returns the code that reaches it.
func (u *fuser) image(f *ir.Field, b plan.Baked) emit.SampledPicture {
	texels, known := u.baked[b.Input.Pass]
	if !known {
		texels = u.bake(f, "map", b.Input)
		u.baked[b.Input.Pass] = texels
		if f.Timed {
			u.stilled = append(u.stilled, flat.Readable(f.Node.ID))
		}
	}
	img := emit.SampledPicture{Texels: texels}
	if b.Grid != nil {
		img.Grid = u.emitter.ExpandText(b.Grid(func(v [4]float64) string { return emit.Literal(spec.KindValue, spec.Color, v) }), nil)
	}
	return img
}

// bake draws a picture of a field for a file, and returns the code that reads it back. The suffix ends its name.
func (u *fuser) bake(f *ir.Field, suffix string, picture pass.Input) emit.Texels {
	u.freeze(f)
	b := bake{name: u.Name(f.Label() + "_" + suffix), node: f.Node, size: picture.Whole, typ: f.Type}
	for u.names.taken[b.name+"_texel"] {
		b.name = u.Name(b.name)
	}
	u.names.taken[b.name+"_texel"] = true
	if u.baker != nil && u.err == nil {
		b.pixels, u.err = u.baker.Pixels(picture)
	}
	u.bakes = append(u.bakes, b)

	restore := "%s_texel(%s)"
	offset, scale := normalize(b.pixels)
	if offset != [4]float32{} || scale != [4]float32{1, 1, 1, 1} {
		restore = "(%s_texel(%s) * " + constant(spec.Color, scale) + " + " + constant(spec.Color, offset) + ")"
	}
	return emit.Texels{
		Size: constant(spec.Vec2, [4]float32{float32(b.size.X), float32(b.size.Y)}),
		At:   func(xy string) string { return fmt.Sprintf(restore, b.name, xy) },
	}
}

// normalize brings each channel that leaves 0..1 into it, and returns what undoes that.
// NaN and infinity, which a file cannot hold, become 0.
func normalize(pixels []float32) (offset, scale [4]float32) {
	const slack = 1e-5
	top := [4]float32{1, 1, 1, 1}
	for i, x := range pixels {
		if !(math.Abs(float64(x)) <= math.MaxFloat32) {
			pixels[i] = 0
		} else if x < -slack || x > 1+slack {
			offset[i%4], top[i%4] = min(offset[i%4], x), max(top[i%4], x)
		}
	}
	for c := range scale {
		scale[c] = top[c] - offset[c]
	}
	for i, x := range pixels {
		pixels[i] = (x - offset[i%4]) / scale[i%4]
	}
	return offset, scale
}
