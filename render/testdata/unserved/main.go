// Unserved is a program that uses the renderer without calling render.ServeIfChild.
package main

import (
	"context"
	"fmt"
	"image"
	"os"

	"noiseloom/assets"
	"noiseloom/render"
)

func main() {
	if os.Getenv("UNSERVED_RUNS") != "" {
		fmt.Fprintln(os.Stderr, "a copy was started")
		os.Exit(1)
	}
	os.Setenv("UNSERVED_RUNS", "1")

	g, _ := assets.Open("example:streaks")
	report, err := render.Export(context.Background(), render.Job{Graph: g, Path: os.Args[1], Size: image.Pt(3, 2)}, nil)
	fmt.Println(len(report.Files), err)

	changed := make(chan struct{}, 16)
	client := render.Start(func() { changed <- struct{}{} })
	client.Want("main", render.Request{Graph: g, Targets: []string{""}, Size: image.Pt(3, 2)})
	<-changed
	fmt.Println(client.Status().Busy, client.Status().Err)
	client.Close()
}
