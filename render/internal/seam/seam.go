// Package seam finds where a picture fails to tile.
//
// Find has the graph, so it draws a pixel past each edge and compares that with
// the opposite edge (field.go). That misses a seam in what always wraps round,
// such as an image or a blur, so those are judged apart and traced to the
// output (hidden.go). LooksSeamless has only the pixels (pixels.go).
package seam

import "slices"

// Seam is a stretch of a picture's border that does not join the opposite one.
type Seam struct {
	// Vertical is true where the left edge meets the right, and false where the top meets the bottom.
	Vertical bool
	// From and To bound the stretch, as shares of the edge from 0 to 1: from the
	// top for a vertical seam, and from the left for a horizontal one.
	From, To float64
}

// stretches is the number of equal parts of an edge that are judged.
const stretches = 32

// border says, for each direction, which stretches of the edge have a seam.
type border [2][stretches]bool

// The directions of a seam, as indexes into a border.
const (
	vertical = iota
	horizontal
)

func (b border) union(other border) border {
	for direction := range b {
		for i := range stretches {
			b[direction][i] = b[direction][i] || other[direction][i]
		}
	}
	return b
}

// extent returns the shares of an edge between which all of its seams lie. They are equal if it has none.
func (b border) extent(direction int) (from, to float64) {
	first, last := slices.Index(b[direction][:], true), stretches-1
	if first < 0 {
		return 0, 0
	}
	for !b[direction][last] {
		last--
	}
	return float64(first) / stretches, float64(last+1) / stretches
}

// seams joins neighbouring stretches.
func (b border) seams() (seams []Seam) {
	for direction, edge := range b {
		for i, broken := range edge {
			switch end := float64(i+1) / stretches; {
			case !broken:
			case i > 0 && edge[i-1]:
				seams[len(seams)-1].To = end
			default:
				seams = append(seams, Seam{Vertical: direction == vertical, From: float64(i) / stretches, To: end})
			}
		}
	}
	return seams
}

// texel is a pixel as it shows: clamped, with its colour weighed by its alpha, in levels from 0 to 255.
type texel [4]float32

// distance returns the largest difference in one channel.
func distance(a, b texel) (most float32) {
	for c := range a {
		most = max(most, a[c]-b[c], b[c]-a[c])
	}
	return most
}
