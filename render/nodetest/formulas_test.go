package nodetest

import (
	"cmp"
	"math"
	"slices"
	"testing"
)

// This file is the reference noises as their definitions give them, in float64 and with no short cuts.

const largestHash = math.MaxUint32

func pcg(s uint32) uint32 {
	a := 747796405*s + 2891336453
	b := 277803737 * (a ^ a>>(4+a>>28))
	return b ^ b>>22
}

func pcgVector(v []uint32, stir func()) []uint32 {
	for i := range v {
		v[i] = 1664525*v[i] + 1013904223
	}
	stir()
	for i := range v {
		v[i] ^= v[i] >> 16
	}
	stir()
	return v
}

func pcg3d(v ...uint32) []uint32 {
	return pcgVector(v, func() { v[0] += v[1] * v[2]; v[1] += v[2] * v[0]; v[2] += v[0] * v[1] })
}

func pcg4d(v ...uint32) []uint32 {
	return pcgVector(v, func() { v[0] += v[1] * v[3]; v[1] += v[2] * v[0]; v[2] += v[0] * v[1]; v[3] += v[1] * v[2] })
}

func unityHash(x, y int) float64 {
	b := uint32(y) ^ 1103515245
	a := (uint32(x) + b) * b
	return float64(0x27d4eb2d*(a^a>>5)>>8) / (1<<24 - 1)
}

func integerHash(n float64) float64 {
	a := 747796405*uint32(int(n)) + 2891336453
	b := 0x45d9f3b * (a ^ a>>16)
	return float64(b^b>>16) / largestHash
}

func TestFormulasGiveThePublishedCheckValues(t *testing.T) {
	for _, c := range [][2][]uint32{
		{{pcg(0), pcg(1), pcg(42)}, {129708002, 2831084092, 1223963391}},
		{pcg3d(1, 2, 3), {4204755366, 1223881804, 1500469937}},
		{pcg4d(1, 2, 3, 4), {908250390, 4044648920, 3775961919, 45698095}},
	} {
		if !slices.Equal(c[0], c[1]) {
			t.Errorf("got %v, want %v", c[0], c[1])
		}
	}
	for point, want := range map[[2]int]float64{{0, 0}: 0.6106084, {1, 0}: 0.5574806, {0, 1}: 0.1137592, {-1, -1}: 0.4352153} {
		if got := unityHash(point[0], point[1]); math.Abs(got-want) > 1e-7 {
			t.Errorf("D%v = %v, want %v", point, got, want)
		}
	}
}

var curves = map[string]func(float64) float64{
	"linear":  func(f float64) float64 { return f },
	"cubic":   func(f float64) float64 { return 3*f*f - 2*f*f*f },
	"quintic": func(f float64) float64 { return 6*math.Pow(f, 5) - 15*math.Pow(f, 4) + 10*f*f*f },
	"cosine":  func(f float64) float64 { return (1 - math.Cos(math.Pi*f)) / 2 },
}

func lerp(a, b, t float64) float64 { return a + (b-a)*t }
func fract(x float64) float64      { return x - math.Floor(x) }
func clamp01(x float64) float64    { return min(max(x, 0), 1) }
func grey(x float64) [4]float64    { return [4]float64{x, x, x, 1} }

func blendLattice(x, y float64, curve string, at func(i, j int) float64) float64 {
	i, j, s, t := int(math.Floor(x)), int(math.Floor(y)), curves[curve](fract(x)), curves[curve](fract(y))
	return lerp(lerp(at(i, j), at(i+1, j), s), lerp(at(i, j+1), at(i+1, j+1), s), t)
}

// place is where a noise is read.
type place struct{ u, v, span float64 }

// noise gives one channel at a place.
type noise func(p place, channel int) float64

type lattice struct {
	cells [2]float64
	seed  uint32
	tile  bool
}

func (l lattice) wrap(i, j int, span float64) (uint32, uint32) {
	if l.tile {
		n, m := max(int(l.cells[0]*span+0.5), 1), max(int(l.cells[1]*span+0.5), 1)
		i, j = (i%n+n)%n, (j%m+m)%m
	}
	return uint32(i), uint32(j)
}

func (l lattice) r(i, j int, span float64, channel int) float64 {
	x, y := l.wrap(i, j, span)
	return float64(pcg4d(x, y, pcg(l.seed), pcg(pcg(l.seed)))[channel]) / largestHash
}

func (l lattice) random(p place, c int) float64 {
	return l.r(int(math.Floor(p.u*l.cells[0])), int(math.Floor(p.v*l.cells[1])), p.span, c)
}

func (l lattice) value(curve string) noise {
	return func(p place, c int) float64 {
		return blendLattice(p.u*l.cells[0]-0.5, p.v*l.cells[1]-0.5, curve, func(i, j int) float64 { return l.r(i, j, p.span, c) })
	}
}

func (l lattice) perlin(curve string) noise {
	return func(p place, c int) float64 {
		x, y := p.u*l.cells[0]-0.5, p.v*l.cells[1]-0.5
		return 0.5 + blendLattice(x, y, curve, func(i, j int) float64 {
			sin, cos := math.Sincos(2 * math.Pi * l.r(i, j, p.span, c))
			return cos*(x-float64(i)) + sin*(y-float64(j))
		})/math.Sqrt2
	}
}

// site is one of Worley's points, as an offset in units where a cell's area is 1.
type site struct{ x, y, value float64 }

// sites returns every point within a generous reach, nearest first.
func (l lattice) sites(p place, channel int, jitter float64, distance func(x, y float64) float64) []site {
	scale := math.Sqrt(l.cells[0] * l.cells[1])
	reachX, reachY := 2+int(2*l.cells[0]/scale), 2+int(2*l.cells[1]/scale)
	var all []site
	for i := int(math.Floor(p.u*l.cells[0])) - reachX; i <= int(math.Floor(p.u*l.cells[0]))+reachX; i++ {
		for j := int(math.Floor(p.v*l.cells[1])) - reachY; j <= int(math.Floor(p.v*l.cells[1]))+reachY; j++ {
			x, y := l.wrap(i, j, p.span)
			h := pcg3d(x, y, pcg(l.seed)+uint32(channel))
			all = append(all, site{
				scale * ((float64(i)+0.5+jitter*(float64(h[0])/largestHash-0.5))/l.cells[0] - p.u),
				scale * ((float64(j)+0.5+jitter*(float64(h[1])/largestHash-0.5))/l.cells[1] - p.v),
				float64(h[2]) / largestHash,
			})
		}
	}
	all = slices.DeleteFunc(all, func(s site) bool { return distance(s.x, s.y) > 3 })
	slices.SortFunc(all, func(a, b site) int { return cmp.Compare(distance(a.x, a.y), distance(b.x, b.y)) })
	return all
}

func euclidean(x, y float64) float64 { return math.Sqrt(x*x + y*y) }

func (l lattice) worley(jitter float64, feature string, distance func(x, y float64) float64) noise {
	return func(p place, c int) float64 {
		s := l.sites(p, c, jitter, distance)
		f1, f2 := distance(s[0].x, s[0].y), distance(s[1].x, s[1].y)
		return map[string]float64{"f1": f1, "f2": f2, "f2_minus_f1": f2 - f1}[feature]
	}
}

// normalized stretches a noise by its extremes over a square picture.
func normalized(n noise, side int) noise {
	var low, high [4]float64
	for c := range 4 {
		low[c], high[c] = math.Inf(1), math.Inf(-1)
		for i := range side * side {
			x := n(place{(float64(i%side) + 0.5) / float64(side), (float64(i/side) + 0.5) / float64(side), 1}, c)
			low[c], high[c] = min(low[c], x), max(high[c], x)
		}
	}
	return func(p place, c int) float64 { return clamp01((n(p, c) - low[c]) / (high[c] - low[c])) }
}

type fractal struct {
	octaves                                int
	frequency, amplitude, lacunarity, gain float64
	shift                                  [2]float64
	mode                                   string
	normalize, tile, repeat                bool
}

func (f fractal) of(source noise) noise {
	return func(p place, c int) float64 {
		sum, total := 0.0, 0.0
		for i := range f.octaves {
			frequency, weight := f.frequency*math.Pow(f.lacunarity, float64(i)), math.Pow(f.gain, float64(i))
			if f.tile {
				frequency = max(math.Floor(frequency+0.5), 1)
			}
			at := place{p.u*frequency + float64(i)*f.shift[0], p.v*frequency + float64(i)*f.shift[1], p.span * frequency}
			if f.repeat {
				at.span = p.span
			}
			s := source(at, c)
			if c < 3 {
				s = map[string]float64{"fbm": s, "billow": math.Abs(2*s - 1), "ridged": math.Pow(1-math.Abs(2*s-1), 2)}[f.mode]
			}
			sum, total = sum+weight*s, total+weight
		}
		if f.normalize || c == 3 {
			return sum / total
		}
		return f.amplitude * sum
	}
}

func simpleNoise(u, v, scale float64, hash func(i, j int) float64) float64 {
	octave := func(k float64) float64 { return blendLattice(u*scale/k, v*scale/k, "cubic", hash) }
	return octave(1)/8 + octave(2)/4 + octave(4)/2
}

func cosineNoise(u, v, scale float64, octaves int, frequencyStep, amplitudeStep float64, hash func(i, j int) float64) (sum float64) {
	smoothed := func(i, j int) float64 {
		return hash(i, j)/4 + (hash(i-1, j)+hash(i+1, j)+hash(i, j-1)+hash(i, j+1))/8 +
			(hash(i-1, j-1)+hash(i+1, j-1)+hash(i-1, j+1)+hash(i+1, j+1))/16
	}
	for i := 1.0; i <= float64(octaves); i++ {
		sum += i * amplitudeStep * blendLattice(u*scale*i*frequencyStep, v*scale*i*frequencyStep, "cosine", smoothed)
	}
	return sum
}

func unityModHash(i, j int) float64 {
	x := (34*(i%289)+1)*(i%289)%289 + j%289
	return 2*fract(float64((34*x+1)*x%289)/41) - 1
}

func unityGradient(x, y float64, hash func(i, j int) float64) float64 {
	return 0.5 + blendLattice(x, y, "quintic", func(i, j int) float64 {
		h := hash(i, j)
		dx, dy := h-math.Floor(h+0.5), math.Abs(h)-0.5
		return (dx*(x-float64(i)) + dy*(y-float64(j))) / math.Hypot(dx, dy)
	})
}

func unityVoronoi(x, y, angle float64) float64 {
	nearest := 8.0
	for n := range 9 {
		i, j := int(math.Floor(x))+n%3-1, int(math.Floor(y))+n/3-1
		b := uint32(j) ^ 1103515245
		a := (uint32(i) + b) * b
		second := float64((b^0x27d4eb2d*(a^a>>5)<<3)>>8) / (1<<24 - 1)
		nearest = min(nearest, math.Hypot(float64(i)+0.5+0.5*math.Sin(angle*second)-x, float64(j)+0.5+0.5*math.Cos(angle*unityHash(i, j))-y))
	}
	return nearest
}
