package plan

import (
	"image"
	"maps"
	"slices"

	"noiseloom/internal/conversion"
	"noiseloom/internal/pass"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/ir"
)

// filterCanvas is the spec.Canvas of one filter: it turns each step that the filter draws into a pass.
type filterCanvas struct {
	spec.Variant
	planner *Planner
	field   *ir.Field
	// pictures holds what each spec.Picture stands for, by its index.
	pictures []pass.Input
}

func (c *filterCanvas) Size() (width, height int) {
	return c.planner.options.Whole.X, c.planner.options.Whole.Y
}

func (c *filterCanvas) Number(id string) float64 { return c.Numbers(id)[0] }

func (c *filterCanvas) Numbers(id string) [4]float64 {
	v, _ := spec.Vector(c.field.Setting(id))
	return v
}

func (c *filterCanvas) add(in pass.Input) spec.Picture {
	c.pictures = append(c.pictures, in)
	return spec.Picture{Index: len(c.pictures) - 1, Width: in.Whole.X, Height: in.Whole.Y, Type: in.Pass.Targets[0]}
}

func (c *filterCanvas) Input(id string) spec.Picture {
	a := c.field.Sources[id]
	if a.From != nil {
		return c.add(c.planner.repaired(a.From, c.planner.Whole(c.field.Converted(a))))
	}
	width, height := c.Size()
	return c.Draw(spec.Step{
		Width: width, Height: height, Type: a.Type,
		Code: "return constant." + "xyzw"[:a.Type.Size()] + ";", Numbers: map[string][4]float64{"constant": a.Value},
	})
}

func (c *filterCanvas) File(id string) spec.Picture {
	path, info := c.field.File(id)
	if info.Width == 0 {
		return spec.Picture{}
	}
	size := image.Pt(info.Width, info.Height)
	p := &pass.Pass{Key: ir.FileKey(path, info), Node: c.field.Node.ID, Targets: []spec.Type{spec.Color}, Size: size, File: path}
	return c.add(pass.Input{Pass: p, Whole: size})
}

func (c *filterCanvas) Draw(step spec.Step) spec.Picture {
	return c.drawWith(step, c.field.ArgsOf(ir.FragmentOf(step.Code))...)
}

// drawWith draws a step that sees only some of the node's inputs. The compiler's own steps see none.
func (c *filterCanvas) drawWith(step spec.Step, args ...*ir.Arg) spec.Picture {
	code, size := ir.FragmentOf(step.Code), image.Pt(step.Width, step.Height)
	pictures, numbers := slices.Sorted(maps.Keys(step.Pictures)), slices.Sorted(maps.Keys(step.Numbers))
	p, depth := pass.Pass{Node: c.field.Node.ID, Targets: []spec.Type{step.Type}, Size: size}, 0
	h := ir.HashArgs(pass.Hash("step").Key(code.Hash).Ints(size.X, size.Y, int(step.Type)), args...)
	for _, name := range pictures {
		in := c.pictures[step.Pictures[name].Index]
		h = h.Text(name).Key(in.Pass.Key).Ints(in.Whole.X, in.Whole.Y)
		p.Timed, depth = p.Timed || in.Pass.Timed, max(depth, pass.Depth(in.Pass)+1)
	}
	for _, name := range numbers {
		value := step.Numbers[name]
		h = h.Text(name).Floats(value[:]...)
	}
	p.Key = h.Sum()
	write := func() *pass.Shader {
		b := c.planner.plainSite().newBuilder(nil)
		b.shader.Work += step.Cost
		replacements := map[string]string{}
		for _, a := range args {
			replacements[a.Name] = b.main.Argument(a)
		}
		for _, name := range pictures {
			replacements[name] = b.bind(c.pictures[step.Pictures[name].Index])
		}
		for _, name := range numbers {
			replacements[name] = b.Number(spec.KindValue, spec.Color, step.Numbers[name])
		}
		name := b.emitter.Define(step.Type, "", "vec2 uv, ivec2 texel, vec2 size", b.emitter.Expand(code.Spans, replacements))
		return b.finish(b.emitter.Convert(name+"(place.uv, ivec2(gl_FragCoord.xy), u_view.zw)", step.Type, spec.Color))
	}
	return c.add(pass.Input{Pass: pass.New(p, pass.Recipe{Depth: depth, Write: write}), Whole: size})
}

// repaired returns a field's picture without its NaNs and infinities. The library's own nodes give none.
func (pl *Planner) repaired(f *ir.Field, picture pass.Input) pass.Input {
	if !f.Unguarded {
		return picture
	}
	c := &filterCanvas{planner: pl, field: f}
	result := c.drawWith(repair(c.add(picture)))
	return c.pictures[result.Index]
}

// repair returns the step that replaces each NaN or infinity in a picture by the mean
// of the numbers beside it, or else by 0. Left in, it would spoil all that a filter blends it with.
func repair(p spec.Picture) spec.Step {
	return spec.Step{Width: p.Width, Height: p.Height, Type: p.Type, Pictures: map[string]spec.Picture{"picture": p}, Cost: 3,
		Code: `vec4 here = texelFetch(picture, texel, 0);
vec4 sum = vec4(0.0);
vec4 count = vec4(0.0);
for (int n = is_finite(dot(here, vec4(0.25))) ? 4 : 0; n < 4; n++) {
vec2 way = n < 2 ? vec2(float(2 * n - 1), 0.0) : vec2(0.0, float(2 * n - 5));
vec4 tap = texelFetch(picture, clamp_texel(vec2(texel) + way, size), 0);
sum += finite_or(tap, vec4(0.0));
count += vec4(is_finite(tap.x), is_finite(tap.y), is_finite(tap.z), is_finite(tap.w));
}
return ` + conversion.Leading("finite_or(here, finite_or(sum / max(count, 1.0), vec4(0.0)))", p.Type) + ";"}
}
