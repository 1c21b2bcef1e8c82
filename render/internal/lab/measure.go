package lab

import (
	"image"
	"math"
	"slices"
	"time"
)

// Median returns the middle of some measurements.
func Median(runs int, measure func(run int) float64) float64 {
	values := make([]float64, runs)
	for i := range values {
		values[i] = measure(i)
	}
	slices.Sort(values)
	return values[runs/2]
}

// Seconds returns how long some work takes.
func Seconds(work func()) float64 {
	start := time.Now()
	work()
	return time.Since(start).Seconds()
}

// Sharpness returns the root mean square of the differences between neighbouring pixels, in the first channel.
func Sharpness(m Image) float64 {
	sum := 0.0
	for y := 1; y < m.Size.Y; y++ {
		for x := 1; x < m.Size.X; x++ {
			sum += math.Pow(m.Pixel(x, y)[0]-m.Pixel(x-1, y)[0], 2) + math.Pow(m.Pixel(x, y)[0]-m.Pixel(x, y-1)[0], 2)
		}
	}
	return math.Sqrt(sum / float64(2*(m.Size.X-1)*(m.Size.Y-1)))
}

// Crop returns part of a picture, counted from the bottom left and wrapped.
func (m Image) Crop(r image.Rectangle) Image {
	return Paint(r.Size(), func(u, v float64) [4]float64 {
		return m.Pixel(r.Min.X+int(u*float64(r.Dx())), r.Min.Y+int(v*float64(r.Dy())))
	})
}
