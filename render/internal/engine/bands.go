package engine

// fewestRows returns the least height of one draw call in a picture of some width, however slow its shader is.
func (e *Engine) fewestRows(width int) int {
	// llvmpipe shares out blocks of 64 rows, so thinner bands leave cores idle. They are
	// worth that only while an editor, which is what listens to Beat, may have newer work.
	pixels := e.TilePixels
	if e.Beat != nil {
		pixels /= 4
	}
	rows := min(max(pixels/width, 1), 64)
	if rows > 4 {
		rows -= rows % 4 // Drivers shade blocks of 4 by 4, so any other height shades some twice.
	}
	return rows
}
