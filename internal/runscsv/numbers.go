package runscsv

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A notation is a way to write numbers: its decimal mark, with the other mark,
// a space or an apostrophe between thousands.
type notation struct {
	name    string
	pattern *regexp.Regexp
	plain   *strings.Replacer
}

func newNotation(name, decimal, thousands string) *notation {
	const form = `^[-+]?(\d+|[1-9]\d{0,2}([%[2]s '’\x{a0}\x{202f}]\d{3})+|\B)([%[1]s]\d*)?([eE][-+]?\d+)?$`
	return &notation{
		name:    name,
		pattern: regexp.MustCompile(fmt.Sprintf(form, decimal, thousands)),
		plain:   strings.NewReplacer(decimal, ".", thousands, "", " ", "", "'", "", "’", "", "\u00a0", "", "\u202f", ""),
	}
}

var (
	decimalPoint = newNotation("point", ".", ",")
	decimalComma = newNotation("comma", ",", ".")
)

func (n *notation) parse(cell string) (float64, bool) {
	cell = strings.ReplaceAll(cell, "−", "-")
	if !n.pattern.MatchString(cell) {
		return 0, false
	}
	value, err := strconv.ParseFloat(n.plain.Replace(cell), 64)
	return value, err == nil
}

// missing reports whether a cell is one of the usual ways to write that there is no number.
func missing(cell string) bool {
	switch strings.ToLower(cell) {
	case "", "-", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none", "inf", "+inf", "-inf", "infinity", "-infinity":
		return true
	}
	return false
}

var numericColumns = []string{
	"p", "m", "n", "seed", "eps", "objective", "bound", "iterations", "lp_solves",
	"seconds", "cpu_seconds", "max_violation", "time_limit", "process_seconds",
}

// notation returns that of the first cell which can be read in one way only, or nil.
func (s *sheet) notation() *notation {
	for _, cells := range s.rows {
		for k, cell := range cells {
			if !slices.Contains(numericColumns, s.header[k]) {
				continue
			}
			_, point := decimalPoint.parse(cell)
			if _, comma := decimalComma.parse(cell); point && !comma {
				return decimalPoint
			} else if comma && !point {
				return decimalComma
			}
		}
	}
	if s.separator == ',' && !slices.ContainsFunc(s.rows, s.hasComma) {
		return decimalPoint // nothing suggests anything but the file's own format
	}
	return nil
}

func (s *sheet) hasComma(cells []string) bool {
	for k, cell := range cells {
		if strings.Contains(cell, ",") && slices.Contains(numericColumns, s.header[k]) {
			return true
		}
	}
	return false
}

// parseNumber reads a cell in the file's notation, which is nil if the file does not show it.
func parseNumber(cell string, n *notation) (float64, error) {
	if n != nil {
		if value, ok := n.parse(cell); ok {
			return value, nil
		}
	}
	point, isPoint := decimalPoint.parse(cell)
	comma, isComma := decimalComma.parse(cell)
	switch {
	case !isPoint && !isComma:
		return 0, errors.New("is not a number")
	case n != nil:
		return 0, fmt.Errorf("does not fit the decimal %s of the other numbers", n.name)
	case point != comma:
		return 0, fmt.Errorf("could mean %g or %g; write it without a thousands separator, or with a fourth decimal",
			math.Min(point, comma), math.Max(point, comma))
	}
	return point, nil
}
