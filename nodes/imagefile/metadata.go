package imagefile

import (
	"encoding/binary"
	"errors"
	"io"
	"math"
)

// This file reads what Go's decoders pass over in each format's header.

// maxChunks bounds the walk through a file's chunks or segments.
const maxChunks = 4096

// bytesAt returns n bytes of a file, or nil if it ends before them.
func bytesAt(file io.ReaderAt, offset int64, n int) []byte {
	data := make([]byte, n)
	if read, _ := file.ReadAt(data, offset); read < n {
		return nil
	}
	return data
}

// readMetadata completes info from a file in one of package image's formats.
func (info *Info) readMetadata(file io.ReaderAt, format string) error {
	switch format {
	case "png":
		info.readPNGChunks(file)
	case "jpeg":
		info.readJPEGSegments(file)
	case "webp":
		return info.readWebPChunks(file)
	case "bmp":
		info.readBMPHeader(file)
	case "tiff":
		const planarTag, separatePlanes, samplesTag = 0x11c, 2, 0x115
		tags := shortTags(file)
		info.setOrientation(tags)
		if tags[planarTag] == separatePlanes && tags[samplesTag] > 1 {
			return errors.New("its channels are stored one after another: save it with interleaved pixels, or as a PNG")
		}
	}
	return nil
}

// readPNGChunks looks at the chunks before the pixels, for a transparent colour and for EXIF.
func (info *Info) readPNGChunks(file io.ReaderAt) {
	at := int64(8)
	for range maxChunks {
		head := bytesAt(file, at, 8)
		if head == nil || string(head[4:]) == "IDAT" {
			return
		}
		length := int64(binary.BigEndian.Uint32(head))
		switch string(head[4:]) {
		case "tRNS":
			info.Opaque = false
		case "eXIf":
			info.readEXIF(io.NewSectionReader(file, at+8, length))
		}
		at += 8 + length + 4 // The last four are a checksum.
	}
}

// readJPEGSegments looks for EXIF in the segments before the pixels.
func (info *Info) readJPEGSegments(file io.ReaderAt) {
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
			info.readEXIF(io.NewSectionReader(file, at+4, max(length-2, 0)))
			return
		default:
			at += 2 + length
		}
	}
}

// readWebPChunks looks for EXIF, for an animation, and for lossless pixels, which say for themselves whether they have alpha.
func (info *Info) readWebPChunks(file io.ReaderAt) error {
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
			info.readEXIF(io.NewSectionReader(file, at+8, length))
		case "VP8L":
			const alphaIsUsed = 0x10
			start := bytesAt(file, at+8, 5)
			info.Opaque = info.Opaque && start != nil && start[4]&alphaIsUsed == 0
		}
		at += 8 + length + length%2
	}
	return nil
}

// readBMPHeader finds whether the fourth byte of a pixel is alpha or padding. Only the later headers have a mask to say so.
func (info *Info) readBMPHeader(file io.ReaderAt) {
	const headerSizeAt, bitsAt, alphaMaskAt, oldHeaderSize = 14, 28, 66, 40
	le := binary.LittleEndian
	if head := bytesAt(file, 0, alphaMaskAt+4); head != nil && le.Uint32(head[headerSizeAt:]) > oldHeaderSize && le.Uint16(head[bitsAt:]) == 32 {
		info.Opaque = le.Uint32(head[alphaMaskAt:]) == 0
	}
}

// shortTags returns the tags that hold one 16-bit number, from the first directory of a TIFF file or of EXIF data.
func shortTags(tiff io.ReaderAt) map[uint16]uint16 {
	const entrySize, typeShort, typeLong = 12, 3, 4
	head := bytesAt(tiff, 0, 8)
	if head == nil {
		return nil
	}
	var order binary.ByteOrder = binary.BigEndian
	if head[0] == 'I' {
		order = binary.LittleEndian
	}
	start := int64(order.Uint32(head[4:]))
	count := bytesAt(tiff, start, 2)
	if count == nil {
		return nil
	}
	entries := make([]byte, entrySize*int(order.Uint16(count)))
	read, _ := tiff.ReadAt(entries, start+2) // A directory that is cut short still has its first entries.
	tags := map[uint16]uint16{}
	for at := 0; at+entrySize <= read; at += entrySize {
		switch entry := entries[at:]; order.Uint16(entry[2:]) {
		case typeShort:
			tags[order.Uint16(entry)] = order.Uint16(entry[8:])
		case typeLong:
			tags[order.Uint16(entry)] = uint16(min(order.Uint32(entry[8:]), math.MaxUint16))
		}
	}
	return tags
}
