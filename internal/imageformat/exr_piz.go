package imageformat

import (
	"encoding/binary"
	"image"
)

// PIZ packs a block as 16-bit words, in three steps: it renumbers the words that occur from 0 up, transforms each
// channel by a Haar wavelet, and Huffman-codes the result. The arithmetic is that which OpenEXR's library defines.

// unpackPIZ returns a block as it would be stored without compression.
func unpackPIZ(packed []byte, size image.Point, channels []exrChannel) ([]byte, error) {
	used, coded, ok := readPIZWords(packed)
	if !ok {
		return nil, errPixels
	}
	rowBytes := 0
	for _, c := range channels {
		rowBytes += size.X * c.bytes()
	}
	words, ok := decodeHuffman(coded, size.Y*rowBytes/2)
	if !ok {
		return nil, errPixels
	}
	data, at := make([]byte, size.Y*rowBytes), 0
	for _, c := range channels {
		perSample := c.bytes() / 2
		for first := range perSample {
			undoWavelet(words[first:], size, perSample, len(used) > 1<<14)
		}
		for y := range size.Y {
			for i, word := range words[:size.X*perSample] {
				if int(word) >= len(used) {
					return nil, errPixels
				}
				binary.LittleEndian.PutUint16(data[y*rowBytes+at+2*i:], used[word])
			}
			words = words[size.X*perSample:]
		}
		at += size.X * c.bytes()
	}
	return data, nil
}

// readPIZWords returns the words that occur in a block, in order, and the Huffman-coded data that follows their bitmap.
func readPIZWords(packed []byte) (used []uint16, coded []byte, ok bool) {
	const bitmapSize = 1 << 16 / 8
	if len(packed) < 4 {
		return nil, nil, false
	}
	first, last := int(binary.LittleEndian.Uint16(packed)), int(binary.LittleEndian.Uint16(packed[2:]))
	stored := max(last+1-first, 0)
	if last >= bitmapSize || len(packed) < 4+stored+4 {
		return nil, nil, false
	}
	used = []uint16{0}
	for i, flags := range packed[4 : 4+stored] {
		for bit := range 8 {
			if word := 8*(first+i) + bit; word > 0 && flags>>bit&1 != 0 {
				used = append(used, uint16(word))
			}
		}
	}
	return used, packed[4+stored+4:], true
}

// undoWavelet restores, in place, a grid of words that stand stride apart. With wide, they may need all 16 bits.
func undoWavelet(words []uint16, size image.Point, stride int, wide bool) {
	// split turns the mean and the difference at two places back into the two words.
	split := func(i, j int) {
		mean, difference := words[i], words[j]
		if wide {
			words[j] = mean - difference>>1
			words[i] = difference + words[j] - 1<<15
		} else {
			words[i] = mean + difference&1 + uint16(int16(difference)>>1)
			words[j] = words[i] - difference
		}
	}
	cell := 1
	for 2*cell <= min(size.X, size.Y) {
		cell *= 2
	}
	for ; cell > 1; cell /= 2 {
		half := cell / 2
		right, down := half*stride, half*size.X*stride
		// A last column or row of cells that is at least half there is transformed along the other axis only.
		for y := 0; y+half <= size.Y; y += cell {
			for x := 0; x+half <= size.X; x += cell {
				at := (y*size.X + x) * stride
				switch wholeX, wholeY := x+cell <= size.X, y+cell <= size.Y; {
				case wholeX && wholeY:
					split(at, at+down)
					split(at+right, at+right+down)
					split(at, at+right)
					split(at+down, at+down+right)
				case wholeY:
					split(at, at+down)
				case wholeX:
					split(at, at+right)
				}
			}
		}
	}
}

// bitReader reads from each byte's top bit. Past the end it gives zeros.
type bitReader struct {
	data []byte
	at   int
}

// longestCode is the most bits that peek is sure to give. A longer code would need more words than a block has.
const longestCode = 57

// peek returns the next bits, at the top of a number.
func (r *bitReader) peek() uint64 {
	if i := r.at >> 3; i+8 <= len(r.data) {
		return binary.BigEndian.Uint64(r.data[i:]) << (r.at & 7)
	}
	var tail [8]byte
	copy(tail[:], r.data[min(r.at>>3, len(r.data)):])
	return binary.BigEndian.Uint64(tail[:]) << (r.at & 7)
}

func (r *bitReader) read(n int) int {
	value := r.peek() >> (64 - n)
	r.at += n
	return int(value)
}

const quickBits = 12

// huffmanCode is a canonical code in which the longest codes have the lowest numbers.
type huffmanCode struct {
	// symbols lists those of each length in the order of their codes, which count up from first.
	symbols [longestCode + 1][]int32
	first   [longestCode + 1]uint64
	// quick has, for the next few bits, the length of the code that they start with, or 0 if that is longer.
	quick [1 << quickBits]uint8
}

// readHuffmanCode reads the code lengths of a range of symbols: six bits each, with runs for those that are not used.
func readHuffmanCode(r *bitReader, lowest, highest int) (*huffmanCode, bool) {
	const shortRun, longRun = 59, 63
	h := &huffmanCode{}
	for symbol := lowest; symbol <= highest; symbol++ {
		switch length := r.read(6); {
		case length == longRun:
			symbol += r.read(8) + longRun - shortRun + 1
		case length >= shortRun:
			symbol += length - shortRun + 1
		case length > longestCode:
			return nil, false
		case length > 0:
			h.symbols[length] = append(h.symbols[length], int32(symbol))
		}
	}
	for length, code := longestCode, uint64(0); length > 0; length-- {
		end := code + uint64(len(h.symbols[length]))
		if end > 1<<length {
			return nil, false
		}
		if spare := quickBits - length; spare >= 0 {
			for bits := code << spare; bits < end<<spare; bits++ {
				h.quick[bits] = uint8(length)
			}
		}
		h.first[length], code = code, end/2
	}
	return h, true
}

// next returns the next symbol, or -1 if the bits are no code.
func (h *huffmanCode) next(r *bitReader) int {
	bits := r.peek()
	length := int(h.quick[bits>>(64-quickBits)])
	if length == 0 {
		length = quickBits + 1
	}
	for ; length <= longestCode; length++ {
		if i := bits>>(64-length) - h.first[length]; i < uint64(len(h.symbols[length])) {
			r.at += length
			return int(h.symbols[length][i])
		}
	}
	return -1
}

// decodeHuffman returns exactly count words. The highest symbol is no word, but repeats the one before.
func decodeHuffman(coded []byte, count int) (words []uint16, ok bool) {
	const headerSize = 20
	if len(coded) < headerSize {
		return nil, false
	}
	field := func(i int) int { return int(binary.LittleEndian.Uint32(coded[4*i:])) }
	lowest, repeat, r := field(0), field(1), &bitReader{data: coded[headerSize:]}
	if repeat > 1<<16 {
		return nil, false
	}
	code, ok := readHuffmanCode(r, lowest, repeat)
	r.at += -r.at & 7
	end := r.at + field(3)
	if !ok || end > 8*len(r.data) {
		return nil, false
	}
	words = make([]uint16, 0, min(count, field(3)))
	for r.at < end && len(words) < count {
		switch symbol := code.next(r); {
		case symbol < 0, symbol == repeat && len(words) == 0:
			return nil, false
		case symbol == repeat:
			for range r.read(8) {
				words = append(words, words[len(words)-1])
			}
		default:
			words = append(words, uint16(symbol))
		}
	}
	return words, len(words) == count && r.at <= end
}
