package shaders

import (
	"image"
	"maps"
	"slices"

	"noiseloom/internal/filestamp"
	"noiseloom/nodes/imagefile"
	"noiseloom/nodes/spec"
)

// canvas turns what a filter draws into passes.
type canvas struct {
	variant
	*planner
	f        *field
	pictures []Input
}

// filter returns the finished picture of a filter.
func (pl *planner) filter(f *field) Input {
	in, known := pl.filters[f]
	if !known {
		c := &canvas{variant: variant{f.instance, f.output}, planner: pl, f: f}
		last := f.spec.Filter(c)
		in = c.pictures[last.Index]
		pl.filters[f] = in
	}
	return in
}

func (c *canvas) Size() (width, height int) { return c.Whole.X, c.Whole.Y }

func (c *canvas) Number(id string) float64 {
	x, _ := c.Constant(id)
	return x
}

func (c *canvas) add(p *Pass, size image.Point) spec.Picture {
	c.pictures = append(c.pictures, Input{Pass: p, Whole: size})
	return spec.Picture{Index: len(c.pictures) - 1, Width: size.X, Height: size.Y, Type: p.Targets[0]}
}

func (c *canvas) Input(id string) spec.Picture {
	a := c.f.sources[id]
	if a.from == nil {
		return c.Draw(spec.Step{
			Width: c.Whole.X, Height: c.Whole.Y, Type: a.typ,
			Code: "return constant." + "xyzw"[:a.typ.Size()] + ";", Numbers: map[string][4]float64{"constant": a.value},
		})
	}
	if a.from.typ == a.typ {
		return c.add(c.whole(a.from), c.Whole)
	}
	converted := &field{instance: c.instance, typ: a.typ, code: parse("return " + a.name + ";"), args: []*arg{a}, cost: 1}
	converted.finish()
	return c.add(c.whole(converted), c.Whole)
}

func fileKey(path string, info imagefile.Info) Key {
	return hashOf("file").text(path).text(filestamp.Of(path).String()).ints(info.Width, info.Height).sum()
}

func (c *canvas) File(id string) spec.Picture {
	path, info := c.file(id)
	if info.Width == 0 {
		return spec.Picture{}
	}
	size := image.Pt(info.Width, info.Height)
	return c.add(&Pass{Key: fileKey(path, info), Node: c.node.ID, Targets: []spec.Type{spec.Color}, Size: size, File: path}, size)
}

func (c *canvas) Draw(step spec.Step) spec.Picture {
	code, size := parse(step.Code), image.Pt(step.Width, step.Height)
	args := c.args(func(name string) bool { return code.names[name] })
	pictures, numbers := slices.Sorted(maps.Keys(step.Pictures)), slices.Sorted(maps.Keys(step.Numbers))
	p := &Pass{Node: c.node.ID, Targets: []spec.Type{step.Type}, Size: size}
	h := hashOf("step").key(code.hash).ints(size.X, size.Y, int(step.Type)).args(args)
	for _, name := range pictures {
		in := c.pictures[step.Pictures[name].Index]
		h = h.text(name).key(in.Pass.Key).ints(in.Whole.X, in.Whole.Y)
		p.Timed, p.depth = p.Timed || in.Pass.Timed, max(p.depth, in.Pass.depth+1)
	}
	for _, name := range numbers {
		h = h.text(name).vector(step.Numbers[name])
	}
	p.Key, p.build = h.sum(), func() *Shader {
		b := (&site{planner: c.planner}).builder(nil)
		b.shader.Work += step.Cost
		given := map[string]string{}
		for _, a := range args {
			given[a.name] = b.main.argument(a)
		}
		for _, name := range pictures {
			given[name] = b.texture(c.pictures[step.Pictures[name].Index])
		}
		for _, name := range numbers {
			given[name] = b.number(spec.KindValue, spec.Color, step.Numbers[name])
		}
		name := b.define(step.Type, "", "vec2 uv, ivec2 texel, vec2 size", b.spell(code.parts, given))
		return b.finish(b.convert(name+"(place.uv, ivec2(gl_FragCoord.xy), u_view.zw)", step.Type, spec.Color))
	}
	return c.add(p, size)
}
