package job

import (
	"errors"
	"fmt"
	"image"
	"slices"

	"noiseloom/graph"
	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/gpu"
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
func (s *schedule) planAt(size image.Point) []shaders.Picture {
	program := shaders.Compile(s.graph, nil)
	if s.job.Scene != nil {
		scene := *s.job.Scene
		// Maps much finer than the rays that read them would shimmer.
		scene.MapSize = min(max(size.X, size.Y, 256)*s.job.Samples, 4096) * 2 / max(s.graph.Preview.Settled().Tiles, 2)
		return []shaders.Picture{program.PlanScene(scene, sceneRays, shaders.Balanced())}
	}
	targets := make([]string, len(s.outputs))
	for i, out := range s.outputs {
		targets[i] = out.Node
	}
	// The resolution stays the file's, so that what is made to fit its pixels, as a dither is, still does.
	samples := s.wholeSamples(size)
	return program.Plan(targets, shaders.Options{Budget: shaders.Balanced(), Whole: size.Mul(samples), Resolution: size, Magnified: samples < s.job.Samples})
}

// plan plans every output, and refuses what has a fault or cannot fit in memory.
func (x *pictureExport) plan() error {
	s, j := x.schedule, x.schedule.job
	x.planned = s.planAt(j.Size)
	for _, p := range x.planned {
		if p.Problem != nil {
			return *p.Problem
		}
	}
	if !slices.ContainsFunc(x.planned, func(p shaders.Picture) bool { return p.Whole }) {
		return nil
	}
	if samples := s.wholeSamples(j.Size); samples < j.Samples && j.Scene == nil {
		x.report.Notes = append(x.report.Notes, fmt.Sprintf("at this size, filters and sampled pictures get %d × %[1]d samples for each pixel, since they are held whole", samples))
	}
	err := x.engine.Fit(func(size image.Point) (pictures []shaders.Input) {
		for _, p := range s.planAt(size) {
			pictures = append(pictures, shaders.Input{Pass: p.Pass, Whole: size})
		}
		return pictures
	}, j.Size)
	if p, is := errors.AsType[graph.Problem](err); is && j.Samples > 1 {
		p.Message += "; fewer samples take less"
		return p
	}
	return err
}

// writeAll writes every file of the schedule.
func (x *pictureExport) writeAll() error {
	if err := x.plan(); err != nil {
		return err
	}
	if err := x.probeLoops(); err != nil {
		return err
	}
	if x.schedule.model != nil {
		return x.writeModel()
	}
	for frame := range x.schedule.filesPerOutput() {
		if err := x.writeFiles(frame); err != nil {
			return err
		}
	}
	return nil
}

// writeFiles makes every output's file for one frame, or for the sheet.
func (x *pictureExport) writeFiles(frame int) error {
	s := x.schedule
	var embedded []byte
	if s.job.Embed {
		embedded = s.job.Graph.PNGText()
	}
	files, sinks := make([]*pictureFile, len(s.outputs)), make([]*rowBuffer, len(s.outputs))
	for i, out := range s.outputs {
		sinks[i] = x.newRowBuffer(i)
		f, err := createPicture(s.file(out, frame), out.encoding.Format, sinks[i].layout, embedded)
		if err != nil {
			return err
		}
		defer f.discard()
		files[i], sinks[i].write = f, f.encoder.Add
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

// streamFrame draws a frame that has its rows to itself, and hands on each row of tiles as it is drawn.
func (x *pictureExport) streamFrame(frame int, buffers []*rowBuffer) error {
	return x.drawFrame(frame, func(i int, part image.Rectangle, drawn *gpu.Pixels) error {
		b := buffers[i]
		if part.Min.X == 0 {
			b.resize(part.Dy())
		}
		b.store(drawn, image.Pt(part.Min.X, 0))
		if part.Max.X < b.layout.Width {
			return nil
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
		err := x.drawFrame(first+column, func(i int, part image.Rectangle, drawn *gpu.Pixels) error {
			buffers[i].store(drawn, part.Min.Add(image.Pt(column*j.Size.X, 0)))
			return nil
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

// drawFrame draws each tile of a frame, from the top, and within a tile each output. It gives
// store the output's index, the part of the frame that the tile covers, and its samples.
func (x *pictureExport) drawFrame(frame int, store func(output int, part image.Rectangle, drawn *gpu.Pixels) error) error {
	if x.engine.Stop() {
		return engine.ErrStopped
	}
	j, time := x.schedule.job, x.schedule.time(frame)
	defer x.engine.ForgetTime(time)
	var passes []*shaders.Pass
	for _, p := range x.planned {
		passes = append(passes, p.Pass)
	}
	whole := engine.Whole(j.Size.Mul(j.Samples), time)
	release, err := x.engine.Prepare(passes, whole)
	if err != nil {
		return err
	}
	defer release()
	drawTile := func(tile engine.View) error {
		part := image.Rectangle{tile.Part.Min.Div(j.Samples), tile.Part.Max.Div(j.Samples)}
		for i, pass := range passes {
			drawn, err := x.engine.Draw(pass, tile)
			if err != nil {
				return err
			}
			if err := store(i, part, drawn); err != nil {
				return err
			}
		}
		x.progress((float64(frame) + float64(part.Max.Y)/float64(j.Size.Y)) / float64(j.Frames))
		return nil
	}
	if j.Samples == 1 {
		return x.engine.Sweep(whole, drawTile)
	}
	return x.engine.SweepTiles(sampleTiles(whole, j.Samples, x.engine.TilePixels), drawTile)
}
