// Package render draws graphs with OpenGL: to image files, and for the editor
// through a process of its own. For a picture or a shader in one call, see
// package noiseloom.
//
// This package is a front. The work is done by the packages under internal,
// where the fields and methods of the aliased types are documented.
package render

import (
	"context"
	"image"
	"time"

	"noiseloom/render/internal/child"
	"noiseloom/render/internal/client"
	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/job"
	"noiseloom/render/internal/preset"
	"noiseloom/render/internal/protocol"
	"noiseloom/render/internal/seam"
	"noiseloom/render/internal/server"
	"noiseloom/shaders"
)

// Job is one export of a Graph to a Path: pictures, frames, a sheet or a
// shader. Its method Files lists what it would write, and Run writes it.
type Job = job.Job

// Report says what an export wrote, even one that failed or was cancelled.
type Report = job.Report

// Cost is the time that drawing, and compiling, one Node took.
type Cost = engine.Cost

// DefaultFPS is the frame rate of a graph that has no loop.
const DefaultFPS = job.DefaultFPS

// Presets lists the engines that a material can be packed for.
func Presets() []string { return preset.Names() }

// Export runs a job in a process of its own, so that neither a long draw nor a
// crash reaches the caller. In a program that has not called ServeIfChild it is
// Job.Run instead. Progress, if set, is given a share from 0 to 1.
func Export(ctx context.Context, j Job, progress func(float64)) (Report, error) {
	if !child.Enabled() {
		return j.Run(ctx, progress)
	}
	return client.Export(ctx, j, progress)
}

// ServeIfChild serves as the renderer and exits, if this process was started as
// one. Call it first in main (or TestMain) to let Start and Export start renderers.
func ServeIfChild() { child.Main(server.Serve) }

// Client is the editor's end of the renderer process. Want puts a Request in a
// named slot, and Picture returns the latest answer. It never blocks on drawing,
// and restarts a renderer that crashes or hangs.
type Client = client.Client

// Start runs the renderer process: this program again. Unless ServeIfChild has
// been called, nothing is started and Status.Err says so. Changed is called, on
// another goroutine, after each answer.
func Start(changed func()) *Client { return client.Start(changed, 30*time.Second) }

// Status is the state of the renderer process.
type Status = client.Status

// Request asks for pictures of some Targets of a Graph, at a Size.
type Request = protocol.Request

// Picture is the renderer's latest answer for one target: an Image, or the Problem that prevents one.
type Picture = protocol.Picture

// Priority orders the renderer's work. Lower goes first.
type Priority = protocol.Priority

// The priorities.
const (
	Preview    = protocol.Preview
	Thumbnail  = protocol.Thumbnail
	Background = protocol.Background
)

// Scene is a view of a material in 3D.
type Scene = shaders.Scene

// DefaultScene returns the view that the 3D tab opens with.
func DefaultScene(shape string) Scene {
	s := Scene{Shape: shape, Yaw: 30, Pitch: 22, LightYaw: -40, LightPitch: 40, MapSize: 512, Zoom: 1}
	if shape == "sphere" {
		s.Pitch = 8 // From higher up, the pole where the texture pinches would show.
	}
	return s
}

// Seam is a stretch of a picture's border that does not join the opposite one. It
// is Vertical where left meets right, and else lies where top meets bottom. It runs
// From one share of that edge To another, from 0 at the top or the left to 1.
// A Request with Seams set is answered with these.
type Seam = seam.Seam

// Seamless reports whether a picture tiles, as far as its pixels can tell. A
// pattern with many edges can hide a seam from it, but not from Request.Seams.
func Seamless(img *image.NRGBA) bool { return seam.LooksSeamless(img) }

// Driver names the OpenGL renderer that this machine has.
func Driver() (string, error) {
	e, err := engine.Open()
	if err != nil {
		return "", err
	}
	defer e.Close()
	return e.Driver(), nil
}
