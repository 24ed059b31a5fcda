package report

import "io"

// Validate is being written.
func (o Options) Validate() error { return nil }

// Report is being written.
type Report struct{}

// New is being written.
func New(in Input) *Report { return &Report{} }

// Write is being written.
func (r *Report) Write(resultsDir, plotsDir string) error { return nil }

// Print is being written.
func (r *Report) Print(w io.Writer) error { return nil }
