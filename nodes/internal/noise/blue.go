package noise

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"noiseloom/internal/cpustep"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// mostBlueCells is the side of the largest patch of blue noise that is worked out. A finer grid repeats one.
const mostBlueCells = 128

// Blue is noise without clumps.
var Blue = &spec.Node{
	Type: "blue_noise", Label: "Blue Noise", Category: spec.Noise,
	Doc:      "Grain without clumps or holes: the cells under any threshold are evenly spread. For dithering and stippling.",
	Synonyms: []string{"void and cluster", "stipple", "even grain", "poisson"},
	Inputs: []spec.Input{
		port.Toggle("per_pixel", false, "Gives each pixel of the rendered image its own value, whatever its size."),
		port.Cells(64, 64, port.Fixed, port.Slide(4, 256), port.If("per_pixel", false)),
		port.Seed(),
	},
	Outputs: []spec.Output{port.Out("out", spec.Float, fmt.Sprintf("The noise, from 0 to 1. It repeats after %d cells.", mostBlueCells))},
	Filter: func(canvas spec.Canvas) spec.Picture {
		c := cpustep.Of(canvas)
		across, up := c.Resolution()
		if !c.Flag("per_pixel") {
			cells := c.Numbers("cells")
			across, up = int(cells[0]), int(cells[1])
		}
		width, height, seed := min(across, mostBlueCells), min(up, mostBlueCells), uint64(uint32(int64(c.Number("seed"))))
		patch := c.Compute(cpustep.Computation{
			Identity: fmt.Sprint("blue noise ", seed), Width: width, Height: height, Type: spec.Float, Cost: 2000,
			Run: func([]cpustep.Readback) cpustep.Rows {
				values := fillVoids(width, height, seed)
				return func(y int, row []float32) { copy(row, values[y*width:]) }
			},
		})
		s := spec.Step{
			Type: spec.Float, Cost: 3, Pictures: map[string]spec.Picture{"values": patch}, Numbers: map[string][4]float64{"grid": {float64(across), float64(up)}},
			Code: "return texelFetch(values, wrap_texel(floor(uv * grid.xy), vec2(textureSize(values, 0))), 0).x;",
		}
		s.Width, s.Height = c.Size()
		return c.Draw(s)
	},
	Cost: 4,
	Exempt: map[spec.Rule]string{
		spec.AnySize:     "with Per pixel on, its cells are the image's pixels",
		spec.Antialiased: "each cell is one flat value",
	},
}

// fillVoids ranks the cells of a grid that wraps, from 0 to 1. Each next cell is the one in the
// largest void that the others have left, as in Ulichney's void-and-cluster method (1993).
func fillVoids(width, height int, seed uint64) []float32 {
	const reach, sigma = 7, 1.7
	var kernel [2*reach + 1]float64
	for i := range kernel {
		kernel[i] = math.Exp(-float64((i-reach)*(i-reach)) / (2 * sigma * sigma))
	}
	// A little noise in the crowding breaks ties, which would otherwise give a regular lattice.
	random, crowding := rand.New(rand.NewPCG(seed, 1)), make([]float64, width*height)
	for i := range crowding {
		crowding[i] = 0.02 * random.Float64()
	}
	values, least := make([]float32, width*height), make([]float64, height)
	row := func(y int) []float64 { return crowding[y*width:][:width] }
	for y := range least {
		least[y] = slices.Min(row(y))
	}
	for rank := range values {
		y := slices.Index(least, slices.Min(least))
		x := slices.Index(row(y), least[y])
		values[y*width+x], row(y)[x] = (float32(rank)+0.5)/float32(len(values)), math.Inf(1)
		for j, upright := range kernel {
			near := (y + j + reach*(height-1)) % height
			for i, level := range kernel {
				row(near)[(x+i+reach*(width-1))%width] += float64(upright * level) // The conversion forbids a fused add, which would differ between CPUs.
			}
			least[near] = slices.Min(row(near))
		}
	}
	return values
}
