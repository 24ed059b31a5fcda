package problem

import "context"

// An Analysis holds what every method needs to know of the feasible set.
type Analysis struct {
	// Feasible is false when the feasible set is provably empty. Only LPSolves is set then.
	Feasible bool
	// Lower and Upper are a finite box around the feasible set, not always the smallest.
	Lower, Upper []float64
	// Sign is 1 or -1: the sign that each denominator keeps.
	Sign []float64
	// Floor is a positive lower limit on each denominator's absolute value.
	Floor []float64
	// LPSolves counts the linear programs that the analysis took.
	LPSolves int
}

// Analyze validates the problem and studies its feasible set. It refuses an
// unbounded set and a denominator that reaches zero. If ctx ends first, it
// returns ctx's error.
func (pr *Problem) Analyze(ctx context.Context) (Analysis, error) {
	panic("unwritten")
}
