package apitest

import (
	"context"
	"image"
	"reflect"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
	"noiseloom/render"
	"noiseloom/shaders"
)

// Most types of render and shaders are aliases of internal ones, and so easy to change by mistake. This file
// compiles only while every name that the first release gave those packages has its released type.

func TestReleasedTypesKeepTheirKindAndValues(t *testing.T) {
	for _, value := range []any{
		render.Priority(0), render.Scene{}, render.Status{},
		shaders.Budget{}, shaders.ExportOptions{}, shaders.Extremes{}, shaders.Input{}, shaders.Key{}, shaders.Options{}, shaders.Picture{}, shaders.Scene{},
	} {
		if !reflect.TypeOf(value).Comparable() {
			t.Errorf("%T can no longer be compared", value)
		}
	}
	if priorities := [...]render.Priority{render.Preview, render.Thumbnail, render.Background}; priorities != [...]render.Priority{0, 1, 2} {
		t.Errorf("the priorities are %v", priorities)
	}
	if priority, key := reflect.TypeFor[render.Priority](), reflect.TypeFor[shaders.Key](); priority.Kind() != reflect.Int || !key.ConvertibleTo(reflect.TypeFor[[32]byte]()) {
		t.Errorf("Priority is a kind of %v, and Key of %v", priority.Kind(), key.Kind())
	}
}

// has compiles only if its argument is of type T.
func has[T any](T) {}

// releasedBaker is shaders.Baker as it was released. Each converts to the other, so neither has a method more.
type releasedBaker interface {
	Extremes(shaders.Input) (low, high [4]float32, err error)
	Pixels(shaders.Input) ([]float32, error)
}

func _(released releasedBaker, current shaders.Baker) {
	has[shaders.Baker](released)
	has[releasedBaker](current)
	has[*shaders.Scene](new(render.Scene))
	has[float64](graph.Version) // It is still an untyped constant.
}

func _(v *render.Client) {
	has[func()](v.Close)
	has[func(string)](v.Drop)
	has[func(string, string) render.Picture](v.Picture)
	has[func()](v.Refresh)
	has[func() render.Status](v.Status)
	has[func(string, render.Request)](v.Want)
}

func _(v *render.Job) {
	has[**graph.Graph](&v.Graph)
	has[*string](&v.Path)
	has[*string](&v.Target)
	has[*[]string](&v.Outputs)
	has[*image.Point](&v.Size)
	has[*int](&v.Depth)
	has[*float64](&v.Time)
	has[*int](&v.Frames)
	has[*int](&v.FirstFrame)
	has[*float64](&v.FPS)
	has[*image.Point](&v.Sheet)
	has[*string](&v.Preset)
	has[**render.Scene](&v.Scene)
	has[*bool](&v.Embed)
	has[*string](&v.Shader)
	has[*bool](&v.Material)
	has[func() ([]string, error)](render.Job{}.Files)
	has[func(context.Context, func(float64)) (render.Report, error)](render.Job{}.Run)
}

func _(v *render.Picture) {
	has[**image.NRGBA](&v.Image)
	has[*[]float32](&v.Values)
	has[*string](&v.Source)
	has[*spec.Type](&v.Type)
	has[*bool](&v.Opaque)
	has[*bool](&v.Stale)
	has[*bool](&v.Coarse)
	has[**graph.Problem](&v.Problem)
}

func _(v *render.Report) {
	has[*[]string](&v.Files)
	has[*[]string](&v.Notes)
	has[*string](&v.Source)
}

func _(v *render.Request) {
	has[**graph.Graph](&v.Graph)
	has[*[]string](&v.Targets)
	has[*image.Point](&v.Size)
	has[*image.Rectangle](&v.Crop)
	has[*float64](&v.Time)
	has[*render.Priority](&v.Priority)
	has[*bool](&v.Values)
	has[**render.Scene](&v.Scene)
	has[*string](&v.Shader)
}

func _(v *render.Status) {
	has[*error](&v.Err)
	has[*string](&v.Driver)
	has[*int](&v.PID)
	has[*int](&v.Restarts)
	has[*bool](&v.Busy)
	has[*int](&v.Programs)
	has[*int](&v.Passes)
}

func _() {
	has[func(string) render.Scene](render.DefaultScene)
	has[func() (string, error)](render.Driver)
	has[func(context.Context, render.Job, func(float64)) (render.Report, error)](render.Export)
	has[func() []string](render.Presets)
	has[func(*image.NRGBA) bool](render.Seamless)
	has[func()](render.ServeIfChild)
	has[func(func()) *render.Client](render.Start)
}

func _(v *shaders.Budget) {
	has[*int](&v.Pass)
	has[*int](&v.Sampled)
}

func _(v *shaders.ExportOptions) {
	has[*string](&v.Target)
	has[*string](&v.Node)
	has[*bool](&v.Material)
	has[*string](&v.Path)
	has[*bool](&v.Preview)
}

func _(v *shaders.Exported) {
	has[*string](&v.Source)
	has[*[]shaders.Texture](&v.Textures)
	has[*[]string](&v.Notes)
}

func _(v *shaders.Extremes) {
	has[*shaders.Input](&v.Input)
	has[*int](&v.Slot)
}

func _(v *shaders.Input) {
	has[**shaders.Pass](&v.Pass)
	has[*int](&v.Target)
	has[*image.Point](&v.Whole)
	has[*int](&v.Unit)
}

func _(v *shaders.Options) {
	has[*shaders.Budget](&v.Budget)
	has[*image.Point](&v.Whole)
	has[*image.Point](&v.Resolution)
}

func _(v *shaders.Pass) {
	has[*shaders.Key](&v.Key)
	has[*string](&v.Node)
	has[*bool](&v.Timed)
	has[*[]spec.Type](&v.Targets)
	has[*image.Point](&v.Size)
	has[*string](&v.File)
	has[func() *shaders.Shader](v.Shader)
}

func _(v *shaders.Picture) {
	has[**shaders.Pass](&v.Pass)
	has[*spec.Type](&v.Type)
	has[*bool](&v.Opaque)
	has[*bool](&v.Whole)
	has[**graph.Problem](&v.Problem)
}

func _(v *shaders.Program) {
	has[func([]string, shaders.Options) []shaders.Picture](v.Plan)
	has[func(shaders.Scene, int, shaders.Budget) shaders.Picture](v.PlanScene)
}

func _(v *shaders.Scene) {
	has[*string](&v.Shape)
	has[*float64](&v.Yaw)
	has[*float64](&v.Pitch)
	has[*float64](&v.LightYaw)
	has[*float64](&v.LightPitch)
	has[*int](&v.MapSize)
}

func _(v *shaders.Shader) {
	has[*string](&v.Text)
	has[*[][4]float32](&v.Floats)
	has[*[]int32](&v.Ints)
	has[*[]shaders.Input](&v.Textures)
	has[*[]shaders.Extremes](&v.Extremes)
	has[*image.Point](&v.Resolution)
	has[*int](&v.Work)
	has[func() string](v.Source)
}

func _(v *shaders.Texture) {
	has[*string](&v.File)
	has[*int](&v.Width)
	has[*int](&v.Height)
	has[*[]float32](&v.Pixels)
	has[*spec.Type](&v.Type)
}

func _() {
	has[func() shaders.Budget](shaders.Balanced)
	has[func(*graph.Graph) graph.Problems](shaders.Check)
	has[func(*graph.Graph, map[string]string) *shaders.Program](shaders.Compile)
	has[func() shaders.Budget](shaders.EachNode)
	has[func(*graph.Graph, shaders.ExportOptions, shaders.Baker) (*shaders.Exported, error)](shaders.Export)
	has[func(string) string](shaders.Extension)
	has[func() shaders.Budget](shaders.OnePass)
	has[func() []string](shaders.Shapes)
	has[func() []string](shaders.Targets)
	has[func(*graph.Graph, string) bool](shaders.UsesTime)
}
