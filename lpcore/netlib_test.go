package lpcore_test

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/ratiobench/ratiobench/lpcore"
)

const netlibTolerance = 1e-7

// TestNetlib solves each LP in the folder that RATIOBENCH_NETLIB names, cold and then after changes.
func TestNetlib(t *testing.T) {
	folder := os.Getenv("RATIOBENCH_NETLIB")
	if folder == "" {
		t.Skip("RATIOBENCH_NETLIB does not name a folder of Netlib LPs")
	}
	files, err := filepath.Glob(filepath.Join(folder, "*.json"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no LPs in %s (%v)", folder, err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			p, want, optimum := readNetlib(t, file)
			lp := p.cold()
			expect := func(when string) {
				status := lp.Solve()
				if status.String() != want {
					t.Fatalf("%s: %v, want %s", when, status, want)
				}
				if err := p.check(lp, status, netlibTolerance); err != nil {
					t.Fatalf("%s: %v", when, err)
				}
				if status == lpcore.Optimal && math.Abs(lp.Objective()-optimum) > netlibTolerance*max(1, math.Abs(optimum)) {
					t.Fatalf("%s: the optimum is %v, want %v", when, lp.Objective(), optimum)
				}
			}
			expect("cold")
			_, pivots := lp.Counts()
			t.Logf("%d rows, %d variables, %d pivots from cold", len(p.Rows), len(p.cost), pivots)
			around, random := slices.Clone(lp.X()), rand.New(rand.NewPCG(1, 2))
			for round := range 10 {
				changed := p.changed(around, random)
				lp.SetCost(changed.cost)
				lp.SetBox(changed.Lower, changed.Upper)
				status := lp.Solve()
				if status == lpcore.Unbounded && changed.cold().Solve() == status {
					continue
				}
				if err := changed.check(lp, status, netlibTolerance); err != nil {
					t.Fatalf("change %d: %v", round, err)
				}
			}
			lp.SetCost(p.cost)
			lp.SetBox(p.Lower, p.Upper)
			expect("changed back")
		})
	}
}

// changed returns the program with a third of its costs rescaled, and a few bounds that cut off a point.
func (p program) changed(around []float64, random *rand.Rand) program {
	p.cost, p.Lower, p.Upper = slices.Clone(p.cost), slices.Clone(p.Lower), slices.Clone(p.Upper)
	for j := range p.cost {
		if random.IntN(3) == 0 {
			p.cost[j] *= 0.5 + random.Float64()
		}
	}
	for range 1 + random.IntN(5) {
		j := random.IntN(len(around))
		move := (0.1 + 0.2*math.Abs(around[j])) * random.Float64()
		if random.IntN(2) == 0 {
			p.Lower[j] = min(around[j]+move, p.Upper[j])
		} else {
			p.Upper[j] = max(around[j]-move, p.Lower[j])
		}
	}
	return p
}

func readNetlib(t *testing.T, file string) (p program, status string, optimum float64) {
	var data struct {
		Status    string
		Objective float64
		Cost      []float64
		ColLower  []*float64 `json:"col_lower"`
		ColUpper  []*float64 `json:"col_upper"`
		RowLower  []*float64 `json:"row_lower"`
		RowUpper  []*float64 `json:"row_upper"`
		Entries   [][3]float64
	}
	text, err := os.ReadFile(file)
	if err == nil {
		err = json.Unmarshal(text, &data)
	}
	if err != nil {
		t.Fatal(err)
	}
	or := func(value *float64, absent float64) float64 {
		if value == nil {
			return absent
		}
		return *value
	}
	p.cost = data.Cost
	for j := range data.Cost {
		p.Lower, p.Upper = append(p.Lower, or(data.ColLower[j], -inf)), append(p.Upper, or(data.ColUpper[j], inf))
	}
	for i := range data.RowLower {
		p.Rows = append(p.Rows, lpcore.Row{
			Coef: make([]float64, len(p.cost)), Lower: or(data.RowLower[i], -inf), Upper: or(data.RowUpper[i], inf),
		})
	}
	for _, entry := range data.Entries {
		p.Rows[int(entry[0])].Coef[int(entry[1])] += entry[2]
	}
	return p, data.Status, data.Objective
}
