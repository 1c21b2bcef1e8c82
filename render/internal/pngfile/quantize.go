package pngfile

// scale clamps x to 0..1 and rounds it to the nearest of top steps. NaN is 0.
func scale(x float32, top float64) uint32 {
	if x > 0 {
		if x < 1 {
			return uint32(int32(float64(x)*top + 0.5))
		}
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
