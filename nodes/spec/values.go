package spec

import (
	"cmp"
	"encoding/hex"
	"math"
	"slices"

	"noiseloom/graph"
)

// Value returns the input's constant in n, or its default if n has none that is valid.
func (in *Input) Value(n *graph.Node) graph.Value {
	if v, ok := n.Params[in.ID]; ok {
		if clean, err := in.Clean(v); err == nil {
			return clean
		}
	}
	return in.Default
}

// Vector returns a clean number, vector or colour as four components, and the
// type that it was written as.
func Vector(v graph.Value) ([4]float64, Type) {
	switch v.Kind {
	case graph.KindText:
		c, _ := parseHex(v.Text)
		return c, Color
	case graph.KindList:
		c := [4]float64{3: 1}
		for i, item := range v.List[:min(len(v.List), 4)] {
			c[i] = item.Number
		}
		if len(v.List) == 2 {
			return c, Vec2
		}
		return c, Color
	}
	return [4]float64{v.Number, v.Number, v.Number, 1}, Float
}

// parseHex reads "#rgb", "#rgba", "#rrggbb" or "#rrggbbaa".
func parseHex(text string) ([4]float64, bool) {
	c := [4]float64{3: 1}
	if text == "" || text[0] != '#' {
		return c, false
	}
	digits := []byte(text[1:])
	if len(digits) == 3 || len(digits) == 4 {
		doubled := make([]byte, 0, 8)
		for _, d := range digits {
			doubled = append(doubled, d, d)
		}
		digits = doubled
	}
	channels, err := hex.AppendDecode(nil, digits)
	if err != nil || len(channels) < 3 || len(channels) > 4 {
		return c, false
	}
	for i, b := range channels {
		c[i] = float64(b) / 255
	}
	return c, true
}

// ColorValue returns a colour as the file spells it: in hex if that loses nothing.
func ColorValue(c [4]float64) graph.Value {
	channels := c[:]
	if c[3] == 1 {
		channels = c[:3]
	}
	var bytes []byte
	for _, x := range channels {
		level := math.Round(x * 255)
		if level < 0 || level > 255 || math.Abs(level-x*255) > 1e-9 {
			return graph.Numbers(channels...)
		}
		bytes = append(bytes, byte(level))
	}
	return graph.Text("#" + hex.EncodeToString(bytes))
}

// Stop is one colour of a gradient.
type Stop struct {
	At    float64
	Color [4]float64
}

// Stops returns a clean gradient's stops, in the file's order.
func Stops(v graph.Value) []Stop {
	stops := make([]Stop, len(v.List))
	for i, item := range v.List {
		at, _ := item.Field("at")
		color, _ := item.Field("color")
		stops[i].At = at.Number
		stops[i].Color, _ = Vector(color)
	}
	return stops
}

// GradientValue returns stops as the file spells them.
func GradientValue(stops []Stop) graph.Value {
	v := graph.List()
	for _, s := range stops {
		v.List = append(v.List, stopValue(graph.Number(s.At), ColorValue(s.Color)))
	}
	return v
}

func stopValue(at, color graph.Value) graph.Value {
	return graph.Object(graph.Field{Key: "at", Value: at}, graph.Field{Key: "color", Value: color})
}

// Points returns a clean curve's points, sorted by x, each with the curve's
// slope there. The slopes are Fritsch and Butland's, so that the cubic between
// two points never overshoots them.
func Points(v graph.Value) [][3]float64 {
	points := make([][3]float64, len(v.List))
	for i, item := range v.List {
		xy, _ := Vector(item)
		points[i] = [3]float64{xy[0], xy[1]}
	}
	slices.SortStableFunc(points, func(a, b [3]float64) int { return cmp.Compare(a[0], b[0]) })
	chord := func(i int) float64 {
		i = min(max(i, 0), len(points)-2)
		if i < 0 || points[i+1][0]-points[i][0] < 1e-6 {
			return 0
		}
		return (points[i+1][1] - points[i][1]) / (points[i+1][0] - points[i][0])
	}
	for i := range points {
		if before, after := chord(i-1), chord(i); before*after > 0 {
			points[i][2] = 2 * before * after / (before + after)
		}
	}
	return points
}

// CurveValue returns points as the file spells them.
func CurveValue(points [][2]float64) graph.Value {
	v := graph.List()
	for _, p := range points {
		v.List = append(v.List, graph.Numbers(p[0], p[1]))
	}
	return v
}

// SettingsOf returns n's choices and toggles.
func (t *Node) SettingsOf(n *graph.Node) Settings { return settings{t, n} }

type settings struct {
	t *Node
	n *graph.Node
}

func (s settings) Choice(id string) string { return s.t.Input(id).Value(s.n).Text }
func (s settings) Flag(id string) bool     { return s.t.Input(id).Value(s.n).Bool }
