package variations

import (
	"math"
	"math/rand/v2"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// varyOptions says how far variations may stray.
type varyOptions struct {
	seeds bool
	// nudge is from 0, which leaves parameters alone, to 1.
	nudge float64
	// selectedOnly keeps to the selected nodes.
	selectedOnly bool
	// parametersOnly nudges nothing but the graph's named parameters, each over its slider's range.
	parametersOnly bool
}

// vary returns a variation of g in which only the chosen nodes differ. It draws the same random
// numbers whatever the options, so a picture changes smoothly with the nudge.
func vary(g *graph.Graph, chosen func(id string) bool, r varyOptions, seed uint64) *graph.Graph {
	v := variation{options: r, seedRandom: rand.New(rand.NewPCG(seed, 1)), random: rand.New(rand.NewPCG(seed, 2))}
	for i := range v.tint {
		v.tint[i] = math.Exp2(v.step() * 0.35)
	}
	library, out, changed := nodes.LibraryOf(g), g.Clone(), false
	for i, n := range g.Nodes {
		t := library.Of(n)
		// A time node's speed is what makes a loop close.
		if t == nil || !chosen(n.ID) || t.Has(spec.IsClock) {
			continue
		}
		for k := range t.Inputs {
			in := &t.Inputs[k]
			if !affectsPicture(t, n, in) {
				continue
			}
			next := v.value(in, in.Value(n))
			switch {
			case !r.parametersOnly || document.HoldsSeed(in):
			case t.Has(spec.IsParameter) && flat.Name(t, n) != "":
				next = v.parameter(in, in.Value(n), next)
			default:
				continue
			}
			if value, err := in.Clean(next); err == nil && !value.Equal(in.Value(n)) {
				out.Nodes[i], changed = out.Nodes[i].With(in.ID, value), true
			}
		}
	}
	if !changed {
		return g
	}
	return out
}

// affectsPicture reports whether an input's constant shapes the picture.
func affectsPicture(t *spec.Node, n *graph.Node, in *spec.Input) bool {
	_, wired := n.Inputs[in.ID]
	_, given := n.Params[in.ID]
	if t.Has(spec.IsParameter) && in.ID != "value" {
		return false
	}
	return !wired && (given || in.Follows == "") && (in.Used == nil || in.Used(t.SettingsOf(n)))
}

type variation struct {
	options            varyOptions
	seedRandom, random *rand.Rand
	// tint scales every colour alike, so that a palette stays together.
	tint [3]float64
}

// step returns a random number no further from 0 than the nudge.
func (v *variation) step() float64 { return (2*v.random.Float64() - 1) * v.options.nudge }

func (v *variation) value(in *spec.Input, old graph.Value) graph.Value {
	switch c, typ := spec.Vector(old); {
	case document.HoldsSeed(in):
		seed := v.seedRandom.IntN(10000)
		if v.options.seeds {
			return graph.Number(float64(seed))
		}
	case v.options.nudge == 0:
	case in.Kind == spec.KindGradient:
		stops := spec.Stops(old)
		for i := range stops {
			stops[i].Color = v.color(stops[i].Color)
		}
		return spec.GradientValue(stops)
	case in.Kind > spec.KindCount:
	case in.Type == spec.Color || in.Type == spec.Any && typ == spec.Color:
		return spec.ColorValue(v.color(c))
	case old.Kind == graph.KindList:
		step := v.step()
		for i := range old.List {
			c[i] = nudged(in, c[i], step)
		}
		return graph.Numbers(c[:len(old.List)]...)
	case typ == spec.Float:
		return graph.Number(nudged(in, c[0], v.step()))
	}
	return old
}

// parameter returns a new value for one of the graph's parameters. The artist has given it its range, so it may go
// anywhere in that, even from 0. A toggle or a choice may change too. For any other kind, the usual change stands.
func (v *variation) parameter(in *spec.Input, old, usual graph.Value) graph.Value {
	step, chance, pick := v.step(), v.random.Float64(), v.random.IntN(max(len(in.Choices), 1))
	c, _ := spec.Vector(old)
	switch changes := chance < v.options.nudge/2; {
	case in.Kind == spec.KindToggle && changes:
		return graph.Bool(!old.Bool)
	case in.Kind == spec.KindChoice && changes:
		return graph.Text(in.Choices[pick].ID)
	case in.Kind != spec.KindValue || in.Type >= spec.Color || step == 0:
		return usual
	}
	span := in.Slider.Max - in.Slider.Min
	for i, x := range c {
		digits := 2 - int(math.Floor(math.Log10(span)))
		if in.Whole {
			digits = 0
		}
		c[i] = min(max(ui.Round(x+step*span/2, digits), min(in.Slider.Min, x)), max(in.Slider.Max, x))
	}
	if in.Type == spec.Float {
		return graph.Number(c[0])
	}
	return graph.Numbers(c[:in.Type.Size()]...)
}

// color tints a colour but keeps its brightest channel, and leaves a grey alone: greys are masks and heights.
func (v *variation) color(c [4]float64) [4]float64 {
	peak := max(c[0], c[1], c[2])
	if peak > 1 || min(c[0], c[1], c[2]) < 0 || c[0] == c[1] && c[1] == c[2] {
		return c
	}
	tinted := max(c[0]*v.tint[0], c[1]*v.tint[1], c[2]*v.tint[2])
	for i, by := range v.tint {
		c[i] = math.Round(c[i]*by*peak/tinted*255) / 255
	}
	return c
}

// nudged scales a number, so that what is off stays off. A whole number of
// repeats stays whole, or the texture would stop tiling.
func nudged(in *spec.Input, x, step float64) float64 {
	y := x * math.Exp2(step)
	switch whole := x == math.Trunc(x); {
	case x == 0 || step == 0:
		return x
	case in.Whole || whole && in.Slider.Max > 2:
		y = math.Copysign(max(math.Round(math.Abs(y)), 1), x)
	default:
		y = ui.Round(y, 2-int(math.Floor(math.Log10(math.Abs(y)))))
	}
	return min(max(y, min(in.Slider.Min, x)), max(in.Slider.Max, x))
}
