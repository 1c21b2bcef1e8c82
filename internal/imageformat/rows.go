package imageformat

import (
	"image"
	"math"
	"slices"
)

// Rows calls row with each row of the upright picture from the top, as red, green, blue and straight alpha.
// Every value is finite.
func (p *Picture) Rows(row func(y int, rgba []float32)) error {
	read, err := p.decode()
	if err != nil {
		return plainly(err)
	}
	stored := image.Pt(p.Width, p.Height)
	if p.sideways() {
		stored = image.Pt(p.Height, p.Width)
	}
	if p.Float {
		read = repaired(read, stored)
	}
	if p.sideways() {
		read = transposed(read, stored)
	}
	o := p.orientation
	mirrored, flipped := o == 2 || o == 3 || o == 6 || o == 7, o == 3 || o == 4 || o == 7 || o == 8
	pixels, rgba := make([]pixel, p.Width), make([]float32, 4*p.Width)
	for y := range p.Height {
		if flipped {
			read(0, p.Height-1-y, pixels)
		} else {
			read(0, y, pixels)
		}
		if mirrored {
			slices.Reverse(pixels)
		}
		for x := range pixels {
			c, to := &pixels[x], rgba[4*x:4*x+4]
			to[0], to[1], to[2], to[3] = c[0], c[1], c[2], c[alphaChannel]
			if p.Opaque {
				to[3] = 1
			}
		}
		row(y, rgba)
	}
	return nil
}

// The orientations that formats other than TIFF name by a corner.
const (
	fromTopLeft = 1 + iota
	fromTopRight
	fromBottomRight
	fromBottomLeft
)

// sideways reports whether the file's rows are the upright picture's columns.
func (p *Picture) sideways() bool { return p.orientation > fromBottomLeft }

// transposed returns a reader whose rows are another's columns. It keeps a band of them at a time.
func transposed(read spanReader, size image.Point) spanReader {
	const bandWidth = 32
	band, first := make([]pixel, bandWidth*size.Y), -1
	return func(x, y int, out []pixel) {
		if start := y - y%bandWidth; start != first {
			first = start
			for row := range size.Y {
				read(first, row, band[row*bandWidth:][:min(bandWidth, size.X-first)])
			}
		}
		for i := range out {
			out[i] = band[(x+i)*bandWidth+y-first]
		}
	}
}

// largest bounds a value, so that a sum of squares of such values is still finite.
const largest = 1e18

func isFinite(v float32) bool { return v >= -math.MaxFloat32 && v <= math.MaxFloat32 }

// repaired returns a reader that takes each NaN or infinity for the mean of the numbers beside it, or
// else for 0, as filters do. Left in, it would spoil all that it is blended with.
func repaired(read spanReader, size image.Point) spanReader {
	neighbor := make([]pixel, 1)
	meanAround := func(at image.Point, channel int) float32 {
		var sum, count float64
		for _, step := range [...]image.Point{{-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
			if beside := at.Add(step); beside.In(image.Rectangle{Max: size}) {
				read(beside.X, beside.Y, neighbor)
				if v := neighbor[0][channel]; isFinite(v) {
					sum, count = sum+float64(v), count+1
				}
			}
		}
		return float32(sum / max(count, 1))
	}
	return func(x, y int, out []pixel) {
		read(x, y, out)
		for i := range out {
			for channel, v := range &out[i] {
				if v >= -largest && v <= largest {
					continue
				}
				if !isFinite(v) {
					v = meanAround(image.Pt(x+i, y), channel)
				}
				out[i][channel] = min(max(v, -largest), largest)
			}
		}
	}
}
