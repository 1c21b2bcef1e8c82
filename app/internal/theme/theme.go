// Package theme holds the editor's colours, sizes, fonts and icons, and draws
// with them. Gio's paths are slow without a GPU, so text, icons and rounded
// corners are small cached images and everything else is a plain rectangle.
package theme

import (
	"image/color"

	"gioui.org/text"
	"gioui.org/unit"

	"noiseloom/nodes/spec"

	"noiseloom/app/internal/recent"
)

// The colours.
var (
	Canvas = rgb(0x16171b)
	Panel  = rgb(0x1e2025)
	Node   = rgb(0x2a2d34)
	Field  = rgb(0x14151a)
	Line   = rgb(0x34373f)
	Popup  = rgb(0x23252b)
	Edge   = rgb(0x454955)

	Text   = rgb(0xe4e6eb)
	Soft   = rgb(0xc6c9d1)
	Dim    = rgb(0x9096a2)
	Faint  = rgb(0x626773)
	White  = rgb(0xffffff)
	Accent = rgb(0x5b9dff)

	// Focus rings the control that has the keyboard.
	Focus = rgb(0xa8cbff)
	// Hover lies under the pointer on a panel, and FieldHover in a field.
	Hover      = rgb(0x31343c)
	FieldHover = rgb(0x191b21)
	// Selected marks the chosen row or tab, and fills a slider.
	Selected      = rgb(0x2c3a57)
	SelectedHover = rgb(0x334770)
	Active        = rgb(0x3a66ad)
	Primary       = rgb(0x3f80e4)
	PrimaryHover  = rgb(0x5592f0)

	Error       = rgb(0xff7b72)
	ErrorFill   = rgb(0x3d2428)
	Warning     = rgb(0xe8b84a)
	WarningFill = rgb(0x38301c)
	Hot         = rgb(0xf0533f)
	Good        = rgb(0x6bcf8e)

	CheckerLight = rgb(0x55585f)
	CheckerDark  = rgb(0x3b3d43)
	Scrim        = color.NRGBA{A: 0xb8}
	Shadow       = color.NRGBA{A: 0x70}
)

// The sizes.
const (
	Radius      unit.Dp = 5
	PopupRadius unit.Dp = 8
	// Control is the height of a field or button, and Row that with its gap.
	Control unit.Dp = 26
	Row     unit.Dp = 32
	Gap     unit.Dp = 6
	Pad     unit.Dp = 12
	// IconSide is the side of the square that an icon is drawn in.
	IconSide unit.Dp = 16
)

func rgb(c uint32) color.NRGBA {
	return color.NRGBA{R: uint8(c >> 16), G: uint8(c >> 8), B: uint8(c), A: 0xff}
}

// Alpha returns c with another alpha.
func Alpha(c color.NRGBA, a uint8) color.NRGBA {
	c.A = a
	return c
}

// Mix returns the colour that lies a share t of the way from a to b.
func Mix(a, b color.NRGBA, t float32) color.NRGBA {
	mix := func(x, y uint8) uint8 { return uint8(float32(x) + (float32(y)-float32(x))*t + 0.5) }
	return color.NRGBA{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: mix(a.A, b.A)}
}

// NRGBA returns a graph's colour as the screen shows it.
func NRGBA(c [4]float64) color.NRGBA {
	level := func(x float64) uint8 { return uint8(min(max(x, 0), 1)*255 + 0.5) }
	return color.NRGBA{R: level(c[0]), G: level(c[1]), B: level(c[2]), A: level(c[3])}
}

var categoryColors = map[spec.Category]color.NRGBA{
	spec.Noise:   rgb(0x4db6a5),
	spec.Fractal: rgb(0x9b7ff0),
	spec.Pattern: rgb(0xe58a4e),
	spec.Wave:    rgb(0x56b4dd),
	spec.Math:    rgb(0x7f8fb5),
	spec.Colors:  rgb(0xe3b94a),
	spec.Distort: rgb(0xe26d9a),
	spec.Filters: rgb(0x82c05a),
	spec.Outputs: rgb(0xe75f5f),
	spec.Groups:  rgb(0xb6d94c),
}

// CategoryColor returns the colour that marks a category's nodes.
func CategoryColor(c spec.Category) color.NRGBA {
	if col, ok := categoryColors[c]; ok {
		return col
	}
	return rgb(0xa3a6ad)
}

// PortColor returns the colour of a type's ports and wires.
func PortColor(t spec.Type) color.NRGBA {
	switch t {
	case spec.Vec2, spec.Vec3:
		return Good
	case spec.Color:
		return rgb(0xf0c64c)
	}
	return rgb(0xa9aeb9)
}

// FlowColor is PortColor for a port that may be of a kind of its own: a material, or a setting such as a toggle or a gradient.
func FlowColor(t spec.Type, kind spec.Kind) color.NRGBA {
	switch {
	case kind == spec.KindMaterial:
		return rgb(0xf08a6c)
	case kind > spec.KindSeed:
		return rgb(0xb595f5)
	}
	return PortColor(t)
}

// Theme holds the fonts and the cached images of one window. It is for the UI
// goroutine only.
type Theme struct {
	shaper  *text.Shaper
	faces   map[faceKey]*sizedFace
	sprites recent.Bounded[spriteKey, sprite]
	fits    recent.Bounded[fitKey, []string]
}

// New returns a theme with empty caches.
func New() *Theme { return &Theme{faces: map[faceKey]*sizedFace{}} }
