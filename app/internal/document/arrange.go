package document

import (
	"cmp"
	"math"
	"slices"

	"noiseloom/graph"
)

// arrange places blocks from (0, 0) and returns the room that they take. Groups
// that no wire joins stand apart, in rows, the largest first.
func arrange(blocks []*block) (room graph.Point) {
	groups := islands(blocks)
	slices.SortStableFunc(groups, func(a, b []*block) int { return len(b) - len(a) })
	sizes, area, width := make([]graph.Point, len(groups)), 0.0, 0.0
	for i, group := range groups {
		sizes[i] = flow(group)
		area, width = area+(sizes[i].X+columnGap)*(sizes[i].Y+rowGap), max(width, sizes[i].X)
	}
	width = max(width, math.Sqrt(1.5*area))
	var at graph.Point
	for i, group := range groups {
		if at.X+sizes[i].X > width {
			at = graph.Point{Y: room.Y + 2*rowGap}
		}
		for _, b := range group {
			b.at = Add(b.at, at)
		}
		room = graph.Point{X: max(room.X, at.X+sizes[i].X), Y: max(room.Y, at.Y+sizes[i].Y)}
		at.X += sizes[i].X + columnGap
	}
	return room
}

// islands sorts blocks into the groups that wires join.
func islands(blocks []*block) (groups [][]*block) {
	for _, b := range blocks {
		b.leader = b
	}
	leader := func(b *block) *block {
		for ; b.leader != b; b = b.leader {
			b.leader = b.leader.leader
		}
		return b
	}
	for _, b := range blocks {
		for _, s := range b.sources {
			leader(b).leader = leader(s)
		}
	}
	index := map[*block]int{}
	for _, b := range blocks {
		i, ok := index[leader(b)]
		if !ok {
			i, index[leader(b)], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], b)
	}
	return groups
}

// flow places joined blocks in columns from (0, 0), and returns the room that they take.
func flow(blocks []*block) graph.Point {
	var right float64
	for _, column := range columns(blocks) {
		width := 0.0
		for _, b := range column {
			width = max(width, b.size.X)
			b.wish = wish(b)
		}
		slices.SortStableFunc(column, func(a, b *block) int { return cmp.Compare(a.wish, b.wish) })
		stack(column)
		for _, b := range column {
			b.at.X = right - b.size.X
		}
		right -= width + columnGap
	}
	all := Rect{blocks[0].at, blocks[0].at}
	for _, b := range blocks {
		all = all.Union(Rect{b.at, Add(b.at, b.size)})
	}
	for _, b := range blocks {
		b.at = Sub(b.at, all.Min)
	}
	return all.Size()
}

// columns sorts blocks by their longest way to an end, the ends first. A link that closes a loop is ignored.
func columns(blocks []*block) [][]*block {
	var result [][]*block
	for _, b := range reversed(sourcesFirst(blocks)) {
		b.done = true
		for _, s := range b.sources {
			if !s.done {
				s.column, s.readers = max(s.column, b.column+1), append(s.readers, b)
			}
		}
		if b.column == len(result) {
			result = append(result, nil)
		}
		result[b.column] = append(result[b.column], b)
	}
	for _, column := range result {
		slices.Reverse(column)
	}
	return result
}

// sourcesFirst walks depth first with a stack of its own, as chains can be thousands long.
func sourcesFirst(blocks []*block) []*block {
	type visit struct {
		*block
		next int
	}
	order, path := make([]*block, 0, len(blocks)), []visit{{block: &block{sources: blocks}}}
	for {
		top := &path[len(path)-1]
		switch {
		case top.next < len(top.sources):
			s := top.sources[top.next]
			top.next++
			if !s.seen {
				s.seen, path = true, append(path, visit{block: s})
			}
		case len(path) == 1:
			return order
		default:
			order, path = append(order, top.block), path[:len(path)-1]
		}
	}
}

// wish is the height at which b's wires run level. A hair's breadth keeps the sources of one reader in the order of its ports.
func wish(b *block) float64 {
	var sum float64
	for _, r := range b.readers {
		sum += r.at.Y + float64(slices.Index(r.sources[:min(len(r.sources), 32)], b))/100
	}
	return sum / float64(max(len(b.readers), 1))
}

// stack puts a column's blocks, in order, as near their wishes as they fit: runs
// that collide move as one to the mean of what they wish (isotonic regression).
func stack(column []*block) {
	type run struct {
		count       int
		sum, height float64
	}
	top := func(r run) float64 { return r.sum / float64(r.count) }
	var runs []run
	for _, b := range column {
		r := run{1, b.wish, b.size.Y + rowGap}
		for len(runs) > 0 {
			above := runs[len(runs)-1]
			if top(above)+above.height <= top(r) {
				break
			}
			r = run{above.count + r.count, above.sum + r.sum - above.height*float64(r.count), above.height + r.height}
			runs = runs[:len(runs)-1]
		}
		runs = append(runs, r)
	}
	for _, r := range runs {
		y := math.Round(top(r))
		for _, b := range column[:r.count] {
			b.at.Y, y = y, y+b.size.Y+rowGap
		}
		column = column[r.count:]
	}
}
