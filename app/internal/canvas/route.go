package canvas

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"unicode/utf8"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/raster"
	"noiseloom/graph"
)

// A wire that would run behind a node seems to enter it. So it goes round: level past each
// column of nodes that is in its way, and in curves between those.

const (
	// clearance is how far a wire keeps from a node, and laneGap from another wire beside it.
	clearance = 9
	laneGap   = 7
	// leastBend is the room across that a wire needs to change its height.
	leastBend = 14
	// routingWork bounds how many nodes and lanes all the wires of a graph are checked against. The rest run straight.
	routingWork = 200_000
)

// lane is a level stretch of a wire.
type lane struct{ left, right, y float64 }

// router finds the lanes of a diagram's wires.
type router struct {
	// boxes is sorted from left to right.
	boxes []*nodeBox
	taken []takenLane
	work  int
}

// takenLane is a lane in use. Only the wires from the same output should share it.
type takenLane struct {
	lane   lane
	source portRef
}

// route gives each wire its lanes, and each jump's tag its width.
func (s *diagram) route() {
	r := &router{boxes: slices.SortedFunc(slices.Values(s.boxes), func(a, b *nodeBox) int { return cmp.Compare(a.node.Position.X, b.node.Position.X) })}
	for _, l := range s.wires {
		if l.isJump() {
			l.tagWidth = r.tagWidth(l)
			continue
		}
		l.lanes = r.lanes(l)
		for _, used := range l.lanes {
			r.taken = append(r.taken, takenLane{used, l.from})
		}
	}
}

// between returns the boxes of the nodes that reach in between two places across, other than a wire's ends.
func (r *router) between(l *wireRef, left, right float64) (found []document.Rect) {
	first := sort.Search(len(r.boxes), func(i int) bool { return r.boxes[i].node.Position.X > left-document.NodeWidth })
	for _, b := range r.boxes[first:] {
		if b.node.Position.X >= right || r.work > routingWork {
			break
		}
		r.work++
		if b != l.from.box && b != l.to.box && b.bounds().Max.X > left {
			found = append(found, b.bounds())
		}
	}
	return found
}

// tagWidth returns the width that a jump's name needs, or as much of that as the node before leaves.
func (r *router) tagWidth(l *wireRef) float64 {
	const least, letter = 36, 6.4
	at, width := l.to.at(), min(16+letter*float64(utf8.RuneCountInString(l.from.box.title)), document.JumpWidth)
	for _, box := range r.between(l, at.X-width-2*tagGap, at.X) {
		if box.Grown(document.RowHeight / 2).Has(graph.Point{X: box.Min.X, Y: at.Y}) {
			width = min(width, at.X-box.Max.X-2*tagGap)
		}
	}
	return max(width, least)
}

// lanes returns the way round the nodes that a wire would cross. A detour may meet more of them, so it tries a few times.
func (r *router) lanes(l *wireRef) (lanes []lane) {
	const attempts = 12
	from, to := l.from.at(), l.to.at()
	near := r.between(l, from.X, to.X)
	if to.X-from.X < leastBend || len(near) == 0 {
		return nil
	}
	var avoided []document.Rect
	known := map[document.Rect]bool{}
	for range attempts {
		r.work += len(near)
		before := len(avoided)
		for _, box := range crossed(from, to, lanes, near) {
			if !known[box] {
				avoided, known[box] = append(avoided, box), true
			}
		}
		if len(avoided) == before || r.work > routingWork {
			break
		}
		lanes = r.shortest(l, columnsOf(avoided, from.X, to.X), near)
	}
	return lanes
}

// crossed returns the boxes that a wire touches. Both they and its pieces run from left to right, so one sweep does.
func crossed(from, to graph.Point, lanes []lane, boxes []document.Rect) (touched []document.Rect) {
	// A steep bend swings back by less than this.
	const swing = 20
	reach := laneBounds(from, to, lanes).Grown(3)
	if !slices.ContainsFunc(boxes, reach.Overlaps) {
		return nil
	}
	pieces := piecesOf(from, to, lanes)
	for _, box := range boxes {
		near := box.Grown(3)
		for len(pieces) > 0 && pieces[0].Max.X < near.Min.X {
			pieces = pieces[1:]
		}
		for i := 0; i < len(pieces) && pieces[i].Min.X <= near.Max.X+swing; i++ {
			if near.Overlaps(pieces[i]) {
				touched = append(touched, box)
				break
			}
		}
	}
	return touched
}

func piecesOf(from, to graph.Point, lanes []lane) (pieces []document.Rect) {
	for _, curve := range (camera{zoom: 1, dp: 1}).curves(from, to, lanes) {
		for p, q := range curve.Pieces() {
			pieces = append(pieces, document.Span(graph.Point(p), graph.Point(q)))
		}
	}
	return pieces
}

// columnsOf returns the stretches across that some boxes cover, joined where no bend fits between them.
func columnsOf(boxes []document.Rect, left, right float64) (columns []lane) {
	const margin = 4
	for _, box := range slices.SortedFunc(slices.Values(boxes), func(a, b document.Rect) int { return cmp.Compare(a.Min.X, b.Min.X) }) {
		next := lane{left: max(box.Min.X-margin, left), right: min(box.Max.X+margin, right)}
		if last := len(columns) - 1; last >= 0 && next.left < columns[last].right+leastBend {
			columns[last].right = max(columns[last].right, next.right)
		} else {
			columns = append(columns, next)
		}
	}
	return columns
}

// way is a wire from its output as far as some column.
type way struct {
	lanes []lane
	end   graph.Point
	cost  float64
}

// costTo returns the cost of going on to a point, or infinity if there is no room to bend.
func (w way) costTo(p graph.Point) float64 {
	if p.X-w.end.X < leastBend && p.Y != w.end.Y {
		return math.Inf(1)
	}
	return w.cost + distance(w.end, p) + math.Abs(p.Y-w.end.Y)/8
}

// shortest chooses a free height in each column, by dynamic programming. It returns nil if no way is free.
func (r *router) shortest(l *wireRef, columns []lane, boxes []document.Rect) []lane {
	ways := []way{{end: l.from.at()}}
	best := func(to graph.Point) way {
		return slices.MinFunc(ways, func(a, b way) int { return cmp.Compare(a.costTo(to), b.costTo(to)) })
	}
	for _, column := range columns {
		var next []way
		for _, y := range r.freeHeights(l, column, boxes) {
			column.y = y
			start := graph.Point{X: column.left, Y: y}
			w := best(start)
			r.work += len(ways) / 8
			next = append(next, way{append(slices.Clip(w.lanes), column), graph.Point{X: column.right, Y: y}, w.costTo(start) + r.crowding(l, column)})
		}
		ways = next
	}
	if w := best(l.to.at()); !math.IsInf(w.costTo(l.to.at()), 1) {
		return w.lanes
	}
	return nil
}

// freeHeights returns the heights worth trying in a column: those of the wire's ends, and just past each node and each other wire.
func (r *router) freeHeights(l *wireRef, column lane, boxes []document.Rect) []float64 {
	boxes = slices.DeleteFunc(slices.Clone(boxes), func(box document.Rect) bool { return box.Max.X < column.left || box.Min.X > column.right })
	heights := []float64{l.from.at().Y, l.to.at().Y}
	for _, box := range boxes {
		heights = append(heights, box.Min.Y-clearance, box.Max.Y+clearance)
	}
	r.work += len(r.taken) / 8
	for _, t := range r.taken {
		if t.lane.right > column.left && t.lane.left < column.right {
			heights = append(heights, t.lane.y-laneGap, t.lane.y, t.lane.y+laneGap)
		}
	}
	slices.Sort(heights)
	return slices.DeleteFunc(slices.Compact(heights), func(y float64) bool {
		return slices.ContainsFunc(boxes, func(box document.Rect) bool { return y > box.Min.Y-4 && y < box.Max.Y+4 })
	})
}

// crowding returns the cost of a lane that lies on the wire from another output.
func (r *router) crowding(l *wireRef, want lane) float64 {
	r.work += len(r.taken) / 64
	for _, t := range r.taken {
		if t.source != l.from && t.lane.right > want.left && t.lane.left < want.right && math.Abs(t.lane.y-want.y) < laneGap-2 {
			return 400
		}
	}
	return 0
}

// laneBounds returns a box that a wire with some lanes stays inside.
func laneBounds(from, to graph.Point, lanes []lane) document.Rect {
	r := wireBounds(from, to)
	for _, l := range lanes {
		r.Min.Y, r.Max.Y = min(r.Min.Y, l.y), max(r.Max.Y, l.y)
	}
	return r
}

// curves returns the parts of a wire that takes some lanes, on the sheet.
func (v camera) curves(from, to graph.Point, lanes []lane) []raster.Bezier {
	parts := make([]raster.Bezier, 0, 2*len(lanes)+1)
	for _, l := range lanes {
		start, end := graph.Point{X: l.left, Y: l.y}, graph.Point{X: l.right, Y: l.y}
		parts, from = append(parts, v.curve(from, start), raster.Line(v.point(start), v.point(end))), end
	}
	return append(parts, v.curve(from, to))
}
