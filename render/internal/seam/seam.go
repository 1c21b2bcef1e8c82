// Package seam finds where a picture fails to tile.
package seam

import "image"

// LooksSeamless reports whether a picture tiles. A border is a seam when the step
// across it is clearly larger than that between any two rows or columns inside.
func LooksSeamless(img *image.NRGBA) bool {
	size := img.Rect.Size()
	return joins(img.Pix, size.X, 4, size.Y, img.Stride) && joins(img.Pix, size.Y, img.Stride, size.X, 4)
}

// joins looks at some lines of pixels, which lie apart by one stride and run along another.
func joins(pix []byte, lines, apart, length, along int) bool {
	step := func(a, b int) (sum int) {
		for i := range length {
			for c := range 4 {
				d := int(pix[a*apart+i*along+c]) - int(pix[b*apart+i*along+c])
				sum += max(d, -d)
			}
		}
		return sum
	}
	if lines < 2 {
		return true
	}
	largest := 0
	for i := 1; i < lines; i++ {
		largest = max(largest, step(i-1, i))
	}
	// The slack of one level a pixel covers rounding.
	return step(lines-1, 0) <= largest*3/2+length
}
