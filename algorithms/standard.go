package algorithms

import (
	"slices"

	"github.com/ratiobench/ratiobench/internal/vec"
	"github.com/ratiobench/ratiobench/problem"
)

// standardise builds the standard form from the analysis. It shares each row that needs no change.
func (s *Search) standardise() {
	pr, a := s.original, s.analysis
	p, _, n := pr.Size()
	sense := pr.Sense.Sign()
	std := &problem.Problem{
		Name: pr.Name, Sense: problem.Min, Constant: sense * pr.Constant, Lower: a.Lower, Upper: a.Upper,
		Weight: make([]float64, p, p+1),
	}
	for i := range p {
		std.Weight[i] = sense * pr.WeightOf(i)
	}
	std.C, std.C0 = scaleRows(pr.C, pr.C0, a.Sign)
	std.D, std.D0 = scaleRows(pr.D, pr.D0, a.Sign)
	s.Floor = a.Floor
	if largest, _ := vec.Norms(pr.Linear, pr.Linear); largest > 0 {
		std.C, std.C0 = append(std.C, pr.Linear), append(std.C0, 0)
		std.D, std.D0 = append(std.D, make([]float64, n)), append(std.D0, 1)
		std.Weight, s.Floor = append(std.Weight, sense), append(s.Floor, 1)
	}
	for _, row := range a.Rows {
		if row.Lower == row.Upper {
			std.Aeq, std.Beq = append(std.Aeq, row.Coef), append(std.Beq, row.Upper)
		} else {
			std.A, std.B = append(std.A, row.Coef), append(std.B, row.Upper)
		}
	}
	s.Problem = std

	weighted, constants := scaleRows(std.C, std.C0, std.Weight)
	s.numerators, s.denominators = newForms(weighted, constants, n), newForms(std.D, std.D0, n)
	allocate(len(s.numerators.constant), &s.top, &s.bottom)
	allocate(n, &s.reach, &s.unit, &s.point)
	s.measureVariables()
}

// scaleRows multiplies each row and its constant by a factor. Appending to the results is safe.
func scaleRows(rows [][]float64, constants, factors []float64) ([][]float64, []float64) {
	if !slices.ContainsFunc(factors, func(factor float64) bool { return factor != 1 }) {
		return slices.Clip(rows), slices.Clip(constants)
	}
	scaled, scaledConstants := matrix(len(rows), len(rows[0])), make([]float64, len(rows))
	for i, row := range rows {
		vec.Scale(scaled[i], factors[i], row)
	}
	vec.Products(scaledConstants, constants, factors)
	return scaled, scaledConstants
}

// measureVariables sets each variable's reach and unit. A unit is the range,
// but not so small a share of the reach that rounding would swamp a tolerance.
func (s *Search) measureVariables() {
	smallest := inf
	for j, upper := range s.Problem.Upper {
		lower := s.Problem.Lower[j]
		s.reach[j], s.unit[j] = upper, upper-lower
		if -lower > upper {
			s.reach[j] = -lower
		}
		if least := 1e-3 * s.reach[j]; s.unit[j] < least {
			s.unit[j] = least
		}
		if s.unit[j] > 0 && s.unit[j] < smallest {
			smallest = s.unit[j]
		}
	}
	for j := vec.Index(s.unit, 0); j >= 0 && j < len(s.unit); j++ {
		if s.unit[j] == 0 {
			s.unit[j] = min(smallest, 1)
		}
	}
}
