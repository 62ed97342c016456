package hardware

import (
	"slices"
	"strings"

	"example.com/qpest.git/internal/csvtext"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/internal/tomlfile"
)

// jobTable reads the rows below a header.
type jobTable struct {
	JobFile
	grid    *table.Grid
	decimal byte
	row     *jobRow
	columns []jobColumn // one for each heading
	totals  totals
}

func readJobTable(path string, defaults JobDefaults) (JobFile, error) {
	file, err := table.Open(path, table.Options{})
	if err != nil {
		return JobFile{}, err
	}
	grid, header, err := findHeader(file)
	if err != nil {
		return JobFile{}, err
	}
	t := &jobTable{grid: grid, row: newJobRow(path, defaults)}
	t.Warnings = addWarning(nil, grid.EncodingWarning())
	if err := t.readRows(header); err != nil {
		return JobFile{}, err
	}
	return t.JobFile, nil
}

func (t *jobTable) readRows(header int) error {
	if err := t.bind(header); err != nil {
		return err
	}
	end := t.grid.Len()
	for end > header+1 && t.isNote(end-1) {
		end--
	}
	if err := t.findDecimalMark(header+1, end); err != nil {
		return err
	}
	t.Jobs = make([]Job, 0, end-header-1)
	for row := header + 1; row < end; row++ {
		err := t.read(row)
		switch {
		case t.leavesOutTotal(row, err == nil, row == end-1):
		case err != nil:
			return err
		default:
			t.Jobs = append(t.Jobs, t.row.Job)
			t.totals.add(t.row.Counts)
		}
	}
	if len(t.Jobs) == 0 {
		return t.grid.Errorf(header, "there are no rows below the headings")
	}
	return nil
}

// findHeader returns the first row, below any titles, that names a known column.
func findHeader(file *table.File) (*table.Grid, int, error) {
	const titleRows = 50
	columns := new(jobRow).columns()
	known := func(heading string) bool {
		name := columnName(heading)
		return slices.ContainsFunc(columns, func(c jobColumn) bool { return c.name == name })
	}
	for sheet := range file.Sheets {
		grid, err := file.Grid(sheet)
		if err != nil {
			return nil, 0, err
		}
		for row := range min(grid.Len(), titleRows) {
			if slices.ContainsFunc(grid.Cells(row), known) {
				return grid, row, nil
			}
		}
	}
	return nil, 0, fault.Input("%s holds no table of logical counts: it needs a row of headings such as qubits,t,ccz,measurements", file.Path)
}

func (t *jobTable) bind(header int) error {
	known := t.row.columns()
	var seen []string
	for _, heading := range t.grid.Cells(header) {
		column, err := columnNamed(known, heading)
		if err != nil {
			return t.grid.Errorf(header, "%v", err)
		}
		t.columns = append(t.columns, column)
		if column.number == nil && column.text == nil {
			continue
		}
		if slices.Contains(seen, column.name) {
			return t.grid.Errorf(header, "column %s is given twice", column.name)
		}
		seen = append(seen, column.name)
	}
	if !slices.Contains(seen, "qubits") {
		return t.grid.Errorf(header, "there is no column qubits, for the number of logical qubits")
	}
	return nil
}

// isNote reports whether a row is a footer: a phrase alone in the first cell.
func (t *jobTable) isNote(row int) bool {
	cells := t.grid.Cells(row)
	return len(cells) == 1 && len(t.columns) > 1 && strings.Contains(cells[0], " ") && !table.IsNumber(cells[0])
}

// findDecimalMark looks at numbers until they show which mark the table uses.
func (t *jobTable) findDecimalMark(first, end int) error {
	const enough, commaRows = 10, 100
	var marks table.MarkCounts
	pointLikely := t.grid.Workbook || t.grid.Delimiter == ','
	if pointLikely {
		end = min(end, first+commaRows)
	}
	for row := first; row < end && marks.Point+marks.Comma < enough; row++ {
		cursor := t.grid.Cursor(row)
		for _, column := range t.columns {
			if cell := cursor.Next(); column.number != nil && cell != "" {
				marks.Add(cell)
			}
		}
	}
	t.decimal = '.'
	if marks.Comma > marks.Point {
		t.decimal = ','
	}
	if marks.Point+marks.Comma == 0 && marks.Doubtful != "" && !pointLikely {
		return fault.Input("%s: nothing shows whether the mark in %q is for thousands or decimals; write the counts without it", t.grid.Name, marks.Doubtful)
	}
	return nil
}

// read fills t.row. Its labels share memory with the file, which is about as large as the jobs.
func (t *jobTable) read(row int) error {
	t.row.clear()
	cursor := t.grid.Cursor(row)
	for i := range t.columns {
		switch column := &t.columns[i]; {
		case column.number != nil:
			if err := t.readNumber(row, &cursor, column); err != nil {
				return err
			}
		case column.label:
			*column.text = csvtext.Unescape(cursor.Label())
		case column.text != nil:
			*column.text = csvtext.Unescape(cursor.Next())
		default:
			if cell := cursor.Next(); cell != "" && column.name == "" && i > 0 {
				return t.grid.Errorf(row, "column %d has %s but no heading", i+1, quote(cell))
			}
		}
	}
	for cursor.More() {
		if cell := cursor.Next(); cell != "" {
			return t.grid.Errorf(row, "%s lies beyond the last of the %d headings", quote(cell), len(t.columns))
		}
	}
	if err := t.row.complete(t.grid.Line(row)); err != nil {
		return t.grid.Errorf(row, "%v", err)
	}
	return nil
}

func (t *jobTable) readNumber(row int, cursor *table.Cursor, column *jobColumn) error {
	start := *cursor
	value, ok := cursor.Plain(t.decimal)
	if !ok {
		cell := cursor.Next()
		if cell == "" {
			return nil
		}
		var number table.Number
		number, ok = table.ParseNumber(cell, t.decimal)
		if !ok || number.Percent && column.allowed != aProbability {
			return t.grid.Errorf(row, "column %s: %s is not a number", column.name, quote(cell))
		}
		value = number.Value
		if number.Percent {
			value /= 100
		}
	}
	if !column.allowed.allows(value) {
		return t.grid.Errorf(row, "column %s: %s must be %s", column.name, tomlfile.Excerpt(start.Next()), column.allowed)
	}
	*column.number = value
	return nil
}
