package picfile

import "encoding/binary"

// The row filters of the PNG specification that are tried.
const (
	sub   = 1
	up    = 2
	paeth = 4
)

// filter fills a buffer with each row, as its difference from a prediction.
// One sample row picks the filter for all, since trying each on each row costs
// more than compressing does.
func filter(out, above, rows []byte, pixel int) []byte {
	width := len(above)
	count := len(rows) / width
	out = resized(out, count*(width+1))
	row := func(y int) []byte {
		if y < 0 {
			return above
		}
		return rows[y*width:][:width]
	}
	best, least := byte(up), 0
	for _, kind := range []byte{up, sub, paeth} {
		predict(kind, out[:width], row(count/2), row(count/2-1), pixel)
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
		predict(best, line[1:], row(y), row(y-1), pixel)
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
