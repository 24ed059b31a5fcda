package lpcore_test

import (
	"fmt"
	"math"
	"slices"

	"github.com/ratiobench/ratiobench/lpcore"
)

var inf = math.Inf(1)

// A program is an LP as the tests know it, apart from the solver's copy.
type program struct {
	lpcore.Problem
	cost []float64
}

func (p program) cold() *lpcore.LP {
	lp := lpcore.New(p.Problem)
	lp.SetCost(p.cost)
	return lp
}

// check verifies an answer from its certificate alone, to a relative tolerance:
// a feasible point with duals that close the gap, or a ray.
func (p program) check(lp *lpcore.LP, status lpcore.Status, tolerance float64) error {
	switch status {
	case lpcore.Optimal:
		x := lp.X()
		if err := p.checkPoint(x, tolerance); err != nil {
			return err
		}
		objective, _ := activity(p.cost, x)
		bound := p.dualBound(p.cost, lp.Duals(), x, tolerance)
		for name, value := range map[string]float64{"Objective": lp.Objective(), "Bound": lp.Bound(), "the duals' bound": bound} {
			if !(math.Abs(value-objective) <= tolerance*max(1, math.Abs(objective))) {
				return fmt.Errorf("the point costs %v, but %s is %v", objective, name, value)
			}
		}
	case lpcore.Infeasible:
		zero := make([]float64, len(p.Lower))
		if bound := p.dualBound(zero, lp.Duals(), zero, tolerance); !(bound > 0) {
			return fmt.Errorf("the ray gives %v, which proves nothing", bound)
		}
	default:
		return fmt.Errorf("the status is %v", status)
	}
	return nil
}

func activity(coef, x []float64) (sum, size float64) {
	for j, a := range coef {
		sum += a * x[j]
		size = max(size, math.Abs(a)*max(1, math.Abs(x[j])))
	}
	return sum, size
}

func (p program) checkPoint(x []float64, tolerance float64) error {
	for j, value := range x {
		if !(p.Lower[j] <= value && value <= p.Upper[j]) {
			return fmt.Errorf("variable %d is %v, outside [%v, %v]", j, value, p.Lower[j], p.Upper[j])
		}
	}
	for i, row := range p.Rows {
		if sum, size := activity(row.Coef, x); !(max(row.Lower-sum, sum-row.Upper) <= tolerance*size) {
			return fmt.Errorf("row %d is %v, outside [%v, %v]", i, sum, row.Lower, row.Upper)
		}
	}
	return nil
}

// dualBound is weak duality. A reduced cost that is zero to the tolerance counts at x.
func (p program) dualBound(cost, y, x []float64, tolerance float64) (bound float64) {
	reduced, size := slices.Clone(cost), 0.0
	for i, row := range p.Rows {
		if y[i] == 0 {
			continue
		}
		bound += min(y[i]*row.Lower, y[i]*row.Upper)
		for j, a := range row.Coef {
			reduced[j] -= y[i] * a
			size = max(size, math.Abs(y[i]*a))
		}
	}
	for j, d := range reduced {
		term := min(d*p.Lower[j], d*p.Upper[j])
		if !(term > -inf) && math.Abs(d) <= tolerance*max(size, math.Abs(cost[j]))/100 {
			term = d * x[j]
		}
		bound += term
	}
	return bound
}
