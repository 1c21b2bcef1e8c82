package imagefile

import (
	"bytes"
	"encoding/binary"
	"image"
)

// orientation returns the EXIF orientation at the start of a JPEG file, or 1.
func orientation(jpeg []byte) int {
	const app1, startOfScan = 0xe1, 0xda
	for at := 2; at+4 <= len(jpeg) && jpeg[at] == 0xff && jpeg[at+1] != startOfScan; {
		end := min(at+2+int(binary.BigEndian.Uint16(jpeg[at+2:])), len(jpeg))
		if tiff, ok := bytes.CutPrefix(jpeg[min(at+4, end):end], []byte("Exif\x00\x00")); ok && jpeg[at+1] == app1 {
			return orientationTag(tiff)
		}
		at = end
	}
	return 1
}

func orientationTag(tiff []byte) int {
	const tag, entrySize = 0x112, 12
	if len(tiff) < 8 {
		return 1
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	start := int64(order.Uint32(tiff[4:]))
	if start+2 > int64(len(tiff)) {
		return 1
	}
	entries := tiff[start+2:]
	for count := order.Uint16(tiff[start:]); count > 0 && len(entries) >= entrySize; count-- {
		if value := order.Uint16(entries[8:]); order.Uint16(entries) == tag && value >= 1 && value <= 8 {
			return int(value)
		}
		entries = entries[entrySize:]
	}
	return 1
}

// stored returns where the file keeps a pixel of the upright picture.
func (info Info) stored(x, y int) image.Point {
	o := info.orientation
	if o == 2 || o == 3 || o == 6 || o == 7 {
		x = info.Width - 1 - x
	}
	if o == 3 || o == 4 || o == 7 || o == 8 {
		y = info.Height - 1 - y
	}
	if o > 4 {
		return image.Pt(y, x)
	}
	return image.Pt(x, y)
}
