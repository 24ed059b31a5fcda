package lpcore

import (
	"math"

	"github.com/ratiobench/ratiobench/internal/vec"
)

// A certificate is a set of multipliers y for rows. Whatever they are,
//
//	c·x  =  y·(A x) + (c - Aᵀy)·x
//
// and each term on the right is bounded by the limits of its row or variable.
// That gives a bound on the optimum or, for c = 0, a proof of infeasibility.
type certificate struct {
	support    []int       // the rows that have a multiplier
	supportRow [][]float64 // their coefficients
	multiplier []float64   // -y
	residue    []float64   // c - Aᵀy
	certified  float64     // the last bound, scaled

	reach     []float64 // the largest finite bound that each variable has had, in absolute value
	mass      []float64 // Σ |coefficient|·reach for each row, which governs rounding errors
	costMass  float64
	staleMass bool
	unbounded int // variables that lack a bound
}

func (lp *LP) noteReach(j int, lower, upper float64) {
	if lp.upper[j]-lp.lower[j] == inf {
		lp.unbounded--
	}
	reach := upper
	if -lower > reach {
		reach = -lower
	}
	if reach == inf {
		lp.unbounded++
		reach = 1
	}
	if reach > lp.reach[j] {
		lp.reach[j], lp.staleMass = reach, true
	}
}

func (lp *LP) clearMultipliers() {
	if lp.support == nil {
		room := len(lp.inverse) + 1
		lp.support, lp.supportRow, lp.multiplier = make([]int, room), make([][]float64, room), make([]float64, room)
	}
	lp.support, lp.supportRow, lp.multiplier = lp.support[:0], lp.supportRow[:0], lp.multiplier[:0]
}

// addMultiplier gives row i the multiplier y, unless the row lacks the limit that this would need.
func (lp *LP) addMultiplier(i int, y float64) {
	if v := lp.first + i; y > 0 && lp.lower[v] > -inf || y < 0 && lp.upper[v] < inf {
		lp.support = append(lp.support, i)
		lp.supportRow = append(lp.supportRow, lp.rows[i])
		lp.multiplier = append(lp.multiplier, -y)
	}
}

// certify returns the bound that the multipliers give for the cost, or for no
// cost, less the most that rounding can have added to it.
func (lp *LP) certify(withCost bool) float64 {
	if lp.staleMass {
		for i, row := range lp.rows {
			_, lp.mass[i] = vec.Norms(row, lp.reach)
		}
		_, lp.costMass = vec.Norms(lp.cost, lp.reach)
		lp.staleMass = false
	}
	var cost []float64
	var bound, mass, largest float64
	if withCost {
		cost, mass, largest = lp.cost, lp.costMass, 1
	}
	for s, i := range lp.support {
		y, limit := -lp.multiplier[s], lp.lower[lp.first+i]
		if y < 0 {
			limit = lp.upper[lp.first+i]
		}
		bound += float64(y * limit)
		mass += float64(math.Abs(y) * (math.Abs(limit) + lp.mass[i]))
		largest = max(largest, math.Abs(y))
	}
	vec.Combine(lp.residue, cost, lp.multiplier, lp.supportRow)
	var low, lowMass float64
	if lp.unbounded == 0 {
		low, _, lowMass = vec.Range(lp.residue, lp.lower, lp.upper)
	} else {
		low, lowMass = lp.lowestWithoutBounds(largest * negligible)
	}
	operations := float64(len(lp.support) + 2)
	return bound + low - float64(roundoff/2*(float64(operations*mass)+float64(float64(lp.first+4)*lowMass)))
}

// lowestWithoutBounds returns the least value of residue·x where some bounds are infinite.
func (lp *LP) lowestWithoutBounds(noise float64) (low, mass float64) {
	for j, d := range lp.residue {
		bound := lp.lower[j]
		if d < 0 {
			bound = lp.upper[j]
		}
		if math.IsInf(bound, 0) && math.Abs(d) <= noise {
			bound = lp.value[j]
		}
		low += float64(d * bound)
		mass += math.Abs(float64(d * bound))
	}
	return low, mass
}

func (lp *LP) boundFromDuals() float64 {
	lp.clearMultipliers()
	for _, i := range lp.tight {
		lp.addMultiplier(i, lp.reduced[lp.first+i])
	}
	lp.certified = lp.certify(true)
	return lp.certified
}

// infeasibility checks the ray that pull gives when nothing can move the
// leaving variable far enough. A positive result proves that no point is
// feasible, and is about how far the rows' limits are missed.
func (lp *LP) infeasibility(leaving slotted, sign float64) float64 {
	lp.clearMultipliers()
	for t, i := range lp.tight {
		lp.addMultiplier(i, -sign*lp.pull[t])
	}
	if leaving.slot == none {
		lp.addMultiplier(leaving.v-lp.first, sign)
	}
	largest, _ := vec.Norms(lp.multiplier, lp.multiplier)
	return lp.certify(false) / max(1, largest)
}

// Bound returns a value below which no feasible point's cost lies, rebuilt from
// the duals of the last solve: +Inf after Infeasible, and -Inf if nothing is
// known. Call it before changing the LP. It holds under rounding if every
// variable has finite bounds, and otherwise to a relative tolerance of 1e-9.
func (lp *LP) Bound() float64 {
	switch lp.status {
	case Infeasible:
		return inf
	case Optimal:
		lp.boundFromDuals()
	case CutOff:
	default:
		return -inf
	}
	if math.IsNaN(lp.certified) {
		return -inf
	}
	return lp.certified * lp.costScale
}

// Duals returns a multiplier y for each row: positive where the lower limit
// binds, and negative where the upper does. After Optimal or CutOff they are
// the duals behind Bound. After Infeasible they are a ray: no x within its
// bounds lets y·(A x) reach the value that the rows' limits demand. The ray is
// zero if some lower bound or limit is above its upper one.
func (lp *LP) Duals() []float64 {
	factor := 1.0
	if lp.status != Infeasible {
		lp.boundFromDuals()
		factor = lp.costScale
	}
	y := make([]float64, lp.m)
	for s, i := range lp.support {
		y[i] = -lp.multiplier[s] * factor / lp.scale[lp.first+i]
	}
	return y
}
