package imageformat

import (
	"encoding/binary"
	"math/bits"
)

// bitFields says which bits of a little-endian pixel hold its red, green, blue and alpha, as BMP and TGA pack them.
type bitFields struct {
	bytes int
	masks [4]uint32
}

// plainFields returns the usual layout of 2, 3 or 4 bytes, with the bits that are left over as alpha.
func plainFields(bytes int) bitFields {
	switch bytes {
	case 2:
		return bitFields{2, [4]uint32{0x7c00, 0x3e0, 0x1f, 0x8000}}
	case 3:
		return bitFields{3, [4]uint32{0xff0000, 0xff00, 0xff, 0}}
	}
	return bitFields{4, [4]uint32{0xff0000, 0xff00, 0xff, 0xff000000}}
}

// deep reports whether a channel has more than 8 bits.
func (f bitFields) deep() bool {
	return max(bits.OnesCount32(f.masks[0]), bits.OnesCount32(f.masks[1]), bits.OnesCount32(f.masks[2]), bits.OnesCount32(f.masks[3])) > 8
}

// unpack fills out from the pixels at the start of data. Without a mask a colour is 0, and alpha 1.
func (f bitFields) unpack(data []byte, out []pixel) {
	for i := range out {
		packed := uint32(unsigned(data[i*f.bytes:][:f.bytes], binary.LittleEndian))
		out[i] = pixel{alphaChannel: 1}
		for c, channel := range [...]int{0, 1, 2, alphaChannel} {
			if mask := f.masks[c]; mask != 0 {
				out[i][channel] = float32(packed&mask) / float32(mask)
			}
		}
	}
}

// alphaBits returns the bits of alpha that are set in any of the pixels in data, and those that are set in all.
func (f bitFields) alphaBits(data []byte) (inAny, inAll uint32) {
	inAll = f.masks[3]
	for at := 0; at+f.bytes <= len(data); at += f.bytes {
		alpha := uint32(unsigned(data[at:at+f.bytes], binary.LittleEndian)) & f.masks[3]
		inAny, inAll = inAny|alpha, inAll&alpha
	}
	return inAny, inAll
}
