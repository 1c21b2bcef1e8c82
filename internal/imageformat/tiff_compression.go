package imageformat

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"image"
	"image/jpeg"
	"math/bits"
	"slices"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/image/ccitt"
	"golang.org/x/image/tiff/lzw"
)

// The TIFF compressions that are read.
const (
	tiffPlain      = 1
	tiffGroup3     = 3
	tiffGroup4     = 4
	tiffLZW        = 5
	tiffJPEG       = 7
	tiffDeflate    = 8
	tiffPackBits   = 32773
	tiffOldDeflate = 32946
	tiffZstandard  = 50000
)

// tiffOtherCompressions names some that are not.
var tiffOtherCompressions = map[int]string{
	2: "CCITT run-length", 6: "old-style JPEG", 32909: "PixarLog", 34661: "JBIG", 34676: "SGILog", 34712: "JPEG 2000",
	34887: "LERC", 34925: "LZMA", 50001: "WebP", 50002: "JPEG XL",
}

// A predictor stores each sample, or each byte of a float, as its difference from the one to its left.
const (
	noPredictor = 1 + iota
	samplePredictor
	floatPredictor
)

func (t *tiffFile) checkCompression() error {
	const twoDimensional, paddedLines, remedy = 1, 4, "with LZW or ZIP compression, or none"
	switch t.compression {
	case tiffLZW, tiffDeflate, tiffOldDeflate, tiffZstandard, tiffPlain, tiffPackBits:
	case tiffGroup3, tiffGroup4:
		if t.sample.bits != 1 || t.samples != 1 || t.compression == tiffGroup3 && t.tags.value(tagT4Options, 0)&(twoDimensional|paddedLines) != 0 {
			return unsupported("a kind of fax compression", remedy)
		}
	case tiffJPEG:
		if t.sample.bits != 8 || t.samples > 4 || t.samples == 2 && t.tags.value(tagPlanar, 1) == 1 {
			return unsupported(fmt.Sprintf("JPEG compression of %d channels of %d bits", t.samples, t.sample.bits), remedy)
		}
	default:
		return unsupported(cmp.Or(tiffOtherCompressions[t.compression], fmt.Sprint("type ", t.compression))+" compression", remedy)
	}
	if t.predictor > floatPredictor || t.predictor > noPredictor && t.sample.bits%8 != 0 {
		return unsupported(fmt.Sprintf("predictor %d at %d bits", t.predictor, t.sample.bits), "without a predictor")
	}
	return nil
}

// unpackBlock returns the first rows of a strip or a tile.
func (t *tiffFile) unpackBlock(packed []byte, rows int) ([]byte, error) {
	const lowBitFirst = 2
	if t.compression == tiffJPEG {
		return t.unpackJPEG(packed, rows)
	}
	if t.tags.value(tagFillOrder, 1) == lowBitFirst {
		for i, b := range packed {
			packed[i] = bits.Reverse8(b)
		}
	}
	data, err := t.decompress(packed, rows)
	if err != nil || t.predictor <= noPredictor {
		return data, err
	}
	planes := make([]byte, t.rowBytes())
	for row := range slices.Chunk(data, t.rowBytes()) {
		if t.predictor == floatPredictor {
			t.undoFloatPredictor(row, planes)
		} else {
			accumulate(row, t.sample.bits/8, t.blockSamples, t.sample.order)
		}
	}
	return data, nil
}

func (t *tiffFile) decompress(packed []byte, rows int) ([]byte, error) {
	size, in := rows*t.rowBytes(), bytes.NewReader(packed)
	switch t.compression {
	case tiffLZW:
		return readExactly(lzw.NewReader(in, lzw.MSB, 8), size)
	case tiffDeflate, tiffOldDeflate:
		return inflate(packed, size)
	case tiffPackBits:
		return unpackBits(packed, size)
	case tiffGroup3, tiffGroup4:
		group := ccitt.Group3
		if t.compression == tiffGroup4 {
			group = ccitt.Group4
		}
		if t.tiled {
			rows = t.blockHeight
		}
		// A fax's white runs are the bits 0, whichever colour the file gives those.
		return readExactly(ccitt.NewReader(in, ccitt.MSB, group, t.blockWidth, rows, &ccitt.Options{Invert: true}), size)
	case tiffZstandard:
		const widestWindow = 128 << 20
		r, err := zstd.NewReader(in, zstd.WithDecoderConcurrency(1), zstd.WithDecoderLowmem(true), zstd.WithDecoderMaxWindow(widestWindow))
		if err != nil {
			return nil, err
		}
		defer r.Close()
		return readExactly(r, size)
	}
	if len(packed) < size {
		return nil, damaged("list of strips or tiles")
	}
	return packed, nil
}

// accumulate adds to each number in a row the one that stands stride numbers before it. Each has size bytes.
func accumulate(row []byte, size, stride int, order binary.ByteOrder) {
	back := size * stride
	if size == 1 {
		for i := back; i < len(row); i++ {
			row[i] += row[i-back]
		}
		return
	}
	lowest, step := 0, 1
	if order == binary.BigEndian {
		lowest, step = size-1, -1
	}
	for at := back; at < len(row); at += size {
		for n, i, carry := 0, at+lowest, 0; n < size; n, i = n+1, i+step {
			sum := int(row[i]) + int(row[i-back]) + carry
			row[i], carry = byte(sum), sum>>8
		}
	}
}

// undoFloatPredictor restores a row that has the top bytes of all its samples first, then the next bytes, and so on.
func (t *tiffFile) undoFloatPredictor(row, planes []byte) {
	accumulate(row, 1, t.blockSamples, nil)
	copy(planes, row)
	size := t.sample.bits / 8
	count := len(row) / size
	for b := range size {
		to := b
		if t.sample.order == binary.LittleEndian {
			to = size - 1 - b
		}
		for i, value := range planes[b*count:][:count] {
			row[i*size+to] = value
		}
	}
}

// unpackJPEG returns a block's samples as they were before compression, with no change of colour space.
func (t *tiffFile) unpackJPEG(packed []byte, rows int) ([]byte, error) {
	const start, end, mostTables = "\xff\xd8", "\xff\xd9", 1 << 16
	// Package jpeg needs Adobe's marker to decode four channels. This one says that they are not transformed.
	const untransformed = "\xff\xee\x00\x0eAdobe\x00\x64\x00\x00\x00\x00\x00"
	whole := []byte(start)
	if t.blockSamples == 4 {
		whole = append(whole, untransformed...)
	}
	tables := bytes.TrimSuffix(bytes.TrimPrefix(t.tags.raw(tagJPEGTables, mostTables), []byte(start)), []byte(end))
	whole = slices.Concat(whole, tables, bytes.TrimPrefix(packed, []byte(start)))
	const padding = 32 // A block may be padded to a whole number of JPEG's own.
	config, err := jpeg.DecodeConfig(bytes.NewReader(whole))
	if err != nil || config.Width < t.blockWidth || config.Height < rows || config.Width > t.blockWidth+padding || config.Height > t.blockHeight+padding {
		return nil, cmp.Or(withRemedy(err), errPixels)
	}
	img, err := jpeg.Decode(bytes.NewReader(whole))
	if err != nil {
		return nil, withRemedy(err)
	}
	data := make([]byte, 0, rows*t.rowBytes())
	for y := range rows {
		for x := range t.blockWidth {
			samples := jpegSamples(img, x, y)
			data = append(data, samples[:t.blockSamples]...)
		}
	}
	return data, nil
}

func jpegSamples(img image.Image, x, y int) (samples [4]byte) {
	switch img := img.(type) {
	case *image.Gray:
		samples[0] = img.GrayAt(x, y).Y
	case *image.RGBA:
		samples = [4]byte(img.Pix[img.PixOffset(x, y):])
	case *image.YCbCr:
		samples = [4]byte{img.Y[img.YOffset(x, y)], byte(chroma(img, img.Cb, x, y) + 0.5), byte(chroma(img, img.Cr, x, y) + 0.5)}
	case *image.CMYK:
		// Package jpeg has inverted them, as it would those of Adobe's own files.
		for c, value := range img.Pix[img.PixOffset(x, y):][:4] {
			samples[c] = 255 - value
		}
	}
	return samples
}
