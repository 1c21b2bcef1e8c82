package seam

import (
	"image"
	"slices"
)

// LooksSeamless reports whether a picture tiles, as far as its pixels can tell: no
// stretch of its border stands out as a line more than some line inside it does.
func LooksSeamless(img *image.NRGBA) bool {
	return judgePixels(img.Rect.Size(), func(x, y int) texel {
		p := img.Pix[y*img.Stride+4*x:][:4]
		alpha := float32(p[3]) / 255
		return texel{float32(p[0]) * alpha, float32(p[1]) * alpha, float32(p[2]) * alpha, float32(p[3])}
	}) == border{}
}

// judgePixels returns the stretches of a picture's border that look like seams.
func judgePixels(size image.Point, at func(x, y int) texel) border {
	return border{
		vertical:   judgeJoin(stepsBetween(size.X, size.Y, at)),
		horizontal: judgeJoin(stepsBetween(size.Y, size.X, func(y, x int) texel { return at(x, y) })),
	}
}

// maxBlocks is the most blocks that a line of pixels is averaged into. Averaging lifts a seam out of a photograph's grain.
const maxBlocks = 128

// stepsBetween returns, for each line of pixels, how far each of its blocks is from the line before.
// The first line's steps are those across the border.
func stepsBetween(lines, length int, at func(line, along int) texel) [][]float32 {
	if lines < 2 || length < 1 {
		return nil
	}
	blocks := min(length, maxBlocks)
	averages := func(line int) []texel {
		means := make([]texel, blocks)
		for b := range means {
			from, to := b*length/blocks, (b+1)*length/blocks
			for along := from; along < to; along++ {
				for c, v := range at(line, along) {
					means[b][c] += v / float32(to-from)
				}
			}
		}
		return means
	}
	steps, before := make([][]float32, lines), averages(lines-1)
	for line := range steps {
		current := averages(line)
		steps[line] = make([]float32, blocks)
		for b := range current {
			steps[line][b] = distance(before[b], current[b])
		}
		before = current
	}
	return steps
}

// sharpness returns, for each block of each line, how clearly its step stands out from those of the lines
// beside it, from 0 to 1. It is 1 for any clear edge, so that a faint seam is not excused by a bold shape.
func sharpness(steps [][]float32) [][]float32 {
	const rounding, clear = 1, 4 // in levels of 255
	sharp := make([][]float32, len(steps))
	for line := range steps {
		before, after := steps[(line+len(steps)-1)%len(steps)], steps[(line+1)%len(steps)]
		sharp[line] = make([]float32, len(steps[line]))
		for b, step := range steps[line] {
			sharp[line][b] = min(max(step-2*max(before[b], after[b])-rounding, 0)/clear, 1)
		}
	}
	return sharp
}

// compareLines returns the mean of some blocks at the border, and the largest mean of the same blocks in a line inside.
func compareLines(lines [][]float32, from, to int) (atBorder, inside float32) {
	means := make([]float32, len(lines))
	for i, line := range lines {
		for _, v := range line[from:to] {
			means[i] += v / float32(to-from)
		}
	}
	return means[0], slices.Max(means[1:])
}

// judgeJoin returns the stretches in which the steps across the border are not like those inside. It
// looks at the whole edge, and then at its halves, quarters and eighths, which must stand out more.
func judgeJoin(steps [][]float32) (broken [stretches]bool) {
	if len(steps) == 0 {
		return broken
	}
	blocks, sharp := len(steps[0]), sharpness(steps)
	for level, margin := range []float32{0.1, 0.2, 0.3, 0.45} {
		parts := 1 << level
		for part := range min(parts, blocks/parts*parts) {
			from, to := part*blocks/parts, (part+1)*blocks/parts
			atBorder, inside := compareLines(sharp, from, to)
			standsOut := atBorder > 1.2*inside+margin
			if parts == 1 {
				atBorder, inside = compareLines(steps, from, to)
				standsOut = standsOut || atBorder > 1.5*inside+1
			}
			for i := part * stretches / parts; standsOut && i < (part+1)*stretches/parts; i++ {
				first := i * blocks / stretches
				broken[i] = slices.Max(steps[0][first:max((i+1)*blocks/stretches, first+1)]) > 1
			}
		}
	}
	return broken
}
