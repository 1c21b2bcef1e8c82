package document

import (
	"cmp"
	"math"
	"slices"

	"noiseloom/graph"
)

// arrange places blocks from (0, 0) and returns the room that they take. Groups
// that no wire joins stand apart, in rows, the largest first.
func arrange(blocks []*layoutBlock) (room graph.Point) {
	groups := components(blocks)
	slices.SortStableFunc(groups, func(a, b []*layoutBlock) int { return len(b) - len(a) })
	sizes, area, width := make([]graph.Point, len(groups)), 0.0, 0.0
	for i, group := range groups {
		sizes[i] = placeInColumns(group)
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

// components returns the connected components of the blocks, by union-find.
func components(blocks []*layoutBlock) (groups [][]*layoutBlock) {
	for _, b := range blocks {
		b.root = b
	}
	find := func(b *layoutBlock) *layoutBlock {
		for ; b.root != b; b = b.root {
			b.root = b.root.root
		}
		return b
	}
	for _, b := range blocks {
		for _, s := range b.sources {
			find(b).root = find(s)
		}
	}
	index := map[*layoutBlock]int{}
	for _, b := range blocks {
		i, ok := index[find(b)]
		if !ok {
			i, index[find(b)], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], b)
	}
	return groups
}

// placeInColumns places joined blocks in columns from (0, 0), and returns the room that they take.
func placeInColumns(blocks []*layoutBlock) graph.Point {
	var right float64
	for _, column := range columns(blocks) {
		width := 0.0
		for _, b := range column {
			width = max(width, b.size.X)
			b.idealY = idealY(b)
		}
		slices.SortStableFunc(column, func(a, b *layoutBlock) int { return cmp.Compare(a.idealY, b.idealY) })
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

// columns groups blocks by their longest path to a block that nothing reads; those come first. A wire
// that closes a loop is ignored.
func columns(blocks []*layoutBlock) [][]*layoutBlock {
	var result [][]*layoutBlock
	order := reversed(sourcesFirst(blocks))
	for _, b := range order {
		b.done = true
		for _, s := range b.sources {
			if !s.done {
				s.column, s.readers = max(s.column, b.column+1), append(s.readers, b)
			}
		}
	}
	for _, b := range order {
		if b.jump && len(b.sources) == 1 {
			b.column = max(b.column, b.sources[0].column-1)
		}
		for b.column >= len(result) {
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
func sourcesFirst(blocks []*layoutBlock) []*layoutBlock {
	type visit struct {
		block *layoutBlock
		next  int
	}
	order, path := make([]*layoutBlock, 0, len(blocks)), []visit{{block: &layoutBlock{sources: blocks}}}
	for {
		top := &path[len(path)-1]
		switch {
		case top.next < len(top.block.sources):
			s := top.block.sources[top.next]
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

// idealY returns the mean height of the blocks that read b, where its wires would be most level. A
// tiny offset for each port keeps the sources of one reader in the order of its ports.
func idealY(b *layoutBlock) float64 {
	var sum float64
	for _, r := range b.readers {
		sum += r.at.Y + float64(slices.Index(r.sources[:min(len(r.sources), 32)], b))/100
	}
	return sum / float64(max(len(b.readers), 1))
}

// stack places a column's blocks, in order and without overlap, as near their idealY as it can. Blocks
// that collide form a pool, which sits at the mean of their targets (isotonic regression).
func stack(column []*layoutBlock) {
	type pool struct {
		count       int
		sum, height float64
	}
	top := func(r pool) float64 { return r.sum / float64(r.count) }
	var pools []pool
	for _, b := range column {
		r := pool{1, b.idealY, b.size.Y + rowGap}
		for len(pools) > 0 {
			above := pools[len(pools)-1]
			if top(above)+above.height <= top(r) {
				break
			}
			r = pool{above.count + r.count, above.sum + r.sum - above.height*float64(r.count), above.height + r.height}
			pools = pools[:len(pools)-1]
		}
		pools = append(pools, r)
	}
	for _, r := range pools {
		y := math.Round(top(r))
		for _, b := range column[:r.count] {
			b.at.Y, y = y, y+b.size.Y+rowGap
		}
		column = column[r.count:]
	}
}
