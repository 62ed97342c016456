package marketfile

import (
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/pattern"
)

// inputFile is one file of a source, with the tables that were found in it.
type inputFile struct {
	file *table.File
	name string // for the asset, if it holds one that it does not name
	// blocks has one table, or one from each sheet if each sheet holds an asset.
	blocks []*block
	// err says why there is no block. The reading may go on, as a file that holds only the means has no block either.
	err error
}

// findBlocks takes the best sheet with a table. If that table holds one asset, later sheets with one asset are taken too.
func (r *reader) findBlocks(file *table.File) ([]*block, error) {
	for _, layer := range file.Packing {
		r.state("%s", layer)
	}
	sheets, err := r.candidateSheets(file)
	if err != nil {
		return nil, err
	}
	first, position, err := r.bestBlock(file, sheets)
	if err != nil {
		return nil, err
	}
	blocks := []*block{first}
	if position+1 < len(sheets) && first.holdsOneAsset() {
		for _, sheet := range sheets[position+1:] {
			b, err := r.locate(file, sheet)
			if err != nil && !errors.Is(err, errNoTable) {
				return nil, err
			}
			if err == nil && b.holdsOneAsset() {
				blocks = append(blocks, b)
			}
		}
	}
	r.warnOfOtherSheets(file, sheets, blocks)
	switch {
	case len(blocks) > 1:
		r.state("a sheet for each asset")
	case first.sheetName != "":
		r.state("sheet %s (%d of %d)", quote(first.sheetName), sheets[position]+1, len(file.Sheets))
	}
	return blocks, nil
}

// warnOfOtherSheets names the sheets that were not read, but whose first rows could be those of a history.
func (r *reader) warnOfOtherSheets(file *table.File, sheets []int, read []*block) {
	options := r.options
	options.Preview = true
	var others []string
	for _, sheet := range sheets {
		name := file.Sheets[sheet].Name
		if slices.ContainsFunc(read, func(b *block) bool { return b.sheetName == name }) {
			continue
		}
		b, err := r.locate(file.With(options), sheet)
		if err == nil && (b.rank() == wholeMarket || len(b.rows) >= fewPeriods && !slices.ContainsFunc(b.columns, cellCounts.isText) && !read[0].isMoments) {
			others = append(others, name)
		}
	}
	if len(others) > 0 {
		r.warn("%s was read, but the market could also be in %s: set market.sheet to choose", read[0].grid.Name, quoteAll(others))
	}
}

func (r *reader) candidateSheets(file *table.File) ([]int, error) {
	var visible []int
	var names []string
	for i, sheet := range file.Sheets {
		if sheet.Name == "" || r.Reading.Sheet != "" && strings.EqualFold(strings.TrimSpace(sheet.Name), r.Reading.Sheet) {
			return []int{i}, nil
		}
		if !sheet.Hidden {
			visible = append(visible, i)
		}
		names = append(names, quote(sheet.Name))
	}
	if number, err := strconv.Atoi(r.Reading.Sheet); err == nil && 1 <= number && number <= len(names) {
		return []int{number - 1}, nil
	}
	if r.Reading.Sheet != "" || len(visible) == 0 {
		return nil, fault.Input("%s: set market.sheet to one of its sheets, %s, not %q", file.Path, listFirst(names, 10), r.Reading.Sheet)
	}
	return visible, nil
}

// tableRank says how likely a block is to be the table that the user means.
type tableRank int

const (
	otherNumbers tableRank = iota // such as a summary
	bareMatrix                    // a matrix without means: probably an intermediate result, if there is also a history
	wholeMarket
)

func (b *block) rank() tableRank {
	switch {
	case b.matrix != nil && (b.Kind == Moments || b.hasMeanColumn()):
		return wholeMarket
	case b.matrix != nil:
		return bareMatrix
	case b.Kind != Moments && (b.style >= byNumber && (len(b.rows) >= fewPeriods || !pattern.IsRowNumber(b.numbersOf(b.key()))) || b.isTransposed):
		return wholeMarket
	}
	return otherNumbers
}

// bestBlock returns the first of the sheets' tables that has the highest rank.
func (r *reader) bestBlock(file *table.File, sheets []int) (best *block, position int, err error) {
	for i, sheet := range sheets {
		b, failure := r.locate(file, sheet)
		switch {
		case errors.Is(failure, errNoTable):
			err = failure
		case failure != nil:
			return nil, 0, failure
		case b.rank() == wholeMarket:
			return b, i, nil
		case best == nil || b.rank() > best.rank():
			best, position = b, i
		}
	}
	if best == nil {
		return nil, 0, err
	}
	return best, position, nil
}

// holdsOneAsset reports whether the block is the history of an asset that it does not name.
func (b *block) holdsOneAsset() bool {
	if b.rowsAreAssets() || b.style < byNumber {
		return false
	}
	trial := *b
	trial.notes = notes{}
	if column, err := trial.findAssetColumn(); err != nil || column != noColumn {
		return false
	}
	chosen, err := trial.chooseSeries()
	return err == nil && len(chosen) == 1 && chosen[0].asset == ""
}

var extensions = strings.Fields(".gz .zip .csv .tsv .tab .txt .dat .xlsx .xlsm .ods .parquet")

// assetNamesOfFiles names the asset in each file after the file or, if all files are called alike, after its folder.
func assetNamesOfFiles(paths []string) []string {
	names, folders := make([]string, len(paths)), make([]string, len(paths))
	for i, path := range paths {
		name := filepath.Base(path)
		for slices.Contains(extensions, strings.ToLower(filepath.Ext(name))) && name != filepath.Ext(name) {
			name = strings.TrimSuffix(name, filepath.Ext(name))
		}
		names[i], folders[i] = cleanName(name), cleanName(filepath.Base(filepath.Dir(path)))
	}
	if distinct(names) == 1 && distinct(folders) > 1 {
		return folders
	}
	return names
}
