// Package csvfile writes CSV files that are safe to open in a spreadsheet:
// text is never taken for a formula, and a missing number is an empty cell.
package csvfile

import (
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/gocarina/gocsv"

	"github.com/ratiobench/ratiobench/internal/atomicfile"
)

// Write replaces the file at path with a header and rows, whose type has csv tags.
func Write[Row any](path string, rows []Row) error {
	return atomicfile.WriteFunc(path, func(w io.Writer) error { return gocsv.Marshal(rows, w) })
}

// formula matches what a spreadsheet would evaluate. Leading apostrophes count
// too, so that adding one can be undone.
var formula = regexp.MustCompile(`^'*\s*[-=+@]`)

// Text is a cell of free text. If it looks like a formula, it is written after an apostrophe.
type Text string

// MarshalCSV implements gocsv.TypeMarshaller.
func (t Text) MarshalCSV() (string, error) {
	if formula.MatchString(string(t)) {
		return "'" + string(t), nil
	}
	return string(t), nil
}

// Plain returns the text of a cell that was read, without the apostrophe that writing added.
func (t Text) Plain() string {
	if formula.MatchString(string(t)) {
		return strings.TrimPrefix(string(t), "'")
	}
	return string(t)
}

// Number is a cell of derived data, written to ten digits. NaN is an empty cell.
type Number float64

// MarshalCSV implements gocsv.TypeMarshaller.
func (n Number) MarshalCSV() (string, error) {
	if math.IsNaN(float64(n)) {
		return "", nil
	}
	return strconv.FormatFloat(float64(n), 'g', 10, 64), nil
}
