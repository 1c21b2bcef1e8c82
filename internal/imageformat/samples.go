package imageformat

import (
	"encoding/binary"
	"math"
)

// sampleKind is the sort of number that a file keeps for a channel. The values are TIFF's.
type sampleKind int

const (
	unsignedSample sampleKind = 1 + iota
	signedSample
	floatSample
)

// sampleType says how a channel's numbers are stored. Those that are not whole bytes are packed from each byte's top bit.
type sampleType struct {
	kind  sampleKind
	bits  int
	order binary.ByteOrder
}

// needsFloat reports whether 16 bits from 0 to 1 cannot hold such a sample.
func (t sampleType) needsFloat() bool { return t.kind != unsignedSample || t.bits > 16 }

// raw returns the bits of sample i.
func (t sampleType) raw(data []byte, i int) uint64 {
	if t.bits%8 == 0 {
		return unsigned(data[i*t.bits/8:][:t.bits/8], t.order)
	}
	start, end := i*t.bits, (i+1)*t.bits
	return unsigned(data[start/8:divideUp(end, 8)], binary.BigEndian) >> (-end & 7) & (1<<t.bits - 1)
}

// unpack fills one channel of some pixels from every stride'th sample of a row, starting at the first.
func (t sampleType) unpack(row []byte, first, stride int, out []pixel, channel int) {
	switch {
	case t.kind == unsignedSample && t.bits == 8:
		for i := range out {
			out[i][channel] = float32(row[first+i*stride]) / 255
		}
	case t.kind == floatSample && t.bits == 32:
		for i := range out {
			out[i][channel] = math.Float32frombits(t.order.Uint32(row[4*(first+i*stride):]))
		}
	case t.bits == 16:
		for i := range out {
			out[i][channel] = t.value(uint64(t.order.Uint16(row[2*(first+i*stride):])))
		}
	default:
		for i := range out {
			out[i][channel] = t.value(t.raw(row, first+i*stride))
		}
	}
}

// value returns what a sample's bits stand for. The largest whole number is 1.
func (t sampleType) value(raw uint64) float32 {
	unused := 64 - t.bits
	switch {
	case t.kind == unsignedSample:
		return float32(float64(raw) / float64(uint64(math.MaxUint64)>>unused))
	case t.kind == signedSample:
		return float32(float64(int64(raw<<unused)>>unused) / float64(int64(math.MaxInt64)>>unused))
	case t.bits == 16:
		return shortFloat(uint32(raw), 5, 10)
	case t.bits == 24:
		return shortFloat(uint32(raw), 7, 16)
	case t.bits == 32:
		return math.Float32frombits(uint32(raw))
	}
	return float32(math.Float64frombits(raw))
}

// shortFloat widens a number that is laid out as IEEE 754's are, with fewer bits.
func shortFloat(raw uint32, exponentBits, fractionBits int) float32 {
	top := uint32(1)<<exponentBits - 1
	sign, exponent, fraction := raw>>(exponentBits+fractionBits)<<31, raw>>fractionBits&top, raw&(1<<fractionBits-1)
	switch exponent {
	case 0:
		return math.Float32frombits(sign | math.Float32bits(float32(math.Ldexp(float64(fraction), 1-int(top/2)-fractionBits))))
	case top:
		exponent = 255
	default:
		exponent += 127 - top/2
	}
	return math.Float32frombits(sign | exponent<<23 | fraction<<(23-fractionBits))
}

// fromBytes returns a pixel of 8-bit channels.
func fromBytes(r, g, b, a byte) pixel {
	return pixel{float32(r) / 255, float32(g) / 255, float32(b) / 255, alphaChannel: float32(a) / 255}
}

// The functions below each bring some pixels a step nearer to RGB with straight alpha.

func fromGray(pixels []pixel) {
	for i := range pixels {
		pixels[i][1], pixels[i][2] = pixels[i][0], pixels[i][0]
	}
}

// invert turns the first few channels from ink to light, or back.
func invert(pixels []pixel, channels int) {
	for i := range pixels {
		for c := range channels {
			pixels[i][c] = 1 - pixels[i][c]
		}
	}
}

// fromInvertedCMYK takes channels that say how much light each ink lets through. It uses no colour profile.
func fromInvertedCMYK(pixels []pixel) {
	for i := range pixels {
		for c := range 3 {
			pixels[i][c] *= pixels[i][3]
		}
	}
}

// fromYCbCr converts as JPEG does: ITU-R BT.601, over the full range.
func fromYCbCr(pixels []pixel) {
	for i := range pixels {
		p := &pixels[i]
		p[0], p[1], p[2] = bt601(p[0], p[1]-128.0/255, p[2]-128.0/255)
	}
}

// bt601 takes chroma that is centred on 0.
func bt601(luma, cb, cr float32) (red, green, blue float32) {
	const redWeight, blueWeight, greenWeight = 0.299, 0.114, 0.587
	red, blue = luma+2*(1-redWeight)*cr, luma+2*(1-blueWeight)*cb
	return red, (luma - redWeight*red - blueWeight*blue) / greenWeight, blue
}

// fromPalette looks up the first channel, which was unpacked as a share of the last index.
func fromPalette(pixels []pixel, palette []pixel) {
	for i := range pixels {
		entry := &palette[int(pixels[i][0]*float32(len(palette)-1)+0.5)]
		copy(pixels[i][:3], entry[:3])
	}
}

// unassociate divides colours by their alpha. Where that is 0 they stay as they are.
func unassociate(pixels []pixel, floats bool) {
	for i := range pixels {
		p := &pixels[i]
		for c, alpha := 0, p[alphaChannel]; c < alphaChannel && alpha > 0 && alpha != 1; c++ {
			if floats {
				p[c] /= alpha
			} else {
				// Saved graphs rest on this rounding down, which is package color's.
				p[c] = float32(uint32(quantize(p[c]))*0xffff/max(uint32(quantize(alpha)), 1)) / 0xffff
			}
		}
	}
}

// AppendLevels appends the 16-bit level that is nearest to each of some values.
func AppendLevels(levels []uint16, values []float32) []uint16 {
	for _, v := range values {
		levels = append(levels, quantize(v))
	}
	return levels
}

// quantize returns the 16-bit level that is nearest to a value.
func quantize(v float32) uint16 {
	switch {
	case v >= 1:
		return 0xffff
	case v > 0:
		return uint16(v*0xffff + 0.5)
	}
	return 0
}
