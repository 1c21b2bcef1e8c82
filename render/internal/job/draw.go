package job

import (
	"image"
	"slices"
	"sync"

	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/pngfile"
	"noiseloom/shaders"
)

// sceneRays is the number of rays for each pixel of an exported 3D view.
const sceneRays = 4

// pictureExport draws a schedule's pictures tile by tile, straight into their files.
type pictureExport struct {
	schedule *schedule
	engine   *engine.Engine
	progress func(float64)
	report   Report
	// planned holds the passes of each of the schedule's outputs.
	planned []shaders.Picture
}

// planAt returns the passes that draw each output at a size.
func (x *pictureExport) planAt(size image.Point) []shaders.Picture {
	s := x.schedule
	program := shaders.Compile(s.graph, nil)
	if s.job.Scene != nil {
		scene := *s.job.Scene
		// Maps much finer than the rays that read them would shimmer.
		scene.MapSize = min(max(size.X, size.Y, 256), 4096) * 2 / max(s.graph.Preview.Settled().Tiles, 2)
		return []shaders.Picture{program.PlanScene(scene, sceneRays, shaders.Balanced())}
	}
	targets := make([]string, len(s.outputs))
	for i, out := range s.outputs {
		targets[i] = out.Node
	}
	return program.Plan(targets, shaders.Options{Budget: shaders.Balanced(), Whole: size, Resolution: size})
}

// plan plans every output, and refuses what has a fault or cannot fit in memory.
func (x *pictureExport) plan() error {
	x.planned = x.planAt(x.schedule.job.Size)
	for _, p := range x.planned {
		if p.Problem != nil {
			return *p.Problem
		}
	}
	if !slices.ContainsFunc(x.planned, func(p shaders.Picture) bool { return p.Whole }) {
		return nil
	}
	return x.engine.Fit(func(size image.Point) (pictures []shaders.Input) {
		for _, p := range x.planAt(size) {
			pictures = append(pictures, shaders.Input{Pass: p.Pass, Whole: size})
		}
		return pictures
	}, x.schedule.job.Size)
}

// writeAll writes every file of the schedule.
func (x *pictureExport) writeAll() error {
	if err := x.plan(); err != nil {
		return err
	}
	for frame := range x.schedule.filesPerOutput() {
		if err := x.writeFiles(frame); err != nil {
			return err
		}
	}
	return nil
}

// layout returns the pixel layout of the file for the output at an index.
func (x *pictureExport) layout(i int) pngfile.Layout {
	j, grid, p := x.schedule.job, x.schedule.grid(), x.planned[i]
	return pngfile.Layout{Width: j.Size.X * grid.X, Height: j.Size.Y * grid.Y, Channels: channelCount(p.Type, p.Opaque), Depth: x.schedule.depths[i]}
}

// writeFiles makes every output's file for one frame, or for the sheet.
func (x *pictureExport) writeFiles(frame int) error {
	s := x.schedule
	var embedded []byte
	if s.job.Embed {
		embedded = s.job.Graph.PNGText()
	}
	files, sinks := make([]*pngFile, len(s.outputs)), make([]*rowBuffer, len(s.outputs))
	for i, out := range s.outputs {
		f, err := createPNG(s.file(out.Name, frame), x.layout(i), embedded)
		if err != nil {
			return err
		}
		defer f.discard()
		files[i], sinks[i] = f, &rowBuffer{layout: x.layout(i), write: f.encoder.Add}
	}
	if err := x.drawGrid(frame, sinks); err != nil {
		return err
	}
	for _, f := range files {
		if err := f.commit(); err != nil {
			return err
		}
		x.report.Files = append(x.report.Files, f.path)
	}
	return nil
}

// rowBuffer gathers one output's rows of pixels, and hands them on from the top.
type rowBuffer struct {
	layout pngfile.Layout
	write  func(rows []byte) error
	rows   []byte
}

// resize makes the buffer hold some number of rows, whose contents are undefined.
func (b *rowBuffer) resize(rows int) {
	size := rows * b.layout.Width * b.layout.PixelBytes()
	b.rows = slices.Grow(b.rows[:0], size)[:size]
}

// from returns the buffer's bytes from a pixel onward.
func (b *rowBuffer) from(x, y int) []byte {
	return b.rows[(y*b.layout.Width+x)*b.layout.PixelBytes():]
}

// drawGrid draws one frame, or a sheet that starts with it, into a buffer for each output.
func (x *pictureExport) drawGrid(frame int, buffers []*rowBuffer) error {
	grid := x.schedule.grid()
	for row := range grid.Y {
		draw, first := x.drawSideBySide, frame+row*grid.X
		if grid.X == 1 && first < x.schedule.job.Frames {
			draw = x.streamFrame
		}
		if err := draw(first, buffers); err != nil {
			return err
		}
	}
	return nil
}

// streamFrame draws a frame that has its rows to itself, and hands on each tile as it is drawn.
func (x *pictureExport) streamFrame(frame int, buffers []*rowBuffer) error {
	return x.drawFrame(frame, func(i int, tile engine.View) error {
		b := buffers[i]
		b.resize(tile.Part.Dy())
		if err := x.drawTile(i, tile, b, image.Point{}); err != nil {
			return err
		}
		return b.write(b.rows)
	})
}

// drawSideBySide draws one row of a sheet, which waits in memory for its last frame. Cells past the last frame stay blank.
func (x *pictureExport) drawSideBySide(first int, buffers []*rowBuffer) error {
	j := x.schedule.job
	for _, b := range buffers {
		b.resize(j.Size.Y)
		clear(b.rows)
	}
	for column := range max(min(x.schedule.grid().X, j.Frames-first), 0) {
		err := x.drawFrame(first+column, func(i int, tile engine.View) error {
			return x.drawTile(i, tile, buffers[i], image.Pt(column*j.Size.X, tile.Part.Min.Y))
		})
		if err != nil {
			return err
		}
	}
	for _, b := range buffers {
		if err := b.write(b.rows); err != nil {
			return err
		}
	}
	return nil
}

// drawFrame calls draw for each tile of a frame, from the top, and within a tile for the index of each output.
func (x *pictureExport) drawFrame(frame int, draw func(output int, tile engine.View) error) error {
	if x.engine.Stop() {
		return engine.ErrStopped
	}
	j, time := x.schedule.job, x.schedule.time(frame)
	defer x.engine.ForgetTime(time)
	var passes []*shaders.Pass
	for _, p := range x.planned {
		passes = append(passes, p.Pass)
	}
	release, err := x.engine.Prepare(passes, engine.Whole(j.Size, time))
	if err != nil {
		return err
	}
	defer release()
	return x.engine.Sweep(engine.Whole(j.Size, time), func(tile engine.View) error {
		for i := range x.planned {
			if err := draw(i, tile); err != nil {
				return err
			}
		}
		x.progress((float64(frame) + float64(tile.Part.Max.Y)/float64(j.Size.Y)) / float64(j.Frames))
		return nil
	})
}

// drawTile draws a tile of the output at an index, and stores it in a buffer with its top left at a corner.
func (x *pictureExport) drawTile(output int, tile engine.View, b *rowBuffer, corner image.Point) error {
	pixels, err := x.engine.Draw(x.planned[output].Pass, tile)
	if err != nil {
		return err
	}
	store := func(from, to int) {
		for y := from; y < to; y++ {
			b.layout.Quantize(b.from(corner.X, corner.Y+y), pixels.Row(y), pixels.Channels)
		}
	}
	// Nothing is drawn meanwhile, so a second core takes half of the rows.
	var helper sync.WaitGroup
	helper.Go(func() { store(0, tile.Part.Dy()/2) })
	store(tile.Part.Dy()/2, tile.Part.Dy())
	helper.Wait()
	return nil
}
