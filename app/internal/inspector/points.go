package inspector

import (
	"fmt"
	"image"
	"slices"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/internal/planar"
	"noiseloom/nodes/spec"
)

// pointsControl edits a list of places by their numbers, a row for each. The 2D view has handles for them too.
type pointsControl struct {
	add, reverse ui.Button
	rows         []*pointRow
}

type pointRow struct {
	numbers [2]ui.NumberField
	remove  ui.Button
}

func (v *pointsControl) layout(c *column, field image.Rectangle, p boundInput) {
	gtx, gap := c.gtx, c.gtx.Dp(theme.Gap)
	v.add.Label, v.add.Hint = "Add", "Add a point after the last. A click on the line in the 2D view adds one there."
	addClicked := v.add.Layout(gtx, c.host, ui.Column(field, 0, 2, gap))
	if addClicked {
		points := planar.PointsOf(p.value())
		p.setOrWarn(planar.ValueOf(append(points, pointAfter(points))))
	}
	v.reverse.Label, v.reverse.Hint = "Reverse", "Run through the points the other way."
	reverseClicked := v.reverse.Layout(gtx, c.host, ui.Column(field, 1, 2, gap))
	if reverseClicked {
		points := planar.PointsOf(p.value())
		slices.Reverse(points)
		p.setOrWarn(planar.ValueOf(points))
	}
	for i := 0; i < len(p.value().List); i++ {
		if i == len(v.rows) {
			v.rows = append(v.rows, &pointRow{})
		}
		v.rows[i].layout(c, p, i)
	}
}

// pointAfter returns a place a little beyond the last point, within the picture.
func pointAfter(points []planar.Vec) planar.Vec {
	last := points[len(points)-1]
	next := last.Add(last.Sub(points[max(len(points)-2, 0)]).Unit().Mul(0.1))
	return planar.Vec{X: ui.Round(clamp01(next.X), 3), Y: ui.Round(clamp01(next.Y), 3)}
}

func (r *pointRow) layout(c *column, p boundInput, index int) {
	gtx, points := c.gtx, planar.PointsOf(p.value())
	row, name := c.block(gtx.Dp(theme.Control)), fmt.Sprint("Point ", index+1)
	c.host.Theme.Text(gtx, theme.Small, ui.CutLeft(&row, gtx.Dp(22)), fmt.Sprint(index+1))
	r.remove.Icon, r.remove.Emphasis, r.remove.Hint, r.remove.Disabled = theme.Cross, ui.Quiet, "Remove "+name, len(points) == 1
	removeClicked := r.remove.Layout(gtx, c.host, cutButton(gtx, &row))
	if removeClicked {
		p.setOrWarn(planar.ValueOf(slices.Delete(points, index, index+1)))
		return
	}
	for axis, prefix := range []string{"U", "V"} {
		r.numbers[axis].Layout(gtx, c.host, ui.Column(row, axis, 2, gtx.Dp(theme.Gap)), ui.NumberModel{
			Name: name + " " + prefix, Prefix: prefix, Value: p.value().List[index].List[axis].Number, Slider: spec.Range{Max: 1},
			Undo: p.undoGroup(), Menu: p.menu,
			Set: func(x float64) error {
				v := planar.ValueOf(planar.PointsOf(p.value()))
				if index < len(v.List) {
					v.List[index].List[axis] = graph.Number(x)
				}
				return p.set(v)
			},
		})
		p.explain(r.numbers[axis].Area.Hot(), howToSlide)
	}
}
