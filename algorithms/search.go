package algorithms

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/ratiobench/ratiobench/internal/vec"
	"github.com/ratiobench/ratiobench/lpcore"
	"github.com/ratiobench/ratiobench/problem"
)

var inf = math.Inf(1)

// A Search is one solve as a [Relaxation] sees it: the problem in standard
// form, the incumbent, and linear programs that count toward the result.
type Search struct {
	// Problem is the standard form, which is not to be changed. It is a feasible
	// minimisation with positive denominators, weights, and finite bounds. It
	// has no linear term: that is its last ratio, over 1.
	Problem *problem.Problem
	// Floor is a positive lower limit on each denominator over the feasible set.
	Floor []float64
	// Eps is the gap at which the search stops.
	Eps float64

	original *problem.Problem
	analysis problem.Analysis
	// The numerators carry the weights.
	numerators, denominators *forms
	reach, unit              []float64 // each variable's largest absolute value, and its range

	incumbent          []float64
	value              float64
	blur               float64   // a gap no wider than this, in the last node and its parent, is rounding, which no cut will close
	conceded           float64   // points were given up that may be as low as this
	top, bottom, point []float64 // scratch: numerators, denominators, a point

	ctx      context.Context
	started  time.Time
	limit    time.Duration
	stopped  bool
	lps      []*lpcore.LP
	variable Box // what VariableBox returned
}

// Stopped reports whether time has run out. A slow Bound should then return what it has.
func (s *Search) Stopped() bool {
	s.stopped = s.stopped || s.ctx.Err() != nil || s.limit > 0 && time.Since(s.started) >= s.limit
	return s.stopped
}

// NewLP returns a linear program over the feasible set, with no cost yet.
func (s *Search) NewLP() *lpcore.LP {
	return s.adopt(lpcore.Problem{Rows: s.analysis.Rows, Lower: s.Problem.Lower, Upper: s.Problem.Upper, Unit: s.unit})
}

// adopt returns a linear program that keeps to the search's time and counts toward its result.
func (s *Search) adopt(p lpcore.Problem) *lpcore.LP {
	lp := lpcore.New(p)
	lp.Interrupt = s.Stopped
	s.lps = append(s.lps, lp)
	return lp
}

// minimise returns a lower bound on f over lp's constraints: +Inf if they are
// provably infeasible, and -Inf if the solve fails or time is out. The solve
// may end as soon as the bound reaches cutoff. Otherwise x is the minimiser.
func (s *Search) minimise(lp *lpcore.LP, f affine, cutoff float64) (bound float64, x []float64) {
	if s.Stopped() {
		return -inf, nil
	}
	lp.SetCost(f.coef)
	if lp.SolveBelow(cutoff-f.constant) == lpcore.Optimal {
		x = lp.X()
	}
	return lp.Bound() + f.constant - float64(4*roundoff*f.mass), x
}

// Relax bounds a node of a search that branches on the variables. It minimises
// cost·x + constant over lp's rows and the node's box, starting from the
// parent's basis, and tries the minimiser as incumbent. The bound is certified
// by the duals: +Inf for an empty node, and -Inf if the LP fails.
func (s *Search) Relax(lp *lpcore.LP, node *Node, cost []float64, constant float64) float64 {
	lp.SetBasis(&node.basis)
	lp.SetBox(node.Lower, node.Upper)
	bound, x := s.minimise(lp, affine{coef: cost, constant: constant}, s.value)
	if x != nil {
		lp.SaveBasis(&node.basis)
		s.Try(x)
	}
	return bound
}

// VariableBox returns the smallest box around the feasible set, by up to 2n
// solves of lp, which comes from NewLP. A search that starts from this box is
// one that branches on the variables.
func (s *Search) VariableBox(lp *lpcore.LP) Box {
	pr, known := s.Problem, s.analysis.Point
	box := newBox(len(known))
	box.copyFrom(Box{pr.Lower, pr.Upper})
	axis := affine{coef: make([]float64, len(known))}
	for j := range known {
		if known[j] > box.Lower[j] {
			axis.coef[j] = 1
			if least, x := s.minimise(lp, axis, inf); x != nil {
				box.Lower[j] = max(box.Lower[j], least)
			}
		}
		if known[j] < box.Upper[j] {
			axis.coef[j] = -1
			if least, x := s.minimise(lp, axis, inf); x != nil {
				box.Upper[j] = max(box.Lower[j], min(box.Upper[j], -least))
			}
		}
		axis.coef[j] = 0
	}
	s.variable = box
	return box
}

// A ratio is a quotient of affine functions whose denominator is at least floor > 0.
type ratio struct {
	top, bottom affine
	floor       float64
}

func (r ratio) at(x []float64) float64 { return r.top.at(x) / r.bottom.at(x) }

// ratios returns the terms of the objective, with the weights in the numerators.
func (s *Search) ratios() []ratio {
	function := func(f *forms, i int) affine {
		_, mass := vec.Norms(f.rows[i], s.reach)
		return affine{f.rows[i], f.constant[i], mass + math.Abs(f.constant[i])}
	}
	terms := make([]ratio, len(s.Floor))
	for i := range terms {
		terms[i] = ratio{function(s.numerators, i), function(s.denominators, i), s.Floor[i]}
	}
	return terms
}

// minimiseRatio is like minimise for sign·r, by Dinkelbach's method from a
// guess at the minimum: λ is the minimum when that of top - λ·bottom is zero.
// It uses the memory of scratch.
func (s *Search) minimiseRatio(lp *lpcore.LP, sign float64, r ratio, guess float64, scratch *affine) (bound float64, x []float64) {
	const rounds = 50 // far more than the method needs, as it converges superlinearly
	for round := 0; ; round++ {
		scratch.mix(sign, r.top, -guess, r.bottom)
		least, x := s.minimise(lp, *scratch, inf)
		if x == nil {
			return least, nil
		}
		value := sign * r.at(x)
		if value == guess || round > 0 && value > guess || round == rounds {
			return guess + min(least, 0)/r.floor, x
		}
		guess = value
	}
}

// boxBound is a weak bound that needs no linear program, for a search stopped in its set-up.
func (s *Search) boxBound() float64 {
	pr, bound := s.Problem, s.Problem.Constant
	for i, r := range s.ratios() {
		top, _, _ := vec.Range(r.top.coef, pr.Lower, pr.Upper)
		_, bottom, _ := vec.Range(r.bottom.coef, pr.Lower, pr.Upper)
		top += r.top.constant - float64(1e-12*r.top.mass)
		bound += min(top/s.Floor[i], top/(bottom+r.bottom.constant))
	}
	return bound
}

// branchesOnVariables reports whether a root is the one from VariableBox.
func (s *Search) branchesOnVariables(root Box) bool {
	return s.variable.Lower != nil && slices.Equal(root.Lower, s.variable.Lower) && slices.Equal(root.Upper, s.variable.Upper)
}
