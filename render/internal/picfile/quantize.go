package picfile

import (
	"encoding/binary"
	"math"

	"github.com/x448/float16"
)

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
// Levels of 16 bits have their high byte first, and floats their low one.
func (l Layout) Quantize(out []byte, row []float32, channels int) {
	switch {
	case l.Float:
		l.storeFloats(out, row, channels)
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

// Finite returns x within a bound on either side of 0. NaN is 0.
func Finite(x, bound float32) float32 {
	switch {
	case math.Float32bits(x)&^(1<<31) <= math.Float32bits(bound):
		return x
	case x > 0:
		return bound
	case x < 0:
		return -bound
	}
	return 0
}

// storeFloats writes no NaN or infinity, since one such pixel spreads through every filter of the program that reads it.
func (l Layout) storeFloats(out []byte, row []float32, channels int) {
	const largestHalf = 65504
	at := 0
	for i := 0; i < len(row); i += channels {
		for _, x := range row[i : i+l.Channels] {
			if l.Depth == 16 {
				binary.LittleEndian.PutUint16(out[at:], float16.Fromfloat32(Finite(x, largestHalf)).Bits())
				at += 2
			} else {
				binary.LittleEndian.PutUint32(out[at:], math.Float32bits(Finite(x, math.MaxFloat32)))
				at += 4
			}
		}
	}
}
