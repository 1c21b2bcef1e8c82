//go:build !windows

package gpu

// onWindowThread runs GLFW's calls that start it and make its window. Here they stay on the caller's thread, as macOS demands.
func onWindowThread(create func() (surface, error)) (surface, error) { return create() }
