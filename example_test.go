package noiseloom_test

import (
	"context"
	"fmt"
	"image"
	"log"
	"strings"

	"noiseloom"
)

// Draw a built-in material's normal map, with one of its parameters changed.
func Example() {
	g, err := noiseloom.Open("example:bricks")
	if err != nil {
		log.Fatal(err)
	}
	g, err = noiseloom.Set(g, "wear", 0.02)
	if err != nil {
		log.Fatal(err)
	}
	img, err := noiseloom.Image(context.Background(), g, noiseloom.ImageOptions{Output: "normal", Size: image.Pt(64, 64), Depth: 16})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%T %v\n", img, img.Bounds())
	// Output: *image.NRGBA64 (0,0)-(64,64)
}

func ExampleOpen() {
	_, err := noiseloom.Open("example:marbel")
	fmt.Println(err)
	// Output: example:marbel: no such example (did you mean "marble"?); noiseloom examples lists them
}

func ExampleSet() {
	g, err := noiseloom.Open("testdata/swatch.loom")
	if err != nil {
		log.Fatal(err)
	}
	// "tint" is the name of a Color node, and "fade" the id of a Mix node.
	g, err = noiseloom.Set(g, "tint", "#ff8800")
	if err != nil {
		log.Fatal(err)
	}
	g, err = noiseloom.Set(g, "fade.t", 0.75)
	if err != nil {
		log.Fatal(err)
	}
	img, err := noiseloom.Image(context.Background(), g, noiseloom.ImageOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(img.At(0, 0))
	// Output: {64 34 0 255}
}

func ExampleImage() {
	g, err := noiseloom.Open("testdata/swatch.loom")
	if err != nil {
		log.Fatal(err)
	}
	for _, seconds := range []float64{0, 0.2, 0.4} {
		img, err := noiseloom.Image(context.Background(), g, noiseloom.ImageOptions{Output: "clock", Time: seconds})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(img.At(0, 0))
	}
	// Output:
	// {0}
	// {51}
	// {102}
}

func ExampleShader() {
	g, err := noiseloom.Open("testdata/swatch.loom")
	if err != nil {
		log.Fatal(err)
	}
	text, err := noiseloom.Shader(context.Background(), g, noiseloom.ShaderOptions{Target: "godot"})
	if err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "shader_type") {
			fmt.Print(line)
		}
	}
	// Output: shader_type spatial;
}
