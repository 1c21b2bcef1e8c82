package planar

import (
	"math"
	"math/rand/v2"
	"testing"
)

func randomVec(r *rand.Rand) Vec { return Vec{r.Float64(), r.Float64()} }

func TestACapsuleIsTheUnionOfItsDiscs(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		c, p := Capsule{Edge: Edge{randomVec(r), randomVec(r)}, Radii: [2]float64{r.Float64() / 2, r.Float64() / 2}}, randomVec(r)
		want := math.Inf(1)
		for i := range 2001 {
			share := float64(i) / 2000
			want = min(want, p.Sub(c.At(share)).Length()-c.Radii[0]*(1-share)-c.Radii[1]*share)
		}
		if got, _ := c.Distance(p); math.Abs(got-want) > 1e-4 {
			t.Fatalf("%v is %g from %v, want %g", p, got, c, want)
		}
	}
}

func TestTheSearchFindsWhatTryingEveryCapsuleDoes(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, size := range [][2]int{{1, 1}, {1, 140}, {300, 2}, {37, 131}} {
		capsules := make([]Capsule, 40)
		for i := range capsules {
			from := randomVec(r)
			capsules[i] = Capsule{Edge: Edge{from, from.Lerp(randomVec(r), 0.2)}, Radii: [2]float64{0, r.Float64() / 10}}
		}
		search := NewNearestSearch(capsules, size[0], size[1], math.Inf(1))
		for y := range size[1] {
			for x, found := range search.Row(y) {
				got, _ := found.Distance(search.Place(x, y))
				for _, c := range capsules {
					if other, _ := c.Distance(search.Place(x, y)); other < got {
						t.Fatalf("at %d, %d of %v it found %g, and missed %g", x, y, size, got, other)
					}
				}
			}
		}
	}
}

// On a grid of squares, the outline is made of the sides between a filled square and an empty one.
func TestOverlappingBoxesHaveTheOutlineAndAreaOfTheirUnion(t *testing.T) {
	const side = 10
	r := rand.New(rand.NewPCG(5, 6))
	for range 100 {
		var filled [side][side]bool
		patches := make([]Patch, 5)
		for i := range patches {
			x, y, width, height := r.IntN(side), r.IntN(side), 1+r.IntN(6), 1+r.IntN(6)
			for k := range width * height {
				filled[(y+k/width)%side][(x+k%width)%side] = true
			}
			low, high := Vec{float64(x) / side, float64(y) / side}, Vec{float64(x+width) / side, float64(y+height) / side}
			patches[i].Contours = [][]Vec{{low, {high.X, low.Y}, high, {low.X, high.Y}}}
		}
		figure := NewFigure(patches, true)
		// Each side of a square is judged at its middle.
		search := Tiled(figure.Boundary())
		onOutline := func(p Vec) bool {
			for _, c := range search {
				if distance, _ := c.Distance(p.Mul(1.0 / side)); distance < 1e-6 {
					return true
				}
			}
			return false
		}
		for y := range side {
			row := make([]float32, side)
			figure.Mask(y, side, row)
			for x, here := range filled[y] {
				right, above := onOutline(Vec{float64(x + 1), float64(y) + 0.5}), onOutline(Vec{float64(x) + 0.5, float64(y + 1)})
				if (row[x] > 0.999) != here || (row[x] < 0.001) == here || right != (here != filled[y][(x+1)%side]) || above != (here != filled[(y+1)%side][x]) {
					t.Fatalf("square %d, %d of %v is covered by %g, with an outline to its right: %v, above: %v", x, y, patches, row[x], right, above)
				}
			}
		}
	}
}

func TestStepsAlongASmoothLineAreEven(t *testing.T) {
	points := []Vec{{0.1, 0.1}, {0.12, 0.1}, {0.12, 0.1}, {0.9, 0.2}, {0.5, 0.9}}
	line := PolylineThrough(points, true, false)
	for _, p := range points {
		if nearest, _ := line.Nearest(p); nearest.Sub(p).Length() > 1e-12 {
			t.Errorf("the line passes %v at %v", p, nearest)
		}
	}
	const steps = 400
	for i := range steps {
		from, _ := line.At(float64(i) / steps)
		to, _ := line.At(float64(i+1) / steps)
		if share := to.Sub(from).Length() * steps / line.Length(); math.Abs(share-1) > 0.01 {
			t.Errorf("step %d is %g of the mean", i, share)
		}
	}
}
