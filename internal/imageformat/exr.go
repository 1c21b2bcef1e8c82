package imageformat

import (
	"encoding/binary"
	"image"
	"slices"
)

// exrBlock holds the samples of one tile or group of scan lines, for each channel of a pixel that the file gives.
type exrBlock [len(pixel{})][]byte

// across returns the number of blocks in a row of them.
func (e *exrFile) across() int { return divideUp(e.data.Dx(), e.block.X) }

// area returns the pixels of block i, from the corner of the data window.
func (e *exrFile) area(i int) image.Rectangle {
	corner := image.Pt(i%e.across()*e.block.X, i/e.across()*e.block.Y)
	return image.Rectangle{Min: corner, Max: corner.Add(e.block)}.Intersect(image.Rectangle{Max: e.data.Size()})
}

func (e *exrFile) decode() (spanReader, error) {
	n := e.across() * divideUp(e.data.Dy(), e.block.Y)
	offsets := bytesAt(e.file, e.offsetsAt, 8*n)
	if offsets == nil {
		return nil, errShort
	}
	blocks := make([]*exrBlock, n)
	err := inParallel(n, func(i int) (err error) {
		blocks[i], err = e.readBlock(i, int64(binary.LittleEndian.Uint64(offsets[8*i:])))
		return err
	})
	return func(x, y int, out []pixel) {
		clear(out)
		start := image.Pt(x, y).Add(e.display.Min).Sub(e.data.Min)
		if start.Y < 0 || start.Y >= e.data.Dy() {
			return
		}
		for from, end := max(start.X, 0), min(start.X+len(out), e.data.Dx()); from < end; {
			i := start.Y/e.block.Y*e.across() + from/e.block.X
			area := e.area(i)
			part := out[from-start.X : min(area.Max.X, end)-start.X]
			for channel, source := range e.shown {
				if source >= 0 {
					e.channels[source].sample.unpack(blocks[i][channel], (start.Y-area.Min.Y)*area.Dx()+from-area.Min.X, 1, part, channel)
				}
			}
			from += len(part)
		}
		if e.gray {
			fromGray(out)
		}
		if e.shown[alphaChannel] >= 0 {
			unassociate(out, true)
		}
	}, err
}

func (e *exrFile) readBlock(i int, offset int64) (*exrBlock, error) {
	area := e.area(i)
	// A block starts by saying which it is: its part, and then its first row, or its column, row and mip levels.
	place := []int{e.data.Min.Y + area.Min.Y}
	if e.tiled {
		place = []int{i % e.across(), i / e.across(), 0, 0}
	}
	if e.multipart {
		place = slices.Insert(place, 0, 0)
	}
	head := bytesAt(e.file, offset, 4*len(place)+4)
	if head == nil || offset == 0 {
		return nil, errShort
	}
	for k, want := range place {
		if int(int32(binary.LittleEndian.Uint32(head[4*k:]))) != want {
			return nil, damaged("list of blocks")
		}
	}
	packed := bytesAt(e.file, offset+int64(len(head)), int(binary.LittleEndian.Uint32(head[4*len(place):])))
	if packed == nil {
		return nil, errShort
	}
	data, err := e.decompress(packed, area.Size())
	if err != nil {
		return nil, err
	}
	return e.keepShown(data, area.Size()), nil
}

// keepShown takes a block that has, for each row, all the samples of each channel in turn.
func (e *exrFile) keepShown(data []byte, size image.Point) *exrBlock {
	var block exrBlock
	at, rowBytes := 0, size.X*e.pixelBytes()
	for source, c := range e.channels {
		length := size.X * c.bytes()
		if channel := slices.Index(e.shown[:], source); channel >= 0 {
			block[channel] = make([]byte, 0, length*size.Y)
			for y := range size.Y {
				block[channel] = append(block[channel], data[y*rowBytes+at:][:length]...)
			}
		}
		at += length
	}
	return &block
}

func (e *exrFile) decompress(packed []byte, size image.Point) (data []byte, err error) {
	length := size.X * size.Y * e.pixelBytes()
	switch {
	case len(packed) == length: // A block that would not shrink is stored as it is.
		return packed, nil
	case e.compression == exrPIZ:
		return unpackPIZ(packed, size, e.channels)
	case e.compression == exrRLE:
		data, err = unpackEXRRuns(packed, length)
	case e.compression == exrZIP || e.compression == exrZIPS:
		data, err = inflate(packed, length)
	default:
		err = damaged("list of blocks")
	}
	if err != nil {
		return nil, err
	}
	// Both store each byte as its difference from the last, with the even bytes first and then the odd.
	for i := 1; i < length; i++ {
		data[i] += data[i-1] - 128
	}
	mixed := make([]byte, length)
	for i := range length / 2 {
		mixed[2*i], mixed[2*i+1] = data[i], data[length/2+i]
	}
	return mixed, nil
}

func unpackEXRRuns(packed []byte, length int) (data []byte, err error) {
	for len(packed) >= 2 && len(data) < length {
		switch n := int(int8(packed[0])); {
		case n >= 0:
			data, packed = appendRun(data, packed[1:2], n+1), packed[2:]
		case -n >= len(packed):
			return nil, errPixels
		default:
			data, packed = append(data, packed[1:1-n]...), packed[1-n:]
		}
	}
	if len(data) != length {
		return nil, errPixels
	}
	return data, nil
}
