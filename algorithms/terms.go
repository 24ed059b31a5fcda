package algorithms

import (
	"cmp"
	"slices"

	"github.com/ratiobench/ratiobench/internal/vec"
)

// gatherTerms rewrites the objective as an affine part plus ratios with
// distinct denominators that vary.
func (s *Search) gatherTerms() (linear affine, terms []ratio) {
	linear = affine{coef: make([]float64, len(s.reach)), constant: s.Problem.Constant}
	all := s.ratios()
	order := func(a, b ratio) int {
		if c := cmp.Compare(a.bottom.constant, b.bottom.constant); c != 0 {
			return c
		}
		return slices.Compare(a.bottom.coef, b.bottom.coef)
	}
	slices.SortStableFunc(all, order)
	for _, r := range all {
		last := len(terms) - 1
		switch varies, _ := vec.Norms(r.bottom.coef, s.reach); {
		case r.top.mass == 0:
		case varies == 0:
			linear.mix(1, linear, 1/r.bottom.constant, r.top)
			linear.mass += float64(linear.mass / 4) // room for the rounding of each sum
		case last >= 0 && order(terms[last], r) == 0:
			terms[last].top = sum(terms[last].top, 1, r.top)
		default:
			terms = append(terms, r)
		}
	}
	return linear, terms
}

// sum returns f + b·g in new memory.
func sum(f affine, b float64, g affine) affine {
	h := affine{coef: make([]float64, len(f.coef))}
	h.mix(1, f, b, g)
	return h
}

var CurveGain = 2.0

// convexPart splits r as offset + rest, where rest has the same denominator and
// the numerator that varies least. It reports whether that numerator varies much
// less than the ratio does near x and is positive there, so that r is nearly convex.
func (s *Search) convexPart(r ratio, x []float64, scratch [2][]float64) (offset float64, nearlyConvex bool) {
	top, bottom := scratch[0][:len(x)], scratch[1][:len(x)]
	vec.Products(top, r.top.coef, s.unit)
	vec.Products(bottom, r.bottom.coef, s.unit)
	length := vec.Dot(bottom, bottom)
	offset = vec.Dot(top, bottom) / length
	vec.AddScaled(top, -offset, bottom)
	excess := r.at(x) - offset
	return offset, excess > 0 && excess*excess*length > CurveGain*vec.Dot(top, top)
}
