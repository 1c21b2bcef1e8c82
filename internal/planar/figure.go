package planar

import (
	"cmp"
	"math"
	"slices"
)

// Patch is what some closed contours enclose, such as one letter.
type Patch struct {
	Contours [][]Vec
	// EvenOdd makes a hole wherever contours overlap. Otherwise only those that run the other way do.
	EvenOdd bool
}

// Mapped returns the patch with each of its points moved.
func (a Patch) Mapped(move func(Vec) Vec) Patch {
	moved := Patch{EvenOdd: a.EvenOdd, Contours: make([][]Vec, len(a.Contours))}
	for i, contour := range a.Contours {
		moved.Contours[i] = make([]Vec, len(contour))
		for k, p := range contour {
			moved.Contours[i][k] = move(p)
		}
	}
	return moved
}

// Bounds returns the lower left and upper right corners of the box round the patch.
func (a Patch) Bounds() (low, high Vec) {
	low, high = Vec{math.Inf(1), math.Inf(1)}, Vec{math.Inf(-1), math.Inf(-1)}
	for _, contour := range a.Contours {
		for _, p := range contour {
			low, high = Vec{min(low.X, p.X), min(low.Y, p.Y)}, Vec{max(high.X, p.X), max(high.Y, p.Y)}
		}
	}
	return low, high
}

// Layer is one copy of a patch in a Figure.
type Layer struct {
	// Patch is its number among those that the figure was made of, and Shift the whole tiles by which it was moved.
	Patch   int
	Shift   Vec
	evenOdd bool
}

// layerEdge is an edge of one of a figure's layers.
type layerEdge struct {
	Edge
	layer int
}

// Figure is some patches as they lie on the tile, ready to be scanned along level lines.
type Figure struct {
	tiled  bool
	layers []Layer
	edges  []layerEdge
	// outside holds the edges that lie off the tile, if it is not tiled.
	outside []Capsule
	// strips lists, for each level strip of the tile, the edges that reach into it.
	strips [stripCount][]int32
}

const (
	stripCount = 512
	// margin is how far round the tile a figure is complete.
	margin = 0.05
	// farthestTile is how many tiles away a patch can lie and still wrap round into the picture.
	farthestTile = 2
)

// NewFigure lays patches on the tile, each over those before it. If it is tiled, what leaves by one edge comes in at the other.
func NewFigure(patches []Patch, tiled bool) *Figure {
	f := &Figure{tiled: tiled}
	for i, a := range patches {
		var first, last Vec
		if tiled {
			low, high := a.Bounds()
			first = Vec{max(math.Ceil(-margin-high.X), -farthestTile), max(math.Ceil(-margin-high.Y), -farthestTile)}
			last = Vec{min(1+margin-low.X, farthestTile), min(1+margin-low.Y, farthestTile)}
		}
		for y := first.Y; y <= last.Y; y++ {
			for x := first.X; x <= last.X; x++ {
				f.add(a, Layer{Patch: i, Shift: Vec{x, y}, evenOdd: a.EvenOdd})
			}
		}
	}
	return f
}

func (f *Figure) add(a Patch, layer Layer) {
	for _, contour := range a.Contours {
		for i, p := range contour {
			e := Edge{p.Add(layer.Shift), contour[(i+1)%len(contour)].Add(layer.Shift)}
			switch {
			case e.From == e.To:
				continue
			case e.beyond(margin) && !f.tiled:
				f.outside = append(f.outside, Capsule{Edge: e})
			}
			// What lies above or below the tile crosses none of its lines.
			if max(e.From.Y, e.To.Y) < -margin || min(e.From.Y, e.To.Y) > 1+margin {
				continue
			}
			for s := cellOf(min(e.From.Y, e.To.Y), stripCount); s <= cellOf(max(e.From.Y, e.To.Y), stripCount); s++ {
				f.strips[s] = append(f.strips[s], int32(len(f.edges)))
			}
			f.edges = append(f.edges, layerEdge{e, len(f.layers)})
		}
	}
	f.layers = append(f.layers, layer)
}

// cellOf returns which of some equal parts of the tile a coordinate lies in. The outer ones have no end.
func cellOf(x float64, count int) int { return int(min(max(x*float64(count), 0), float64(count-1))) }

// crossing returns where an edge crosses a level line, and 1 if it does so upwards, -1 if downwards, or else 0.
func (e Edge) crossing(y float64) (x float64, winding int) {
	if (e.From.Y <= y) == (e.To.Y <= y) {
		return 0, 0
	}
	return e.From.X + (e.To.X-e.From.X)*(y-e.From.Y)/(e.To.Y-e.From.Y), cmp.Compare(e.To.Y, e.From.Y)
}

func (l Layer) fills(winding int) bool { return winding&1 != 0 || winding != 0 && !l.evenOdd }

// Contains reports whether a point of the tile lies in any patch.
func (f *Figure) Contains(p Vec) bool {
	// A strip lists each layer's edges together.
	layer, winding := 0, 0
	for _, i := range f.strips[cellOf(p.Y, stripCount)] {
		e := &f.edges[i]
		if e.layer != layer {
			if f.layers[layer].fills(winding) {
				return true
			}
			layer, winding = e.layer, 0
		}
		if x, way := e.crossing(p.Y); x < p.X {
			winding += way
		}
	}
	return winding != 0 && f.layers[layer].fills(winding)
}

// Scan calls visit for each stretch of a level line that is filled, from left to right,
// with the layers that fill it, the lowest first. It is not told of empty stretches.
func (f *Figure) Scan(y float64, visit func(from, to float64, layers []Layer)) {
	type lineHit struct {
		x              float64
		layer, winding int
	}
	var crossings []lineHit
	for _, i := range f.strips[cellOf(y, stripCount)] {
		if x, winding := f.edges[i].crossing(y); winding != 0 {
			crossings = append(crossings, lineHit{x, f.edges[i].layer, winding})
		}
	}
	slices.SortFunc(crossings, func(a, b lineHit) int { return cmp.Compare(a.x, b.x) })
	windings := map[int]int{}
	var filling []Layer
	for i, c := range crossings {
		if len(filling) > 0 && c.x > crossings[i-1].x {
			visit(crossings[i-1].x, c.x, filling)
		}
		layer := f.layers[c.layer]
		windings[c.layer] += c.winding
		at, listed := slices.BinarySearchFunc(filling, layer, func(a, b Layer) int {
			return cmp.Or(a.Patch-b.Patch, cmp.Compare(a.Shift.Y, b.Shift.Y), cmp.Compare(a.Shift.X, b.Shift.X))
		})
		switch fills := layer.fills(windings[c.layer]); {
		case fills && !listed:
			filling = slices.Insert(filling, at, layer)
		case !fills && listed:
			filling = slices.Delete(filling, at, at+1)
		}
	}
}

// linesPerRow is the number of level lines that are averaged in a row of pixels. Along each, coverage is exact.
const linesPerRow = 16

// Cover calls visit for each filled stretch of the lines through one row of a picture. Its ends are
// in pixels, within the row, and weight is the share of a pixel's height that the line stands for.
func (f *Figure) Cover(y, width, height int, visit func(from, to, weight float64, layers []Layer)) {
	for line := range linesPerRow {
		f.Scan((float64(y)+(float64(line)+0.5)/linesPerRow)/float64(height), func(from, to float64, layers []Layer) {
			if to > 0 && from < 1 {
				visit(max(from, 0)*float64(width), min(to, 1)*float64(width), 1.0/linesPerRow, layers)
			}
		})
	}
}

// Overlap returns the share of a pixel's width that lies between two ends.
func Overlap(x int, from, to float64) float64 { return min(float64(x+1), to) - max(float64(x), from) }

// Mask fills one row of a picture with the share of each pixel that the figure covers. The row starts as zeros.
func (f *Figure) Mask(y, height int, row []float32) {
	f.Cover(y, len(row), height, func(from, to, weight float64, _ []Layer) {
		first, last := int(from), int(math.Ceil(to))-1
		for x := first; x <= last; x++ {
			if x == first || x == last {
				row[x] += float32(weight * Overlap(x, from, to))
			} else {
				row[x] += float32(weight)
			}
		}
	})
}
