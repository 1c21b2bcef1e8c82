// Package viewtest holds the 3D view to geometry and optics that are worked out by hand.
package viewtest
