// Package pieces finds the connected regions of a mask, and holds the Flood Fill node.
package pieces

import (
	"image"
	"runtime"
	"slices"
	"sync"

	"noiseloom/internal/cpustep"
)

// labeling says which piece each texel of a mask belongs to. Texels join their
// four neighbours.
type labeling struct {
	size image.Point
	// wraps says that texels at opposite edges are neighbours.
	wraps bool
	// labels holds an index into pieces for each texel, the bottom row first. 0 is no piece.
	labels []int32
	pieces []piece
}

// piece is one connected region. Its positions are in texels, and may lie outside the picture if it crosses an edge.
type piece struct {
	box image.Rectangle
	// endless says, for each axis, that the piece goes right round the tile and meets itself.
	endless [2]bool
	// weight sums how far its texels lie above the threshold, and moment their positions by that weight.
	weight float64
	moment [2]float64
	// first is the index of its first texel.
	first int32
}

// absorb adds another piece, moved by some texels.
func (p *piece) absorb(other piece, shift image.Point) {
	p.box, p.weight = p.box.Union(other.box.Add(shift)), p.weight+other.weight
	p.moment[0] += other.moment[0] + other.weight*float64(shift.X)
	p.moment[1] += other.moment[1] + other.weight*float64(shift.Y)
}

// label finds the pieces of a mask: the regions that lie above a threshold.
func label(mask cpustep.Readback, threshold float32, wraps bool) *labeling {
	l := &labeling{size: image.Pt(mask.Width, mask.Height), wraps: wraps, labels: make([]int32, mask.Width*mask.Height), pieces: make([]piece, 1)}
	runs, sets := findRuns(mask, threshold)
	// A set's root is its earliest run, so it gets its piece before the others ask for it.
	for i := range runs {
		r := &runs[i]
		if root := sets.find(int32(i)); int(root) == i {
			r.piece, l.pieces = int32(len(l.pieces)), append(l.pieces, piece{first: r.y*int32(mask.Width) + r.from})
		} else {
			r.piece = runs[root].piece
		}
	}
	// A share of a small mask would take less time than waking a thread for it.
	const leastShare = 1 << 19
	shares := min(max(len(l.labels)/leastShare, 1), runtime.GOMAXPROCS(0))
	var painters sync.WaitGroup
	for share := range slices.Chunk(runs, len(runs)/shares+1) {
		painters.Go(func() { l.paint(share, mask, threshold) })
	}
	painters.Wait()
	for _, r := range runs {
		box := image.Rect(int(r.from), int(r.y), int(r.to), int(r.y)+1)
		l.pieces[r.piece].absorb(piece{box: box, weight: r.weight, moment: [2]float64{r.moment, r.weight * (float64(r.y) + 0.5)}}, image.Point{})
	}
	if wraps {
		l.joinAcrossEdges()
	}
	return l
}

// run is a stretch of one row that lies above the threshold. It ends before `to`.
type run struct {
	y, from, to, piece int32
	// weight and moment are as a piece's, the moment across the picture.
	weight, moment float64
}

// paint labels the texels of some runs with their pieces, and weighs the runs.
func (l *labeling) paint(runs []run, mask cpustep.Readback, threshold float32) {
	for i, r := range runs {
		row := int(r.y) * mask.Width
		for x := int(r.from); x < int(r.to); x++ {
			// With soft weights, the centre of an antialiased piece moves smoothly and not by whole texels.
			weight := float64(min(mask.Values[(row+x)*mask.Channels]-threshold, 0.5))
			l.labels[row+x] = r.piece
			r.weight += weight
			r.moment += weight * (float64(x) + 0.5)
		}
		runs[i] = r
	}
}

// findRuns returns a mask's runs in order, and which of them touch within the picture.
func findRuns(mask cpustep.Readback, threshold float32) (runs []run, sets disjointSets) {
	below := 0 // The first run of the row below that may still touch one in this row.
	for y := range mask.Height {
		rowStart, row := len(runs), mask.Values[y*mask.Width*mask.Channels:]
		for x := 0; x < mask.Width; x++ {
			from := x
			for x < mask.Width && row[x*mask.Channels] > threshold {
				x++
			}
			if x == from {
				continue
			}
			id := int32(len(runs))
			runs, sets = append(runs, run{y: int32(y), from: int32(from), to: int32(x)}), append(sets, id)
			for below < rowStart && int(runs[below].to) <= from {
				below++
			}
			for k := below; k < rowStart && int(runs[k].from) < x; k++ {
				sets.join(int32(k), id)
			}
		}
		below = rowStart
	}
	return runs, sets
}

// disjointSets holds each element's parent. The root of a set is its least element.
type disjointSets []int32

func (s disjointSets) find(i int32) int32 {
	for s[i] != i {
		s[i] = s[s[i]]
		i = s[i]
	}
	return i
}

func (s disjointSets) join(a, b int32) {
	a, b = s.find(a), s.find(b)
	s[max(a, b)] = min(a, b)
}

// crossing is a piece that another touches across an edge, and how far it must be moved to lie beside that one.
type crossing struct {
	to    int32
	shift image.Point
}

// crossings returns, for each piece, those that it touches across the edges.
func (l *labeling) crossings() map[int32][]crossing {
	all, width, height := map[int32][]crossing{}, l.size.X, l.size.Y
	note := func(last, first int32, shift image.Point) {
		known := all[last]
		if last != 0 && first != 0 && (len(known) == 0 || known[len(known)-1] != crossing{first, shift}) {
			all[last] = append(known, crossing{first, shift})
			all[first] = append(all[first], crossing{last, shift.Mul(-1)})
		}
	}
	for y := range height {
		note(l.labels[(y+1)*width-1], l.labels[y*width], image.Pt(width, 0))
	}
	for x := range width {
		note(l.labels[(height-1)*width+x], l.labels[x], image.Pt(0, height))
	}
	return all
}

// joinAcrossEdges makes one piece of those that touch when the picture is tiled.
func (l *labeling) joinAcrossEdges() {
	crossings := l.crossings()
	if len(crossings) == 0 {
		return
	}
	renumbered, joined, shifts := make([]int32, len(l.pieces)), l.pieces[:1], map[int32]image.Point{}
	for id := int32(1); int(id) < len(l.pieces); id++ {
		if renumbered[id] != 0 {
			continue
		}
		whole := l.pieces[id]
		renumbered[id] = int32(len(joined))
		for queue := []int32{id}; len(queue) > 0; queue = queue[1:] {
			for _, c := range crossings[queue[0]] {
				shift := shifts[queue[0]].Add(c.shift)
				if renumbered[c.to] == 0 {
					renumbered[c.to], shifts[c.to], queue = renumbered[id], shift, append(queue, c.to)
					whole.absorb(l.pieces[c.to], shift)
				}
				whole.endless[0] = whole.endless[0] || shifts[c.to].X != shift.X
				whole.endless[1] = whole.endless[1] || shifts[c.to].Y != shift.Y
			}
		}
		joined = append(joined, whole)
	}
	l.pieces = joined
	for i, id := range l.labels {
		l.labels[i] = renumbered[id]
	}
}

// fillGaps gives each texel outside the pieces to a piece that is about the nearest, by growing them all at one pace.
func (l *labeling) fillGaps() {
	width, height := int32(l.size.X), int32(l.size.Y)
	var front, next []int32
	claim := func(from int32, diagonally bool) {
		x, y := from%width, from/width
		left, right := l.neighbours(x, width)
		down, up := l.neighbours(y, height)
		down, up = down*width, up*width
		around := []int32{y*width + left, y*width + right, down + x, up + x, down + left, down + right, up + left, up + right}
		if !diagonally {
			around = around[:4]
		}
		for _, to := range around {
			if l.labels[to] == 0 {
				l.labels[to], next = l.labels[from], append(next, to)
			}
		}
	}
	for y := range height {
		for x := range width {
			i, inner := y*width+x, x > 0 && x < width-1 && y > 0 && y < height-1
			if l.labels[i] != 0 && (!inner || min(l.labels[i-1], l.labels[i+1], l.labels[i-width], l.labels[i+width]) == 0) {
				front = append(front, i)
			}
		}
	}
	// Taking the corners at every other step grows an octagon, which is near enough to a circle.
	for step := 0; len(front) > 0; step++ {
		for _, from := range front {
			claim(from, step%2 == 1)
		}
		front, next = next, front[:0]
	}
}

// neighbours returns the columns or rows on either side of one, among some count. Past an edge that does not wrap, that is itself.
func (l *labeling) neighbours(i, count int32) (before, after int32) {
	before, after = max(i-1, 0), min(i+1, count-1)
	if l.wraps && i == 0 {
		before = count - 1
	}
	if l.wraps && i == count-1 {
		after = 0
	}
	return before, after
}
