package ui

import (
	"image"
	"image/color"
	"math"

	"noiseloom/app/internal/theme"
)

const bins = 64

// LevelCounts is how a picture's red, green and blue are spread between 0 and 1.
type LevelCounts [3][bins]int

// CountLevels counts three of a picture's channels, which may be the same.
func CountLevels(img *image.NRGBA, channels [3]int) (l LevelCounts) {
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			for k, c := range channels {
				l[k][int(img.Pix[y*img.Stride+4*x+c])*bins/256]++
			}
		}
	}
	return l
}

// Chart draws the three histograms additively, so that grey is where they overlap.
func (l *LevelCounts) Chart(size image.Point) *image.RGBA {
	peak := 1
	for _, counts := range l {
		for _, n := range counts {
			peak = max(peak, n)
		}
	}
	return theme.Paint(size, 1, func(x, y int) color.NRGBA {
		c := theme.Field
		for k, level := range []*uint8{&c.R, &c.G, &c.B} {
			// A square-root scale keeps one tall bin from flattening the rest.
			if share := float64(l[k][x*bins/size.X]) / float64(peak); float64(size.Y-1-y) < math.Sqrt(share)*float64(size.Y) {
				c.R, c.G, c.B = c.R+0x1c, c.G+0x1c, c.B+0x1e
				*level += 0x48
			}
		}
		return c
	})
}
