// Package figures draws.
package figures

import (
	"github.com/ratiobench/ratiobench/algorithms"
	"github.com/ratiobench/ratiobench/problem"
)

// Search is being written.
type Search struct{}

// Add is being written.
func (s *Search) Add(algorithms.Step) {}

// CheckPath is being written.
func CheckPath(path string) error { return nil }

// WriteTrace is being written.
func (s *Search) WriteTrace(path, algorithm string) error { return nil }

// WriteBoxes is being written.
func (s *Search) WriteBoxes(path string, pr *problem.Problem, x []float64) error { return nil }
