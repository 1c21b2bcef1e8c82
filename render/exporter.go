package render

import (
	"image"
	"slices"

	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/pngfile"
	"noiseloom/shaders"
)

// exporter draws a schedule's pictures tile by tile, straight into their files.
type exporter struct {
	*schedule
	engine   *engine.Engine
	progress func(float64)
	report   Report
	planned  []shaders.Picture
	files    []*pngFile
}

// sceneRays is the number of rays for each pixel of an exported 3D view.
const sceneRays = 4

func (x *exporter) plan(size image.Point) []shaders.Picture {
	program := shaders.Compile(x.drawn, nil)
	if x.Scene != nil {
		scene := *x.Scene
		scene.MapSize = min(max(size.X, size.Y, 256), 4096)
		return []shaders.Picture{program.PlanScene(scene, sceneRays, shaders.Balanced())}
	}
	targets := make([]string, len(x.outputs))
	for i, out := range x.outputs {
		targets[i] = out.Node
	}
	return program.Plan(targets, shaders.Options{Budget: shaders.Balanced(), Whole: size, Resolution: size})
}

func (x *exporter) run() error {
	x.planned = x.plan(x.Size)
	for _, p := range x.planned {
		if p.Problem != nil {
			return *p.Problem
		}
	}
	if slices.ContainsFunc(x.planned, func(p shaders.Picture) bool { return p.Whole }) {
		if err := x.engine.Fit(func(size image.Point) (pictures []shaders.Input) {
			for _, p := range x.plan(size) {
				pictures = append(pictures, shaders.Input{Pass: p.Pass, Whole: size})
			}
			return pictures
		}, x.Size); err != nil {
			return err
		}
	}
	for k := range x.pictures() {
		if err := x.write(k); err != nil {
			return err
		}
	}
	return nil
}

// write makes every output's file for one frame, or for the sheet.
func (x *exporter) write(k int) error {
	grid := image.Pt(max(x.Sheet.X, 1), max(x.Sheet.Y, 1))
	var text []byte
	if x.Embed {
		text = x.Graph.PNGText()
	}
	x.files = x.files[:0]
	for i, p := range x.planned {
		layout := pngfile.Layout{Width: x.Size.X * grid.X, Height: x.Size.Y * grid.Y, Channels: channels(p.Type, p.Opaque), Depth: x.Depth}
		f, err := createPNG(x.file(x.outputs[i].Name, k), layout, text)
		if err != nil {
			return err
		}
		defer f.discard()
		x.files = append(x.files, f)
	}
	for row := range grid.Y {
		if err := x.row(k+row*grid.X, grid.X); err != nil {
			return err
		}
	}
	for _, f := range x.files {
		if err := f.commit(); err != nil {
			return err
		}
		x.report.Files = append(x.report.Files, f.path)
	}
	return nil
}

// row draws some frames side by side, from frame k. A lone frame is streamed;
// several wait in memory for the last.
func (x *exporter) row(k, columns int) error {
	if columns == 1 && k < x.Frames {
		return x.frame(k, func(f *pngFile, part image.Rectangle) []byte { return f.buffer(part.Dy()) }, (*pngFile).flush)
	}
	for _, f := range x.files {
		clear(f.buffer(x.Size.Y))
	}
	for column := range max(min(columns, x.Frames-k), 0) {
		if err := x.frame(k+column, func(f *pngFile, part image.Rectangle) []byte {
			return f.rows[(part.Min.Y*f.Width+column*x.Size.X)*f.PixelBytes():]
		}, func(*pngFile) error { return nil }); err != nil {
			return err
		}
	}
	for _, f := range x.files {
		if err := f.flush(); err != nil {
			return err
		}
	}
	return nil
}

// frame draws one frame of every output. Each tile goes where into says, and then to done.
func (x *exporter) frame(k int, into func(*pngFile, image.Rectangle) []byte, done func(*pngFile) error) error {
	if x.engine.Stop() {
		return engine.ErrStopped
	}
	defer x.engine.ForgetTime(x.time(k))
	return x.engine.Sweep(engine.Whole(x.Size, x.time(k)), func(tile engine.View) error {
		for i, f := range x.files {
			pixels, err := x.engine.Draw(x.planned[i].Pass, tile)
			if err != nil {
				return err
			}
			rows := into(f, tile.Part)
			for y := range tile.Part.Dy() {
				f.Quantize(rows[y*f.Width*f.PixelBytes():], pixels.Row(y), pixels.Channels)
			}
			if err := done(f); err != nil {
				return err
			}
		}
		x.progress((float64(k) + float64(tile.Part.Max.Y)/float64(x.Size.Y)) / float64(x.Frames))
		return nil
	})
}
