package generators_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/ratiobench/ratiobench/generators"
)

func TestQueueingIsAFeasibleNetworkWithSmallSharedDenominators(t *testing.T) {
	for _, size := range [][3]int{{12, 10, 12}, {48, 38, 48}, {90, 57, 90}} {
		for seed := range uint32(20) {
			pr, err := generators.Generate("queueing", size[0], size[1], size[2], seed+1)
			if err != nil {
				t.Fatal(err)
			}
			a, err := pr.Analyze(t.Context())
			if p, m, n := pr.Size(); err != nil || !a.Feasible || [3]int{p, m, n} != size {
				t.Fatalf("%s: size (%d, %d, %d), feasible %v, error %v", pr.Name, p, m, n, a.Feasible, err)
			}
			if arcs := len(pr.A); slices.Min(a.Floor) > 0.002 || !slices.Equal(pr.D[0], pr.D[arcs]) {
				t.Errorf("%s: the least denominator is %v, and the first arc has %v and %v", pr.Name, slices.Min(a.Floor), pr.D[0], pr.D[arcs])
			}
		}
	}
}

func TestQueueingExplainsASizeThatIsNoNetwork(t *testing.T) {
	if _, err := generators.Generate("queueing", 5, 10, 20, 1); err == nil || !strings.Contains(err.Error(), "p = n = K·E") {
		t.Errorf("got %v", err)
	}
}
