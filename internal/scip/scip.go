// Package scip runs the general solver SCIP, as found on PATH.
//
// SCIP keeps its default settings but for the gap and the limits. Its time is
// its own solving clock, which leaves out starting, reading the file, and the
// analysis that gives it signs and bounds.
package scip

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"

	"github.com/ratiobench/ratiobench/internal/external"
	"github.com/ratiobench/ratiobench/internal/nl"
	"github.com/ratiobench/ratiobench/problem"
)

const (
	// Name is the key used in specs, flags and results.
	Name = "scip"
	// Summary describes the solver in one line.
	Summary = "SCIP, a general global solver; needs scip on PATH"
	// Tolerance is SCIP's own: it takes a constraint that is broken by less as met.
	Tolerance = 1e-6
)

const (
	modelFile      = "problem.nl"
	settingsFile   = "scip.set"
	solutionFile   = "solution.txt"
	statisticsFile = "statistics.json"
	// summaryBytes is ample for the lines that end SCIP's output.
	summaryBytes = 64 << 10
)

var arguments = []string{
	"-s", settingsFile, "-c", "read " + modelFile, "-c", "optimize",
	"-c", "write solution " + solutionFile, "-c", "write statistics " + statisticsFile, "-c", "quit",
}

// Solver is SCIP as an [external.Solver].
type Solver struct{}

// Fingerprint implements [external.Solver].
func (Solver) Fingerprint() (string, error) {
	program, err := find()
	if err != nil {
		return "", err
	}
	return external.Hash(append([]string{settings(external.Job{})}, arguments...), []string{program})
}

func find() (string, error) {
	program, err := exec.LookPath(Name)
	if err != nil {
		return "", errors.New("the program scip was not found; install SCIP 10 and put its folder on PATH")
	}
	return program, nil
}

// Solve implements [external.Solver].
func (Solver) Solve(ctx context.Context, pr *problem.Problem, job external.Job) (external.Answer, error) {
	program, err := find()
	if err != nil {
		return external.Answer{}, err
	}
	w, err := external.NewWorkspace(job)
	if err != nil {
		return external.Answer{}, err
	}
	defer w.Remove()
	if err := writeInput(ctx, w, pr, job); err != nil {
		return external.Answer{}, err
	}
	wall, cpu, err := w.Run(ctx, w.Dir, program, arguments...)
	if err != nil {
		return external.Answer{}, err
	}
	answer, err := readOutput(w, pr)
	if err != nil {
		return external.Answer{}, w.Explain(err)
	}
	answer.ProcessSeconds, answer.CPUSeconds = wall, cpu
	answer.HoldToLimits(job)
	return answer, nil
}

func writeInput(ctx context.Context, w external.Workspace, pr *problem.Problem, job external.Job) error {
	analysis, err := pr.Analyze(ctx)
	if err != nil {
		return err
	}
	return errors.Join(
		w.Write(modelFile, func(out io.Writer) error { return nl.Write(out, pr, analysis) }),
		w.Write(settingsFile, func(out io.Writer) error {
			_, err := io.WriteString(out, settings(job))
			return err
		}),
	)
}

func settings(job external.Job) string {
	lines := []string{
		fmt.Sprintf("limits/absgap = %v", job.Eps),
		"lp/threads = 1",
		"timing/clocktype = 2", // wall time, as for our own methods
	}
	if job.TimeLimit > 0 {
		lines = append(lines, fmt.Sprintf("limits/time = %v", job.TimeLimit.Seconds()))
	}
	if job.IterationLimit > 0 {
		// SCIP limits nodes and not branchings: the root, and two for each branching.
		lines = append(lines, fmt.Sprintf("limits/totalnodes = %d", 1+2*job.IterationLimit))
	}
	return strings.Join(lines, "\n") + "\n"
}

func readOutput(w external.Workspace, pr *problem.Problem) (external.Answer, error) {
	log, err := w.Tail(summaryBytes)
	if err != nil {
		return external.Answer{}, err
	}
	// The log says what went wrong when either file is missing.
	statistics, _ := os.ReadFile(w.Path(statisticsFile))
	solution, _ := os.ReadFile(w.Path(solutionFile))
	return parseOutput(pr, string(log), statistics, string(solution))
}
