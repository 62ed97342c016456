// Package table reads tables as people save them: delimited text in any common encoding, xlsx and ods workbooks,
// Parquet files, and any of them compressed with gzip or alone in a zip archive.
//
// Open gives a File, and each of its sheets a Grid: rows with their line numbers, whose cells are slices of
// the file's text. A Cursor walks along a row without allocating, and ParseNumber reads a cell as people write numbers.
// Every error that a file can cause is a fault.Input that names the file.
package table
