package problem

import (
	"fmt"
	"math"

	"github.com/ratiobench/ratiobench/internal/vec"
)

// Violation returns the largest relative amount by which x breaks a bound or a
// row, and names that constraint. It returns 0 and "" for a feasible point, and
// +Inf for one of the wrong length or with an entry that is not finite.
//
// The measure does not change when a row is multiplied by a constant. A
// variable's unit is 1, or the distance between its bounds where that is
// smaller. A bound's excess is divided by the larger of the unit and |x[j]|. A
// row's is divided by the largest of |b|, Σ|a[j]·x[j]| and max |a[j]|·unit[j].
func (pr *Problem) Violation(x []float64) (amount float64, constraint string) {
	_, _, n := pr.Size()
	if len(x) != n {
		return math.Inf(1), fmt.Sprintf("the point has %d entries, not %d", len(x), n)
	}
	note := func(relative float64, format string, index int) {
		if math.IsNaN(relative) {
			relative = math.Inf(1)
		}
		if relative > amount {
			amount, constraint = relative, fmt.Sprintf(format, index+1)
		}
	}
	unit := make([]float64, n)
	for j, value := range x {
		if math.IsNaN(value) || math.IsInf(value, 0) {
			return math.Inf(1), fmt.Sprintf("variable %d is %v", j+1, value)
		}
		lower, upper := pr.BoundsOf(j)
		unit[j] = 1
		if upper > lower {
			unit[j] = min(1, upper-lower)
		}
		size := max(unit[j], math.Abs(value))
		note((lower-value)/size, "the lower bound of variable %d", j)
		note((value-upper)/size, "the upper bound of variable %d", j)
	}
	for i, row := range pr.A {
		note(relativeExcess(vec.Dot(row, x)-pr.B[i], row, pr.B[i], x, unit), "row %d of A", i)
	}
	for i, row := range pr.Aeq {
		note(relativeExcess(math.Abs(vec.Dot(row, x)-pr.Beq[i]), row, pr.Beq[i], x, unit), "row %d of Aeq", i)
	}
	return amount, constraint
}

func relativeExcess(excess float64, row []float64, rhs float64, x, unit []float64) float64 {
	if excess <= 0 {
		return 0
	}
	size, terms := math.Abs(rhs), 0.0
	for j, a := range row {
		terms += math.Abs(a * x[j])
		size = max(size, math.Abs(a)*unit[j])
	}
	return excess / max(size, terms)
}
