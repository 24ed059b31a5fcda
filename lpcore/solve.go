package lpcore

import (
	"math"

	"github.com/ratiobench/ratiobench/internal/vec"
)

// Status says how a solve ended.
type Status int

// The ways in which a solve can end.
const (
	Failed      Status = iota // no answer, even from a cold start
	Optimal                   // X is optimal, to a tolerance in units of at most 1e-10 (1e-7 in hard cases)
	Infeasible                // Duals holds a ray that proves it, and the proof has been checked
	Unbounded                 // the cost falls without end
	CutOff                    // Bound is at least the cutoff
	Interrupted               // Interrupt returned true

	unfinished // the solve goes on
)

func (s Status) String() string {
	return [...]string{"failed", "optimal", "infeasible", "unbounded", "cut off", "interrupted", "unfinished"}[s]
}

// Solve optimises from the current basis, and from a cold start if that fails.
func (lp *LP) Solve() Status { return lp.SolveBelow(inf) }

// SolveBelow is like Solve, but may end as CutOff once the optimum is known to be at least cutoff.
func (lp *LP) SolveBelow(cutoff float64) Status {
	lp.solves++
	lp.status = lp.alternate(cutoff / lp.costScale)
	if lp.status == Failed {
		lp.SetBasis(&Basis{})
		lp.status = lp.alternate(cutoff / lp.costScale)
	}
	return lp.status
}

// alternate runs the dual method until the point is feasible and the primal
// method until it is optimal. Each may disturb the data that the other relies
// on, so the answer is accepted only once it holds for the true data.
func (lp *LP) alternate(cutoff float64) Status {
	if lp.crossed > 0 {
		lp.clearMultipliers()
		return Infeasible
	}
	lp.leeway, lp.budget = lp.strictest, lp.pivots+1000+50*(lp.n+lp.m)
	for round := range maxRounds {
		if round > 1 {
			lp.leeway, lp.factored = min(10*lp.leeway, lastLeeway), false
		}
		if !lp.factored || lp.worn() {
			lp.factor()
			lp.staleValues = true
		}
		lp.listFree()
		if lp.staleValues {
			lp.refreshValues()
		}
		status := lp.dual(cutoff)
		if status == Optimal {
			status = lp.primal()
		}
		if status == Optimal && !lp.confirm() {
			status = unfinished
		}
		if status != unfinished {
			return status
		}
	}
	return Failed
}

// confirm reports whether the primal method's last point is feasible without its disturbances and drift.
func (lp *LP) confirm() bool {
	if lp.staleValues || lp.drift-lp.settled > refreshDrift {
		lp.refreshValues()
	}
	leaving, _ := lp.mostViolated()
	return leaving.v == none && !math.IsNaN(vec.Dot(lp.cost, lp.value))
}

func (lp *LP) worn() bool { return lp.age > refactorAge || lp.drift > refactorDrift }

// refactor computes the inverse afresh in the middle of a method. It reports
// false if the kernel proved singular, so that the method must start again.
func (lp *LP) refactor() bool {
	k := len(lp.tight)
	lp.factor()
	lp.staleValues = true
	return len(lp.tight) == k
}

// step is called before each pivot, and returns unfinished to let it go ahead.
func (lp *LP) step() Status {
	lp.pivots++
	switch {
	case lp.pivots > lp.budget:
		return Failed
	case lp.pivots%interruptEvery == 0 && lp.Interrupt != nil && lp.Interrupt():
		return Interrupted
	}
	return unfinished
}

// refreshValues moves the basic variables until the tight rows are at their
// limits. A second pass follows where the first may have left too much error.
func (lp *LP) refreshValues() {
	k, activity := len(lp.tight), lp.value[lp.first:]
	for range 3 {
		vec.Dots(lp.column, lp.value[:lp.first], lp.rows)
		vec.Mix(lp.column, 1, lp.column, -1, activity)
		moved := lp.absorb(lp.column)
		size := 0.0
		for _, row := range lp.inverse[:k] {
			size = max(size, math.Abs(row[0]))
		}
		if moved*(1+lp.drift+size)*roundoff*16 < lp.leeway {
			break
		}
	}
	lp.staleValues, lp.settled = false, lp.drift
}

// absorb adds a change to the rows' activities, and moves the basic variables
// so that the tight rows stay where they are. It returns the largest move.
func (lp *LP) absorb(change []float64) (largest float64) {
	k := len(lp.tight)
	vec.Dots(lp.shift, lp.pick(-1, change, lp.tight), lp.inverse[:k])
	lp.findRates(change)
	lp.advance(1)
	largest, _ = vec.Norms(lp.shift[:k], lp.shift)
	return largest
}

// findRates sets the response of the slack rows, from shift and a direct effect that may be nil.
func (lp *LP) findRates(direct []float64) {
	vec.Combine(lp.rate, direct, lp.shift, lp.columns[:len(lp.tight)])
	for _, i := range lp.tight {
		lp.rate[i] = 0
	}
}

// findDirection sets shift and rate for a unit rise of the entering variable.
func (lp *LP) findDirection(entering slotted) {
	lp.findShift(entering)
	if entering.slot == none {
		lp.findRates(lp.column)
	} else {
		lp.findRates(nil)
	}
}

// response returns what findDirection found for one basic variable or slack row.
func (lp *LP) response(v slotted) float64 {
	if v.slot != none {
		return lp.shift[v.slot]
	}
	return lp.rate[v.v-lp.first]
}

// advance moves the basic variables and the slack rows along the direction.
func (lp *LP) advance(step float64) {
	lp.staleValues = lp.staleValues || math.Abs(step) > longStep
	vec.AddScaled(lp.value[lp.first:], step, lp.rate)
	for b, j := range lp.basics {
		lp.value[j] += float64(step * lp.shift[b])
	}
}

// pivot raises the entering variable by step and swaps it for the leaving one, which ends at the given bound.
func (lp *LP) pivot(entering, leaving slotted, step float64, at state) {
	lp.advance(step)
	lp.value[entering.v] += step
	lp.exchange(entering, leaving, lp.response(leaving))
	lp.makeBasic(entering.v)
	lp.place(leaving.v, at)
}

// express fills dst with the response of base·x to every nonbasic variable,
// given its pull. A nil base stands for a basic variable.
func (lp *LP) express(dst, base []float64) {
	k := len(lp.tight)
	for t, i := range lp.tight {
		dst[lp.first+i], lp.scratch[t] = lp.pull[t], -lp.pull[t]
	}
	vec.Combine(dst[:lp.first], base, lp.scratch, lp.tightRows[:k])
}

// findPivotRow sets pivotRow, given the leaving variable's pull.
func (lp *LP) findPivotRow(leaving slotted) {
	if leaving.slot == none {
		lp.express(lp.pivotRow, lp.rows[leaving.v-lp.first])
	} else {
		lp.express(lp.pivotRow, nil)
	}
}

// price computes the reduced costs.
func (lp *LP) price() {
	if !lp.freshDuals {
		lp.findPull(lp.cost)
		lp.express(lp.reduced, lp.cost)
		lp.freshDuals = true
	}
}

// stalled counts the pivots that gain nothing, and reports when it is time to shake the data.
func (lp *LP) stalled(gain float64) bool {
	if gain > lp.leeway*dualLeeway {
		lp.stalls = 0
		return false
	}
	lp.stalls++
	return lp.stalls%stallLimit == 0
}

// shake returns a pseudo-random disturbance between shakeSize and twice that.
func (lp *LP) shake() float64 {
	lp.noise = lp.noise*6364136223846793005 + 1442695040888963407
	return float64(shakeSize * math.Float64frombits(0x3ff<<52|lp.noise>>12))
}
