package scenarios

import (
	"regexp"
	"slices"
	"strings"

	"example.com/qpest.git/internal/tomlfile"
)

// inequality matches what users call the limits of a real portfolio, such as long_only or max_weight.
var inequality = regexp.MustCompile(`(?i)long|short|non_?neg|positive|inequalit|constraints|leverage|gross|exposure|turnover|cardinalit|` +
	`transaction|(^|_)(lots?|box|integer)(_|$)|(lower|upper)|(weight|position|holding|sector|asset)s?_?(bound|limit|cap|min|max)|` +
	`(min|max)(imum)?_?(weight|position|holding|sector|assets|return|risk|vol|alloc|w$)|^(bounds|limits|caps)$`)

const notModelled = "long-only and other inequality constraints are not modelled. The algorithm solves a linear system, " +
	"which holds only the target return and the budget, so short positions are always allowed"

// asksForInequality tells such a name from a misspelt key, or a key in the wrong table.
func asksForInequality(name string) bool {
	dot := strings.LastIndexByte(name, '.')
	table, last := name[:max(dot, 0)], name[dot+1:]
	if table == "portfolio" && last == "bounds" {
		return true
	}
	misplaced := slices.ContainsFunc(allKeys, func(k *key) bool { return strings.HasSuffix(k.Name, "."+last) })
	return !misplaced && table != "hardware" && slices.ContainsFunc(strings.Split(name, "."), inequality.MatchString)
}

func unknownKey(at tomlfile.Place, name string) error {
	if asksForInequality(name) {
		return at.Errorf("%s: %s", name, notModelled)
	}
	known := []string{formatKey, sweepTable, casesTable}
	if strings.Contains(name, ".") {
		known = nil
	}
	for _, k := range allKeys {
		known = append(known, k.Name)
	}
	return at.Errorf("unknown key %s; the nearest valid key is %s", name, tomlfile.Nearest(name, known))
}

func unknownTable(node *tomlfile.Node, name string) error {
	if node.Get("from") != nil || asksForInequality(name) {
		return unknownKey(node.Place, name)
	}
	tables := []string{sweepTable, casesTable}
	for _, k := range allKeys {
		table, _ := k.Table()
		tables = append(tables, table)
	}
	return node.Errorf("unknown table %s; the nearest valid one is %s", name, tomlfile.Nearest(name, tables))
}
