package picfile

import (
	"encoding/binary"
	"io"
)

// tgaFormat follows Truevision's TGA 2.0. It does not compress, which is the kind that every engine reads.
type tgaFormat struct{ Layout }

// NewTGA starts a TGA, of 8 bits and at most 65,535 pixels a side.
func NewTGA(w io.Writer, l Layout) *Encoder { return newEncoder(w, l, tgaFormat{l}) }

const tgaHeaderBytes = 18

func (f tgaFormat) bandRows() int { return f.usualBandRows() }

func (f tgaFormat) header() []byte {
	const trueColor, grey, topRowFirst, alphaBits = 2, 3, 0x20, 8
	h := make([]byte, tgaHeaderBytes)
	h[2], h[16], h[17] = trueColor, byte(8*f.Channels), topRowFirst
	binary.LittleEndian.PutUint16(h[12:], uint16(f.Width))
	binary.LittleEndian.PutUint16(h[14:], uint16(f.Height))
	switch f.Channels {
	case 1:
		h[2] = grey
	case 4:
		h[17] |= alphaBits
	}
	return h
}

func (f tgaFormat) pack(b *band) {
	b.packed.Write(b.rows)
	if f.Channels == 1 {
		return
	}
	// Blue comes first.
	for pixels := b.packed.Bytes(); len(pixels) >= 3; pixels = pixels[f.Channels:] {
		pixels[0], pixels[2] = pixels[2], pixels[0]
	}
}

// trailer is the extension area, which alone can say that the fourth channel is straight alpha, and the footer that points to it.
func (f tgaFormat) trailer() []byte {
	const areaBytes, straightAlpha = 495, 3
	area := make([]byte, areaBytes)
	binary.LittleEndian.PutUint16(area, areaBytes)
	if f.Channels == 4 {
		area[areaBytes-1] = straightAlpha
	}
	area = binary.LittleEndian.AppendUint32(area, uint32(tgaHeaderBytes+f.Height*f.rowBytes()))
	return append(area, "\x00\x00\x00\x00TRUEVISION-XFILE.\x00"...)
}
