package picfile

import "math"

// block is 8 by 8 samples, row by row, or their coefficients.
type block [64]float32

// zigzag lists a block's places along its diagonals, back and forth, from the lowest frequencies.
var zigzag = func() (order []int) {
	for diagonal := range 15 {
		for step := range diagonal + 1 {
			x, y := step, diagonal-step
			if diagonal%2 == 1 {
				x, y = y, x
			}
			if x < 8 && y < 8 {
				order = append(order, 8*y+x)
			}
		}
	}
	return order
}()

// transform is the discrete cosine transform, as Arai, Agui and Nakajima factored it (1988).
// It leaves each coefficient too large by its transformGain.
func (b *block) transform() {
	var turned block
	turned.transformRowsOf(b)
	b.transformRowsOf(&turned)
}

// transformGain returns the factor that transform leaves in the coefficient at a place.
func transformGain(place int) float32 {
	gain := 8.0
	for _, frequency := range []int{place % 8, place / 8} {
		if frequency > 0 {
			gain *= math.Sqrt2 * math.Cos(float64(frequency)*math.Pi/16)
		}
	}
	return float32(gain)
}

// transformRowsOf stores the transform of each row of another block as a column.
func (b *block) transformRowsOf(from *block) {
	// Cosines of sixteenths of a half turn.
	const cos2, cos4, cos6 = 0.9238795325, 0.7071067812, 0.3826834324
	for y := range 8 {
		x := (*[8]float32)(from[8*y:])
		sum0, sum1, sum2, sum3 := x[0]+x[7], x[1]+x[6], x[2]+x[5], x[3]+x[4]
		gap0, gap1, gap2, gap3 := x[0]-x[7], x[1]-x[6], x[2]-x[5], x[3]-x[4]

		// The even frequencies see only the sums of mirrored samples.
		outer, inner, fall := sum0+sum3, sum1+sum2, sum0-sum3
		bend := cos4 * (fall + sum1 - sum2)
		b[y], b[16+y], b[32+y], b[48+y] = outer+inner, fall+bend, outer-inner, fall-bend

		near, middle, far := gap2+gap3, cos4*(gap1+gap2), gap0+gap1
		shared := cos6 * (near - far)
		nearTurned, farTurned := (cos2-cos6)*near+shared, (cos2+cos6)*far+shared
		plus, minus := gap0+middle, gap0-middle
		b[8+y], b[24+y], b[40+y], b[56+y] = plus+farTurned, minus-nearTurned, minus+nearTurned, plus-farTurned
	}
}
