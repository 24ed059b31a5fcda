package problem

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/ratiobench/ratiobench/internal/vec"
	"github.com/ratiobench/ratiobench/lpcore"
)

// An Analysis holds what every method needs to know of the feasible set.
type Analysis struct {
	// Feasible is false when the feasible set is provably empty. Only LPSolves is set then.
	Feasible bool
	// Point is some feasible point.
	Point []float64
	// Lower and Upper are a finite box around the feasible set, not always the smallest.
	Lower, Upper []float64
	// Rows describe the feasible set together with that box. They share the
	// problem's coefficients, and leave out rows that were found redundant.
	Rows []lpcore.Row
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
	if err := pr.Validate(); err != nil {
		return Analysis{}, err
	}
	a := analyst{pr: pr, ctx: ctx}
	err := a.enclose()
	if err == nil {
		err = a.signDenominators()
	}
	if errors.Is(err, errEmpty) {
		return Analysis{LPSolves: a.LPSolves}, nil
	}
	if err != nil {
		return Analysis{}, err
	}
	a.Feasible = true
	return a.Analysis, nil
}

var (
	errEmpty     = errors.New("the feasible set is empty")
	errUnbounded = errors.New("the feasible set is unbounded")
)

// An analyst builds an Analysis, with linear programs only where arithmetic on the box is not enough.
type analyst struct {
	Analysis
	pr  *Problem
	ctx context.Context
	lp  *lpcore.LP
}

// minimise solves an LP over the feasible set as it is described so far.
func (a *analyst) minimise(cost []float64) error {
	if a.lp == nil {
		a.lp = lpcore.New(lpcore.Problem{Rows: a.Rows, Lower: a.Lower, Upper: a.Upper})
		a.lp.Interrupt = func() bool { return a.ctx.Err() != nil }
	}
	if err := a.ctx.Err(); err != nil {
		return err
	}
	a.LPSolves++
	a.lp.SetCost(cost)
	switch a.lp.Solve() {
	case lpcore.Optimal:
		if a.Point == nil {
			a.Point = slices.Clone(a.lp.X())
		}
		return nil
	case lpcore.Infeasible:
		if a.Point == nil {
			return errEmpty
		}
	case lpcore.Unbounded:
		return errUnbounded
	case lpcore.Interrupted:
		return a.ctx.Err()
	}
	return errors.New("the constraints are too ill-conditioned to solve a linear program on; rescale them")
}

func (a *analyst) signDenominators() error {
	p := len(a.pr.D)
	a.Sign, a.Floor = make([]float64, p), make([]float64, p)
	for i, row := range a.pr.D {
		low, high, _ := vec.Range(row, a.Lower, a.Upper)
		known := vec.Dot(row, a.Point) + a.pr.D0[i]
		sign, floor := 1.0, low+a.pr.D0[i]
		if known < 0 {
			sign, floor = -1, -(high + a.pr.D0[i])
		}
		// The box's limit serves when it is near a value that the denominator takes.
		size := math.Abs(a.pr.D0[i]) + math.Abs(floor-float64(sign*a.pr.D0[i]))
		if !(floor > math.Abs(known)/2 && floor > 1e-3*size) {
			var err error
			if floor, err = a.exactFloor(i, sign); err != nil {
				return err
			}
		}
		a.Sign[i], a.Floor[i] = sign, floor*(1-1e-11)
	}
	return nil
}

// exactFloor returns the least value of sign times denominator i, which must be clearly positive.
func (a *analyst) exactFloor(i int, sign float64) (float64, error) {
	cost, constant := make([]float64, len(a.Lower)), a.pr.D0[i]
	vec.Scale(cost, sign, a.pr.D[i])
	if err := a.minimise(cost); err != nil {
		return 0, err
	}
	near := float64(sign*a.lp.Objective()) + constant
	if floor := a.lp.Bound() + float64(sign*constant); floor > 1e-13*math.Abs(constant) {
		return floor, nil
	}
	vec.Scale(cost, -1, cost)
	if err := a.minimise(cost); err != nil {
		return 0, err
	}
	far := constant - float64(sign*a.lp.Objective())
	cure := "it must keep one sign"
	if near*far > 0 {
		cure = "at the problem's scale that is within rounding of zero, so narrow the bounds"
	}
	return 0, fmt.Errorf("denominator %d runs from %.6g to %.6g on the feasible set; %s", i+1, min(near, far)+0, max(near, far)+0, cure)
}
