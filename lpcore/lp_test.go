package lpcore_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/ratiobench/ratiobench/lpcore"
)

func Example() {
	inf := math.Inf(1)
	lp := lpcore.New(lpcore.Problem{
		Rows: []lpcore.Row{
			{Coef: []float64{1, 2}, Lower: -inf, Upper: 4},
			{Coef: []float64{3, 1}, Lower: -inf, Upper: 6},
		},
		Lower: []float64{0, 0},
		Upper: []float64{10, 10},
	})
	lp.SetCost([]float64{-1, -1})
	fmt.Printf("%v at %.2f, bound %.2f\n", lp.Solve(), lp.X(), lp.Bound())

	lp.SetBounds(0, 0, 1) // the next solve starts from the last basis
	fmt.Printf("%v at %.2f, bound %.2f\n", lp.Solve(), lp.X(), lp.Bound())
	// Output:
	// optimal at [1.60 1.20], bound -2.80
	// optimal at [1.00 1.50], bound -2.50
}

func TestSmallCases(t *testing.T) {
	atMost := func(limit float64, coef ...float64) lpcore.Row {
		return lpcore.Row{Coef: coef, Lower: -inf, Upper: limit}
	}
	for _, c := range []struct {
		name    string
		cost    []float64
		rows    []lpcore.Row
		status  lpcore.Status
		optimum float64
	}{
		{"Beale's cycling example", []float64{-0.75, 150, -0.02, 6},
			[]lpcore.Row{atMost(0, 0.25, -60, -0.04, 9), atMost(0, 0.5, -90, -0.02, 3), atMost(1, 0, 0, 1)}, lpcore.Optimal, -0.05},
		{"Klee and Minty's cube", []float64{-4, -2, -1},
			[]lpcore.Row{atMost(5, 1), atMost(25, 4, 1), atMost(125, 8, 4, 1)}, lpcore.Optimal, -125},
		{"unbounded", []float64{-1, 0}, []lpcore.Row{atMost(1, 1, -1)}, lpcore.Unbounded, 0},
		{"infeasible, with an unbounded cost", []float64{-1, 0}, []lpcore.Row{atMost(-1, 0, 1)}, lpcore.Infeasible, 0},
		{"a zero row that cannot hold", []float64{1}, []lpcore.Row{atMost(-1)}, lpcore.Infeasible, 0},
		{"crossed limits", []float64{1}, []lpcore.Row{{Coef: []float64{1}, Lower: 2, Upper: 1}}, lpcore.Infeasible, 0},
	} {
		p := program{cost: c.cost, Problem: lpcore.Problem{Rows: c.rows}}
		for range c.cost {
			p.Lower, p.Upper = append(p.Lower, 0), append(p.Upper, inf)
		}
		lp := p.cold()
		if status := lp.Solve(); status != c.status || status == lpcore.Optimal && math.Abs(lp.Objective()-c.optimum) > 1e-12 {
			t.Errorf("%s: %v at %v, want %v at %v", c.name, status, lp.Objective(), c.status, c.optimum)
		}
	}
}

func TestAnInterruptedSolveClaimsNothingAndCanGoOn(t *testing.T) {
	_, p := newMaker(kind{m: 80, n: 80}, 1)
	lp := p.cold()
	lp.Interrupt = func() bool { return true }
	if status := lp.Solve(); status != lpcore.Interrupted || lp.Bound() != -inf {
		t.Fatalf("%v with bound %v", status, lp.Bound())
	}
	lp.Interrupt = nil
	if err := p.check(lp, lp.Solve(), 1e-8); err != nil {
		t.Error(err)
	}
}

// resolver returns a function that solves an LP again for the next of a ring of costs.
func resolver(m, n int) (*lpcore.LP, func()) {
	k, p := newMaker(kind{m: m, n: n}, 1)
	lp, next := p.cold(), 0
	costs := [][]float64{k.vector(0), k.vector(0), k.vector(0), k.vector(0)}
	return lp, func() {
		next++
		lp.SetCost(costs[next%len(costs)])
		lp.Solve()
		lp.Bound()
	}
}

func TestPivotsAllocateNothing(t *testing.T) {
	_, resolve := resolver(20, 100)
	for range 8 {
		resolve()
	}
	if count := testing.AllocsPerRun(20, resolve); count > 0 {
		t.Errorf("a solve allocates %v times", count)
	}
}

func BenchmarkResolve(b *testing.B) {
	lp, resolve := resolver(20, 100)
	for b.Loop() {
		resolve()
	}
	_, pivots := lp.Counts()
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(pivots), "ns/pivot")
}

func TestAFailedSolveClaimsNothing(t *testing.T) {
	_, p := newMaker(kinds[0], 1)
	p.cost[0] = math.NaN()
	lp := p.cold()
	if status := lp.Solve(); status != lpcore.Failed || lp.Bound() != -inf {
		t.Errorf("%v with bound %v", status, lp.Bound())
	}
}
