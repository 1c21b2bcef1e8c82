package planar

import (
	"image"
	"math"
	"runtime"
	"sync"
)

// Capsule is an edge with round ends, whose radius changes evenly along it.
type Capsule struct {
	Edge
	Radii [2]float64
	// Shares says where its ends lie along the path that it is part of.
	Shares [2]float64
}

// Distance returns how far a point is outside the capsule, and the share of its length at which that is measured.
func (c *Capsule) Distance(p Vec) (distance, t float64) {
	way, offset, growth := c.To.Sub(c.From), p.Sub(c.From), c.Radii[1]-c.Radii[0]
	square, along := way.Dot(way), offset.Dot(way)
	if growth != 0 {
		// The side leans, so its nearest point lies toward the thicker end.
		along += growth * math.Abs(way.Cross(offset)) / math.Sqrt(max(square-growth*growth, 1e-30))
	}
	switch {
	case along >= square:
		t = 1
	case along > 0:
		t = along / square
	}
	return offset.Sub(way.Mul(t)).Length() - c.Radii[0] - t*growth, t
}

// Tiled returns capsules that are no longer than a tile, in each copy that can be the nearest to a place on the tile.
func Tiled(capsules []Capsule) []Capsule {
	copies := make([]Capsule, 0, 4*len(capsules))
	for _, c := range capsules {
		middle := c.At(0.5)
		for n := range 9 {
			shift := Vec{float64(n%3-1) - math.Floor(middle.X), float64(n/3-1) - math.Floor(middle.Y)}
			if moved := (Edge{c.From.Add(shift), c.To.Add(shift)}); !moved.beyond(0.5) {
				copies = append(copies, Capsule{moved, c.Radii, c.Shares})
			}
		}
	}
	return copies
}

// NearestSearch finds the nearest capsule to each pixel of a picture. It halves the
// picture again and again, and keeps for each part only the capsules that can be nearest in it.
type NearestSearch struct {
	capsules []Capsule
	size     image.Point
	reach    float64
	// band is the rows that have been searched last, and found their results.
	band  image.Rectangle
	found []*Capsule
}

// NewNearestSearch returns a search that may overlook whatever lies further away than some reach.
func NewNearestSearch(capsules []Capsule, width, height int, reach float64) *NearestSearch {
	return &NearestSearch{capsules: capsules, size: image.Pt(width, height), reach: reach}
}

// Place returns the middle of a pixel.
func (s *NearestSearch) Place(x, y int) Vec {
	return Vec{(float64(x) + 0.5) / float64(s.size.X), (float64(y) + 0.5) / float64(s.size.Y)}
}

// Row returns the nearest capsule to each pixel of a row, or nil where none is in reach. It holds until the next call.
func (s *NearestSearch) Row(y int) []*Capsule {
	if y < s.band.Min.Y || y >= s.band.Max.Y {
		s.searchBand(y)
	}
	return s.found[(y-s.band.Min.Y)*s.size.X:][:s.size.X]
}

func (s *NearestSearch) searchBand(y int) {
	const rows = 128
	if s.found == nil {
		s.found = make([]*Capsule, rows*s.size.X)
	}
	clear(s.found)
	s.band = image.Rect(0, y, s.size.X, min(y+rows, s.size.Y))
	var workers sync.WaitGroup
	count := min(runtime.GOMAXPROCS(0), s.size.X/rows+1)
	for n := range count {
		workers.Go(func() {
			stack := make([]nearCapsule, len(s.capsules), 2*len(s.capsules))
			for i := range stack {
				stack[i].index = int32(i)
			}
			s.search(image.Rect(n*s.size.X/count, y, (n+1)*s.size.X/count, s.band.Max.Y), &stack, 0)
		})
	}
	workers.Wait()
}

// nearCapsule is a capsule, and its distance from the middle of the part that is being searched.
type nearCapsule struct {
	index    int32
	distance float64
}

// search looks in one part of the band. Its candidates are those on the stack from some start.
func (s *NearestSearch) search(part image.Rectangle, stack *[]nearCapsule, start int) {
	low, high := s.Place(part.Min.X, part.Min.Y), s.Place(part.Max.X-1, part.Max.Y-1)
	middle, across := low.Lerp(high, 0.5), high.Sub(low).Length()
	given, end, least := (*stack)[start:], len(*stack), math.Inf(1)
	for i := range given {
		given[i].distance, _ = s.capsules[given[i].index].Distance(middle)
		if given[i].distance < least {
			least = given[i].distance
		}
	}
	if least-across/2 > s.reach {
		return
	}
	for _, c := range given {
		if c.distance <= least+across {
			*stack = append(*stack, c)
		}
	}
	first, second := part, part
	switch kept := (*stack)[end:]; {
	case len(kept) <= 2 || part.Dx()*part.Dy() <= 4:
		s.compare(part, kept)
		*stack = (*stack)[:end]
		return
	case part.Dx() > 1 && high.X-low.X >= high.Y-low.Y:
		first.Max.X = (part.Min.X + part.Max.X) / 2
		second.Min.X = first.Max.X
	default:
		first.Max.Y = (part.Min.Y + part.Max.Y) / 2
		second.Min.Y = first.Max.Y
	}
	s.search(first, stack, end)
	s.search(second, stack, end)
	*stack = (*stack)[:end]
}

// compare tries each candidate at each pixel of a part.
func (s *NearestSearch) compare(part image.Rectangle, candidates []nearCapsule) {
	for y := part.Min.Y; y < part.Max.Y; y++ {
		row := s.found[(y-s.band.Min.Y)*s.size.X:]
		for x := part.Min.X; x < part.Max.X; x++ {
			p, least := s.Place(x, y), math.Inf(1)
			for _, c := range candidates {
				if distance, _ := s.capsules[c.index].Distance(p); distance < least {
					least, row[x] = distance, &s.capsules[c.index]
				}
			}
		}
	}
}
