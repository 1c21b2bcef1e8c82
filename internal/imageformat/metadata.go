package imageformat

import (
	"encoding/binary"
	"errors"
	"io"
)

// This file reads what Go's decoders pass over in each format's header.

// maxChunks bounds the walk through a file's chunks or segments.
const maxChunks = 4096

// exifPrefix stands before EXIF data in a JPEG, and in some other files that were converted from one.
const exifPrefix = "Exif\x00\x00"

// readEXIF takes the orientation from some EXIF data in a file, which is laid out like a TIFF file.
func (p *Picture) readEXIF(file *io.SectionReader, at, length int64) {
	if skip := int64(len(exifPrefix)); string(bytesAt(file, at, len(exifPrefix))) == exifPrefix {
		at, length = at+skip, length-skip
	}
	// A directory that is cut short still has its first entries.
	tags, _ := readDirectory(io.NewSectionReader(file, at, max(min(length, file.Size()-at), 0)))
	p.orientation = tags.orientation()
}

// readPNGChunks looks at the chunks before the pixels, for a transparent colour and for EXIF.
func (p *Picture) readPNGChunks(file *io.SectionReader) {
	at := int64(8)
	for range maxChunks {
		head := bytesAt(file, at, 8)
		if head == nil || string(head[4:]) == "IDAT" {
			return
		}
		length := int64(binary.BigEndian.Uint32(head))
		switch string(head[4:]) {
		case "tRNS":
			p.Opaque = false
		case "eXIf":
			p.readEXIF(file, at+8, length)
		}
		at += 8 + length + 4 // The last four are a checksum.
	}
}

// readJPEGSegments looks for EXIF in the segments before the pixels.
func (p *Picture) readJPEGSegments(file *io.SectionReader) {
	const padding, app1, startOfScan = 0xff, 0xe1, 0xda
	at := int64(2)
	for range maxChunks {
		head := bytesAt(file, at, 4)
		if head == nil || head[0] != 0xff || head[1] == startOfScan {
			return
		}
		length := int64(binary.BigEndian.Uint16(head[2:]))
		switch {
		case head[1] == padding:
			at++
		case head[1] == app1 && string(bytesAt(file, at+4, len(exifPrefix))) == exifPrefix:
			p.readEXIF(file, at+4, length-2)
			return
		default:
			at += 2 + length
		}
	}
}

// readWebPChunks looks for EXIF, for an animation, and for lossless pixels, which say for themselves whether they have alpha.
func (p *Picture) readWebPChunks(file *io.SectionReader) error {
	at := int64(12)
	for range maxChunks {
		head := bytesAt(file, at, 8)
		if head == nil {
			break
		}
		length := int64(binary.LittleEndian.Uint32(head[4:]))
		switch string(head[:4]) {
		case "ANIM":
			return errors.New("it is an animation: save one of its frames as a still picture")
		case "EXIF":
			p.readEXIF(file, at+8, length)
		case "VP8L":
			const alphaIsUsed = 0x10
			start := bytesAt(file, at+8, 5)
			p.Opaque = p.Opaque && start != nil && start[4]&alphaIsUsed == 0
		}
		at += 8 + length + length%2
	}
	return nil
}
