package imageformat

import (
	"fmt"
	"io"
	"slices"

	"noiseloom/graph"
)

// What a TIFF's samples mean: its photometric interpretations.
const (
	tiffWhiteIsZero = 0
	tiffBlackIsZero = 1
	tiffRGB         = 2
	tiffPalette     = 3
	tiffCMYK        = 5
	tiffYCbCr       = 6
)

// tiffColorChannels has the number of colour channels in each interpretation that is read.
var tiffColorChannels = map[int]int{tiffWhiteIsZero: 1, tiffBlackIsZero: 1, tiffPalette: 1, tiffRGB: 3, tiffYCbCr: 3, tiffCMYK: 4}

// tiffOtherColors names the interpretations that are not.
var tiffOtherColors = map[int]string{4: "only a mask", 8: "Lab colours", 9: "Lab colours", 10: "Lab colours", 32844: "LogL values", 32845: "LogLuv colours"}

// tiffFile is the first picture of a TIFF. That is stored in blocks, which are strips or tiles. A block has
// all the samples of its pixels, or with separate planes just one.
type tiffFile struct {
	tags                                directory
	width, height                       int
	photometric, compression, predictor int
	sample                              sampleType
	// samples is the number in a pixel, colors how many of them are its colour, and alpha which is that, or -1.
	samples, colors, alpha int
	associated             bool
	palette                []pixel

	tiled                   bool
	blockWidth, blockHeight int
	// blockSamples is the number of samples that a block has for a pixel, and planes how many sets of blocks are read.
	blockSamples, planes int
	across, down         int
}

func openTIFF(file *io.SectionReader) (*Picture, error) {
	tags, err := readDirectory(file)
	if err != nil {
		return nil, err
	}
	// A tag whose values are missing must not pass for one that was left out. Later tags hold nothing that is read.
	for tag, e := range tags.entries {
		if tag <= tagSubsampling && !holds(file, e.at, int64(e.count)*int64(e.size)) {
			return nil, errShort
		}
	}
	t := &tiffFile{
		tags: tags, width: tags.value(tagWidth, 0), height: tags.value(tagHeight, 0),
		photometric: tags.value(tagPhotometric, tiffWhiteIsZero), compression: max(tags.value(tagCompression, tiffPlain), tiffPlain), predictor: tags.value(tagPredictor, 1),
	}
	if t.isCameraRaw() {
		return nil, cameraRaw.refusal()
	}
	for _, step := range []func() error{t.readSamples, t.readColors, t.checkCompression, t.readLayout} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return &Picture{
		Width: t.width, Height: t.height, Opaque: t.alpha < 0, Deep: t.sample.bits > 8, Float: t.sample.needsFloat(),
		orientation: tags.orientation(), decode: t.decode,
	}, nil
}

func (t *tiffFile) isCameraRaw() bool {
	const colorFilterArray, linearRaw, thumbnail = 32803, 34892, 1
	return t.tags.has(tagDNGVersion) || t.photometric == colorFilterArray || t.photometric == linearRaw ||
		string(bytesAt(t.tags.file, 4, 7)) == "\x10\x00\x00\x00CR\x02" || t.tags.value(tagSubfileType, 0) == thumbnail && t.tags.has(tagSubDirectories)
}

func (t *tiffFile) readSamples() error {
	const mostSamples, undefined = 64, 4
	depths, kinds := t.tags.values(tagBitsPerSample, mostSamples), t.tags.values(tagSampleFormat, mostSamples)
	t.samples = t.tags.value(tagSamplesPerPixel, max(len(depths), 1))
	t.sample = sampleType{sampleKind(t.tags.value(tagSampleFormat, undefined)), t.tags.value(tagBitsPerSample, 1), t.tags.order}
	if t.sample.kind == undefined {
		t.sample.kind = unsignedSample
	}
	bits, known := t.sample.bits, false
	switch t.sample.kind {
	case unsignedSample, signedSample:
		known = bits >= int(t.sample.kind) && bits <= 32 || bits == 64
	case floatSample:
		known = bits == 16 || bits == 24 || bits == 32 || bits == 64
	}
	switch {
	case t.samples < 1 || t.samples > mostSamples:
		return fmt.Errorf("it has %d channels, and the limit is %d", t.samples, mostSamples)
	case !known || len(slices.Compact(depths)) > 1 || len(slices.Compact(kinds)) > 1:
		return unsupported("channels of an unusual or mixed depth", "with 8, 16 or 32 bits in each")
	}
	return checkSize(t.width, t.height)
}

func (t *tiffFile) readColors() error {
	const associatedAlpha, straightAlpha, remedy = 1, 2, "in RGB"
	t.colors = tiffColorChannels[t.photometric]
	switch name, named := tiffOtherColors[t.photometric]; {
	case named:
		return unsupported(name, remedy)
	case t.colors == 0:
		return unsupported(fmt.Sprintf("colours of kind %d", t.photometric), remedy)
	case t.photometric == tiffCMYK && t.tags.value(tagInkSet, 1) != 1:
		return unsupported("inks other than CMYK", remedy)
	case t.photometric == tiffYCbCr && t.compression != tiffJPEG && !slices.Equal(t.tags.values(tagSubsampling, 2), []int{1, 1}):
		return unsupported("subsampled YCbCr colours", remedy)
	case t.samples < t.colors:
		return damaged("header")
	}
	// Alpha is the first extra sample that says so. Failing that it is the first, as which Photoshop saves an alpha channel.
	t.alpha = -1
	if t.samples > t.colors {
		extras := t.tags.values(tagExtraSamples, t.samples-t.colors)
		i := slices.IndexFunc(extras, func(kind int) bool { return kind == associatedAlpha || kind == straightAlpha })
		t.alpha, t.associated = t.colors+max(i, 0), i >= 0 && extras[i] == associatedAlpha
	}
	if t.photometric == tiffPalette {
		return t.readPalette()
	}
	return nil
}

func (t *tiffFile) readPalette() error {
	if t.sample.needsFloat() {
		return damaged("palette")
	}
	t.palette = make([]pixel, 1<<t.sample.bits)
	levels := t.tags.values(tagColorMap, 3<<16)
	n := len(levels) / 3
	if n == 0 {
		return damaged("palette")
	}
	for i := range min(n, len(t.palette)) {
		t.palette[i] = pixel{float32(levels[i]) / 0xffff, float32(levels[n+i]) / 0xffff, float32(levels[2*n+i]) / 0xffff}
	}
	return nil
}

func (t *tiffFile) readLayout() error {
	const separatePlanes = 2
	t.blockWidth, t.blockHeight, t.tiled = t.width, t.height, t.tags.value(tagTileWidth, 0) != 0
	if t.tiled {
		t.blockWidth, t.blockHeight = t.tags.value(tagTileWidth, 0), t.tags.value(tagTileHeight, 0)
	} else if rows := t.tags.value(tagRowsPerStrip, 0); rows > 0 {
		t.blockHeight = min(rows, t.height)
	}
	if min(t.blockWidth, t.blockHeight) < 1 || max(t.blockWidth, t.blockHeight) > graph.MaxSide {
		return damaged("header")
	}
	t.across, t.down = divideUp(t.width, t.blockWidth), divideUp(t.height, t.blockHeight)
	t.blockSamples, t.planes = t.samples, 1
	if t.tags.value(tagPlanar, 1) == separatePlanes {
		t.blockSamples, t.planes = 1, max(t.colors, t.alpha+1)
	}
	rows := t.height
	if t.tiled {
		rows = t.down * t.blockHeight
	}
	if t.planes*t.across*rows*t.rowBytes() > mostBytes {
		return errTooLarge
	}
	return nil
}

// rowBytes returns the length of one row of a block.
func (t *tiffFile) rowBytes() int { return divideUp(t.blockWidth*t.blockSamples*t.sample.bits, 8) }

// readBlocks returns the blocks unpacked: plane by plane, and in each row by row.
func (t *tiffFile) readBlocks() ([][]byte, error) {
	n := t.planes * t.down * t.across
	offsetsTag, countsTag := tagStripOffsets, tagStripByteCounts
	if t.tiled && t.tags.has(tagTileOffsets) {
		offsetsTag, countsTag = tagTileOffsets, tagTileByteCounts
	}
	if t.tags.entries[offsetsTag].count < n || t.tags.entries[countsTag].count < n {
		return nil, damaged("list of strips or tiles")
	}
	offsets, counts := t.tags.values(offsetsTag, n), t.tags.values(countsTag, n)
	if offsets == nil || counts == nil {
		return nil, errShort
	}
	blocks := make([][]byte, n)
	return blocks, inParallel(n, func(i int) (err error) {
		rows := min(t.blockHeight, t.height-i/t.across%t.down*t.blockHeight)
		if t.compression == tiffPlain {
			counts[i] = min(counts[i], rows*t.rowBytes())
		}
		packed := bytesAt(t.tags.file, int64(offsets[i]), counts[i])
		if packed == nil {
			return errShort
		}
		blocks[i], err = t.unpackBlock(packed, rows)
		return err
	})
}

func (t *tiffFile) decode() (spanReader, error) {
	blocks, err := t.readBlocks()
	if err != nil {
		return nil, err
	}
	unpack := func(x, y int, out []pixel, sample, channel int) {
		plane, within := sample/t.blockSamples, sample%t.blockSamples
		row := blocks[(plane*t.down+y/t.blockHeight)*t.across+x/t.blockWidth][y%t.blockHeight*t.rowBytes():]
		t.sample.unpack(row, x%t.blockWidth*t.blockSamples+within, t.blockSamples, out, channel)
	}
	return func(x, y int, out []pixel) {
		for rest := out; len(rest) > 0; {
			n := min(len(rest), t.blockWidth-x%t.blockWidth)
			for c := range t.colors {
				unpack(x, y, rest[:n], c, c)
			}
			if t.alpha >= 0 {
				unpack(x, y, rest[:n], t.alpha, alphaChannel)
			}
			x, rest = x+n, rest[n:]
		}
		t.toRGB(out)
	}, nil
}

func (t *tiffFile) toRGB(pixels []pixel) {
	switch t.photometric {
	case tiffPalette:
		fromPalette(pixels, t.palette)
	case tiffYCbCr:
		fromYCbCr(pixels)
	}
	if t.associated {
		unassociate(pixels, t.sample.needsFloat())
	}
	switch t.photometric {
	case tiffWhiteIsZero:
		invert(pixels, 1)
		fromGray(pixels)
	case tiffBlackIsZero:
		fromGray(pixels)
	case tiffCMYK:
		invert(pixels, 4)
		fromInvertedCMYK(pixels)
	}
}
