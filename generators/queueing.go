package generators

import (
	"fmt"
	"slices"

	"github.com/ratiobench/ratiobench/problem"
)

func init() {
	Register(Family{
		Name:    "queueing",
		Summary: "routing on a network to minimise weighted delays flow/(capacity - flow); sparse, with shared denominators",
		Refuse:  func(p, m, n int) error { _, _, _, err := networkSize(p, m, n); return err },
		Build:   buildQueueing,
	})
}

// networkSize reads (p, m, n) as a network. Each class of traffic has a flow
// and a delay on each arc, and a balance at each node but one; each arc has a capacity.
// With two or more ways to read a size, the one with the fewest classes holds.
func networkSize(p, m, n int) (classes, nodes, arcs int, err error) {
	for classes = 2; p == n && classes <= n; classes++ {
		arcs = n / classes
		nodes = (m-arcs)/classes + 1
		if arcs*classes == n && (m-arcs)%classes == 0 && nodes >= 3 && 2*nodes <= arcs && arcs <= nodes*(nodes-1) {
			return classes, nodes, arcs, nil
		}
	}
	return 0, 0, 0, fmt.Errorf("(%d, %d, %d) is no network; K ≥ 2 classes on V ≥ 3 nodes and E arcs, 2V ≤ E ≤ V(V-1), "+
		"have p = n = K·E and m = K·(V-1) + E, such as (48, 38, 48) or (90, 57, 90)", p, m, n)
}

type arc struct{ from, to int }

// buildQueueing routes classes of traffic over a two-way ring with random
// chords. Class k's delay on an arc is its own flow over the spare capacity
// there, and the objective weights each class's delays by its priority. Unequal
// priorities make the sum nonconvex. Loads may reach 99.9% of capacity, so
// denominators come close to zero, while the optimum spreads the traffic.
func buildQueueing(p, m, n int, random *Stream) *problem.Problem {
	classes, nodes, count, _ := networkSize(p, m, n) // Refuse has seen this size
	pick := func(n int) int { return int(random.Uniform(0, float64(n))) }
	var arcs []arc
	for v := range nodes {
		arcs = append(arcs, arc{v, (v + 1) % nodes}, arc{(v + 1) % nodes, v})
	}
	for len(arcs) < count {
		if chord := (arc{pick(nodes), pick(nodes)}); chord.from != chord.to && !slices.Contains(arcs, chord) {
			arcs = append(arcs, chord)
		}
	}
	capacity := random.Vector(count, 1, 2)
	pr := &problem.Problem{Sense: problem.Min, C0: make([]float64, p), Lower: make([]float64, n)}
	for e := range arcs {
		load := make([]float64, n)
		for k := range classes {
			load[k*count+e] = 1
		}
		pr.A, pr.B = append(pr.A, load), append(pr.B, 0.999*capacity[e])
	}
	for k := range classes {
		// All traffic together is below 1.9, which the ring alone carries in its two directions.
		priority, source := random.Uniform(1, 4), pick(nodes)
		sink, demand := (source+1+pick(nodes-1))%nodes, random.Uniform(1.3, 1.9)/float64(classes)
		for e := range arcs {
			own, spare := make([]float64, n), make([]float64, n)
			own[k*count+e] = 1
			for other := range classes {
				spare[other*count+e] = -1
			}
			pr.Weight, pr.C = append(pr.Weight, priority), append(pr.C, own)
			pr.D, pr.D0 = append(pr.D, spare), append(pr.D0, capacity[e])
		}
		for v := range nodes {
			if v != sink {
				pr.Aeq, pr.Beq = append(pr.Aeq, outflow(arcs, v, k*count, n)), append(pr.Beq, 0)
			}
			if v == source {
				pr.Beq[len(pr.Beq)-1] = demand
			}
		}
	}
	return pr
}

// outflow returns the row of a class's net flow out of node v, where its variables start at first.
func outflow(arcs []arc, v, first, n int) []float64 {
	row := make([]float64, n)
	for e, a := range arcs {
		switch v {
		case a.from:
			row[first+e] = 1
		case a.to:
			row[first+e] = -1
		}
	}
	return row
}
