package pngfile

import (
	"encoding/binary"
	"slices"
)

// The row filters of the PNG specification that are tried.
const (
	sub   = 1
	up    = 2
	paeth = 4
)

// filter appends each row but the first, as its difference from a prediction.
// One sample row picks the filter for all, since trying each on each row costs
// more than compressing does.
func filter(out, rows []byte, width, pixel int) []byte {
	count := len(rows)/width - 1
	out = slices.Grow(out, count*(width+1))[:count*(width+1)]
	sample := rows[count/2*width:]
	best, least := byte(up), 0
	for _, kind := range []byte{up, sub, paeth} {
		predict(kind, out[:width], sample[width:2*width], sample[:width], pixel)
		size := 0
		for _, b := range out[:width] {
			size += abs(int(int8(b)))
		}
		// Up is the quickest, so another must be clearly better. Where nearly all is 0 or ±1, none is.
		if kind == up {
			least = size - max(size/8, width/8)
		} else if size < least {
			best, least = kind, size
		}
	}
	for y := range count {
		line := out[y*(width+1):][:width+1]
		line[0] = best
		predict(best, line[1:], rows[(y+1)*width:][:width], rows[y*width:][:width], pixel)
	}
	return out
}

func predict(kind byte, out, row, above []byte, pixel int) {
	out, above = out[:len(row)], above[:len(row)]
	switch kind {
	case up:
		subtract(out, row, above)
	case sub:
		copy(out, row[:pixel])
		subtract(out[pixel:], row[pixel:], row)
	default:
		predict(up, out, row[:pixel], above, pixel)
		for i := pixel; i < len(row); i++ {
			out[i] = row[i] - nearest(int(row[i-pixel]), int(above[i]), int(above[i-pixel]))
		}
	}
}

// subtract stores each byte of a minus the same one of b, eight at a time.
func subtract(out, a, b []byte) {
	// With a's top bits set and b's clear, no byte borrows from the next. The true top bits are then put back.
	const topBits = 0x8080808080808080
	for ; len(out) >= 8 && len(a) >= 8 && len(b) >= 8; out, a, b = out[8:], a[8:], b[8:] {
		x, y := binary.LittleEndian.Uint64(a), binary.LittleEndian.Uint64(b)
		binary.LittleEndian.PutUint64(out, ((x|topBits)-(y&^topBits))^((x^^y)&topBits))
	}
	for i := range a {
		out[i] = a[i] - b[i]
	}
}

// nearest is Paeth's predictor.
func nearest(left, above, corner int) byte {
	guess, miss := left, abs(above-corner)
	if m := abs(left - corner); m < miss {
		guess, miss = above, m
	}
	if abs(left+above-2*corner) < miss {
		guess = corner
	}
	return byte(guess)
}

func abs(x int) int { return max(x, -x) }
