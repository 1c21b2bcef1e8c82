package pngfile

import "math"

// scale clamps x to 0..1 and rounds it to the nearest of top steps. NaN is 0.
func scale(x float32, top uint64) uint32 {
	// Fixed point is exact for any x that does not round to 0, and several times quicker than going through float64.
	const one, bitsOfOne = 1 << 42, 0x3f800000
	if math.Float32bits(x) < bitsOfOne {
		return uint32((uint64(int64(x*one))*top + one/2) / one)
	}
	if x >= 1 {
		return uint32(top)
	}
	return 0
}

// Quantize stores a row, which has one value a pixel or four, as the layout's pixels.
func (l Layout) Quantize(out []byte, row []float32, channels int) {
	switch {
	case l.Depth == 8 && l.Channels == channels:
		out = out[:len(row)]
		for i, x := range row {
			out[i] = byte(scale(x, 255))
		}
	case l.Depth == 8 && l.Channels == 4:
		for i, x := range row {
			grey, pixel := byte(scale(x, 255)), out[4*i:][:4]
			pixel[0], pixel[1], pixel[2], pixel[3] = grey, grey, grey, 255
		}
	case l.Depth == 8 && l.Channels == 3 && channels == 4:
		for ; len(row) >= 4 && len(out) >= 3; row, out = row[4:], out[3:] {
			out[0], out[1], out[2] = byte(scale(row[0], 255)), byte(scale(row[1], 255)), byte(scale(row[2], 255))
		}
	default:
		at := 0
		for i := 0; i < len(row); i += channels {
			for _, x := range row[i : i+l.Channels] {
				if l.Depth == 8 {
					out[at], at = byte(scale(x, 255)), at+1
				} else {
					level := scale(x, 65535)
					out[at], out[at+1], at = byte(level>>8), byte(level), at+2
				}
			}
		}
	}
}
