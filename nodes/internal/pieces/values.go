package pieces

import (
	"math"
	"slices"
)

// box returns a piece's centre and size in uv units. Along an axis on which it has no end, it spans the tile.
func (l *labeling) box(p piece) [4]float32 {
	axis := func(low, high, side int, endless bool) (center, size float32) {
		if endless {
			return 0.5, 1
		}
		middle := float64(low+high) / 2 / float64(side)
		return float32(middle - math.Floor(middle)), float32(high-low) / float32(side)
	}
	var box [4]float32
	box[0], box[2] = axis(p.box.Min.X, p.box.Max.X, l.size.X, p.endless[0])
	box[1], box[3] = axis(p.box.Min.Y, p.box.Max.Y, l.size.Y, p.endless[1])
	return box
}

// cell returns which cell of a square grid holds a piece's centre of mass.
func (l *labeling) cell(p piece, cells int) int {
	along := func(axis, side int) int {
		center := p.moment[axis] / p.weight / float64(side)
		if p.endless[axis] {
			center = 0.5
		}
		// The grid is moved off the simple fractions at which regular patterns have their centres.
		center += 0.381966 / float64(cells)
		return min(int((center-math.Floor(center))*float64(cells)), cells-1)
	}
	return along(1, l.size.Y)*cells + along(0, l.size.X)
}

// identities returns a different number for each piece, which a small edit of the
// mask seldom changes: that of a coarse cell round its centre, unless a larger
// piece has that; then that of a fine cell; and then that of its first texel.
func (l *labeling) identities() []uint32 {
	ids, taken := make([]uint32, len(l.pieces)), uint32(1)
	for _, cells := range []int{32, 256} {
		if !slices.Contains(ids[1:], 0) {
			break
		}
		owners := make([]int32, cells*cells)
		for i := 1; i < len(ids); i++ {
			if ids[i] != 0 {
				continue
			}
			owner := &owners[l.cell(l.pieces[i], cells)]
			if l.pieces[i].weight > l.pieces[*owner].weight {
				*owner = int32(i)
			}
		}
		for cell, owner := range owners {
			ids[owner] = taken + uint32(cell)
		}
		taken += uint32(len(owners))
	}
	for i := range ids {
		if ids[i] == 0 {
			ids[i] = taken + uint32(l.pieces[i].first)
		}
	}
	return ids
}

// identitiesAfter is identities for a mask that has also been drawn at a reference size. A piece takes
// the number of the reference piece that most of it lies on, unless another piece covers more of that one.
func (l *labeling) identitiesAfter(reference *labeling) []uint32 {
	// The finer picture is sampled at the middle of each texel of the coarser one.
	width, height := min(l.size.X, reference.size.X), min(l.size.Y, reference.size.Y)
	at := func(of *labeling, x, y int) int32 {
		return of.labels[(2*y+1)*of.size.Y/(2*height)*of.size.X+(2*x+1)*of.size.X/(2*width)]
	}
	own, theirs := make([]majority, len(l.pieces)), make([]majority, len(reference.pieces))
	for y := range height {
		for x := range width {
			if a, b := at(l, x, y), at(reference, x, y); a != 0 && b != 0 {
				own[a].vote(b)
				theirs[b].vote(a)
			}
		}
	}
	ids, referenceIDs := l.identities(), reference.identities()
	for i := range ids {
		ids[i] = ^ids[i] // No reference piece has such a number.
		if match := own[i].leader; match != 0 && int(theirs[match].leader) == i {
			ids[i] = referenceIDs[match]
		}
	}
	return ids
}

// majority finds the candidate with more than half of the votes, if there is one, by Boyer and Moore's method.
type majority struct{ leader, lead int32 }

func (m *majority) vote(candidate int32) {
	switch {
	case m.lead == 0:
		m.leader, m.lead = candidate, 1
	case m.leader == candidate:
		m.lead++
	default:
		m.lead--
	}
}

// randomOf returns a number above 0 and below 1 for a piece, by the finalizer of SplitMix64.
func randomOf(identity, seed uint32) float32 {
	h := (uint64(seed)<<32 | uint64(identity)) + 0x9e3779b97f4a7c15
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	// Even in 8 bits, no piece looks like the gaps.
	const least = 1.0 / 255
	return float32(least + (1-2*least)*float64((h^h>>31)>>11)/(1<<53))
}
