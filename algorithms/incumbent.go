package algorithms

import (
	"math"

	"github.com/ratiobench/ratiobench/internal/vec"
)

// An incumbent's problem.Violation may be up to exactViolation, which is
// rounding. It may be up to mostViolation only if that can move its objective
// by no more than harmlessShare of Eps.
const (
	exactViolation = 1e-13
	mostViolation  = 1e-9
	harmlessShare  = 0.1
)

// Incumbent returns the least objective found so far, or +Inf.
func (s *Search) Incumbent() float64 { return s.value }

// Try makes x the incumbent if it is better and feasible, and reports whether it did.
func (s *Search) Try(x []float64) bool {
	return s.evaluate(x) < s.value && s.accept(x)
}

// evaluate returns the objective at x, and leaves the ratios in top and the denominators in bottom.
func (s *Search) evaluate(x []float64) float64 {
	s.numerators.at(s.top, x)
	s.denominators.at(s.bottom, x)
	return vec.Divide(s.top[:len(s.Floor)], s.top, s.bottom) + s.Problem.Constant
}

func (s *Search) accept(x []float64) bool {
	pr := s.Problem
	if vec.Slacks(s.point, x, pr.Lower, pr.Upper) < 0 {
		for j := range s.point {
			s.point[j] = max(pr.Lower[j], min(x[j], pr.Upper[j]))
		}
		x = s.point
	}
	value := s.evaluate(x)
	if !(value < s.value && vec.Least(s.bottom[:len(s.Floor)]) > 0 && s.isFeasible(x)) {
		return false
	}
	s.incumbent, s.value = append(s.incumbent[:0], x...), value
	return true
}

// isFeasible judges a point within the bounds, which has just been evaluated.
func (s *Search) isFeasible(x []float64) bool {
	if s.clearlySatisfiesRows(x) {
		return true
	}
	violation, _ := s.Problem.Violation(x)
	if violation <= exactViolation {
		return true
	}
	sensitivity := 0.0
	for i, r := range s.ratios() {
		sensitivity += (r.top.mass + float64(math.Abs(s.top[i])*r.bottom.mass)) / s.bottom[i]
	}
	return violation <= mostViolation && violation*sensitivity <= harmlessShare*s.Eps
}

// clearlySatisfiesRows is a quick test that implies a violation of at most exactViolation.
func (s *Search) clearlySatisfiesRows(x []float64) bool {
	for _, row := range s.analysis.Rows {
		activity := vec.Dot(row.Coef, x)
		if excess := max(activity-row.Upper, row.Lower-activity); excess > exactViolation*math.Abs(row.Upper) {
			if _, _, terms := vec.Range(row.Coef, x, x); excess > exactViolation*terms {
				return false
			}
		}
	}
	return true
}
