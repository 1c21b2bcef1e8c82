package inspector

import (
	"math"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/nodes/spec"
)

// rgba is a colour as a graph holds it: sRGB levels and straight alpha.
type rgba = [4]float64

func clamp01(x float64) float64 { return min(max(x, 0), 1) }

// toBytes rounds a colour to eight bits a channel.
func toBytes(c rgba) rgba {
	for i, x := range c {
		c[i] = math.Round(clamp01(x)*255) / 255
	}
	return c
}

func hexOf(c rgba) string { return spec.ColorValue(toBytes(c)).Text }

// hsv is a hue, saturation and value, each from 0 to 1.
type hsv struct{ h, s, v float64 }

func (c hsv) rgba(alpha float64) rgba {
	channel := func(n float64) float64 {
		k := math.Mod(n+c.h*6, 6)
		return c.v - c.v*c.s*clamp01(min(k, 4-k))
	}
	return rgba{channel(5), channel(3), channel(1), alpha}
}

// toward converts a colour to HSV. A grey has no hue and black no saturation, so those are kept from
// c.
func (c hsv) toward(to rgba) hsv {
	r, g, b := clamp01(to[0]), clamp01(to[1]), clamp01(to[2])
	c.v = max(r, g, b)
	spread := c.v - min(r, g, b)
	if c.v > 0 {
		c.s = spread / c.v
	}
	switch {
	case spread == 0:
	case c.v == r:
		c.h = math.Mod((g-b)/spread+6, 6) / 6
	case c.v == g:
		c.h = ((b-r)/spread + 2) / 6
	default:
		c.h = ((r-g)/spread + 4) / 6
	}
	return c
}

func mix(a, b rgba, t float64) rgba {
	for i := range a {
		a[i] += (b[i] - a[i]) * t
	}
	return a
}

// toLMSRoots gives the cube roots of a colour's cone responses, by Björn Ottosson's
// matrix. Oklab is linear in them, so blending them is blending in Oklab.
func toLMSRoots(c rgba) rgba {
	r, g, b := theme.Linear(c[0]), theme.Linear(c[1]), theme.Linear(c[2])
	return rgba{
		math.Cbrt(0.4122214708*r + 0.5363325363*g + 0.0514459929*b),
		math.Cbrt(0.2119034982*r + 0.6806995451*g + 0.1073969566*b),
		math.Cbrt(0.0883024619*r + 0.2817188376*g + 0.6299787005*b),
		c[3],
	}
}

func fromLMSRoots(c rgba) rgba {
	l, m, s := c[0]*c[0]*c[0], c[1]*c[1]*c[1], c[2]*c[2]*c[2]
	return rgba{
		theme.SRGB(4.0767416621*l - 3.3077115913*m + 0.2309699292*s),
		theme.SRGB(-1.2684380046*l + 2.6097574011*m - 0.3413193965*s),
		theme.SRGB(-0.0041960863*l - 0.7034186147*m + 1.7076147010*s),
		c[3],
	}
}

// colorBinding is a colour that can be edited.
type colorBinding struct {
	get       func() rgba
	set       func(c rgba) error
	undoGroup ui.UndoGroup
}
