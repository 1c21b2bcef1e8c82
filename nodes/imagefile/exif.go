package imagefile

import (
	"image"
	"io"
)

// exifPrefix stands before EXIF data in a JPEG, and in some other files that were converted from one.
const exifPrefix = "Exif\x00\x00"

// readEXIF takes the orientation from EXIF data, which is laid out like a TIFF file.
func (info *Info) readEXIF(exif *io.SectionReader) {
	if skip := int64(len(exifPrefix)); string(bytesAt(exif, 0, len(exifPrefix))) == exifPrefix {
		exif = io.NewSectionReader(exif, skip, exif.Size()-skip)
	}
	info.setOrientation(shortTags(exif))
}

func (info *Info) setOrientation(tags map[uint16]uint16) {
	const orientationTag = 0x112
	if value := tags[orientationTag]; value >= 1 && value <= 8 {
		info.orientation = int(value)
	}
}

// storedSize returns the picture's size as the file keeps it, which may be on its side.
func (info Info) storedSize() image.Point {
	if info.orientation > 4 {
		return image.Pt(info.Height, info.Width)
	}
	return image.Pt(info.Width, info.Height)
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
