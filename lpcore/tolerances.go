package lpcore

// Tolerances apply to scaled numbers: each variable's unit, and the largest
// entry of each row and of the cost, are between 1 and 2.
const (
	// firstLeeway is how far a point may be outside a limit. Each retry of a
	// solve allows ten times more, up to lastLeeway.
	firstLeeway = 1e-12
	lastLeeway  = 1e-7
	// roughLeeway is the first where units are only estimates.
	roughLeeway = 1e-10
	// clearMiss is how far the limits must be out of reach for an LP to be
	// infeasible at once. Below it, the leeway grows first.
	clearMiss = 1e-9
	// dualLeeway, times the leeway, is how wrong a reduced cost's sign may be.
	dualLeeway = 0.1

	// A rate below stillRate counts as zero.
	stillRate = 1e-11
	// A pivot below soundPivot starts a search for a larger one among those nearly tied.
	soundPivot = 1e-2
	// A pivot below doubtfulPivot is taken only from a fresh inverse.
	doubtfulPivot = 1e-6
	// A column with no entry above singularPivot leaves the kernel.
	singularPivot = 1e-12
	// pivotMismatch is how much a pivot may differ, relatively, between its row and its column.
	pivotMismatch = 1e-8

	// Drift is the sum of 1/|pivot| over updates. The basic values are
	// recomputed beyond refreshDrift, and the inverse beyond refactorDrift.
	refreshDrift  = 1e3
	refactorDrift = 1e6
	// A step above longStep loses digits of the basic values, so they are recomputed too.
	longStep = 100
	// refactorAge is the most updates of one inverse.
	refactorAge = 200

	// After stallLimit pivots without progress, the data is shaken by about shakeSize.
	stallLimit = 40
	shakeSize  = 1e-6

	// The primal method estimates the edges' lengths after longSolve pivots, and starts afresh beyond longestEdge.
	longSolve   = 100
	longestEdge = 1e6

	// maxRounds limits how often a solve alternates between the dual and the primal method.
	maxRounds = 12
	// interruptEvery is the number of pivots between calls of Interrupt.
	interruptEvery = 32
	// initialKernel is the kernel size for which memory is first reserved.
	initialKernel = 16

	// roundoff is twice the relative error of one operation, to leave room for terms of second order.
	roundoff = 0x1p-52
	// negligible is the size, relative to the multipliers, at which a certificate
	// ignores the coefficient of a variable that lacks the bound it would need.
	negligible = 1e-9
)
