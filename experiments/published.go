package experiments

import "embed"

// Published holds the results that the three papers print, digit for digit.
// The file published/tables.csv names each table and its machine, and
// published/rows.csv has a row for each size or example and each method.
//
//go:embed published/*.csv
var Published embed.FS
