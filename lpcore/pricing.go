package lpcore

import "github.com/ratiobench/ratiobench/internal/vec"

// mostProfitable returns the variable whose move lowers the cost fastest, if any does.
func (lp *LP) mostProfitable() slotted {
	lp.price()
	for refined := false; ; refined = true {
		lp.aimFree(-1, lp.reduced)
		if least := vec.Products(lp.score, lp.reduced, lp.side); least < -lp.leeway*dualLeeway {
			if len(lp.lengths) > 0 {
				return lp.locate(lp.steepest())
			}
			return lp.locate(vec.Index(lp.score, least))
		}
		if refined || !lp.refineDuals() {
			return slotted{none, none}
		}
	}
}

// refineDuals corrects the duals if the basic variables' reduced costs are not
// quite zero, and reports whether it did.
func (lp *LP) refineDuals() bool {
	residual := lp.pick(1, lp.reduced, lp.basics)
	if worst, _ := vec.Norms(residual, residual); worst < 64*roundoff {
		return false
	}
	correction := lp.findPull(lp.reduced)
	for t, i := range lp.tight {
		correction[t] += lp.reduced[lp.first+i]
	}
	lp.express(lp.reduced, lp.cost)
	return true
}

// A long solve turns to Harris's Devex rule, which weighs each reduced cost by
// an estimate of its edge's squared length. It takes fewer pivots, at twice the price.

func (lp *LP) resetLengths() {
	lp.lengths = lp.lengths[:0]
	for range lp.side {
		lp.lengths = append(lp.lengths, 1)
	}
}

// steepest returns the profitable variable that gains most along a unit of its edge.
func (lp *LP) steepest() (best int) {
	steepness := -1.0
	for v, score := range lp.score {
		if score < -lp.leeway*dualLeeway && score*score > steepness*lp.lengths[v] {
			best, steepness = v, score*score/lp.lengths[v]
		}
	}
	return best
}

// updateLengths follows a pivot that is about to be made.
func (lp *LP) updateLengths(entering, leaving slotted) {
	if lp.lengths[entering.v] > longestEdge {
		lp.resetLengths()
	}
	lp.findPivotRow(leaving)
	pivot := lp.response(leaving)
	length := lp.lengths[entering.v] / (pivot * pivot)
	for v, entry := range lp.pivotRow {
		lp.lengths[v] = max(lp.lengths[v], entry*entry*length)
	}
	lp.lengths[leaving.v] = max(length, 1)
}
