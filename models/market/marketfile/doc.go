// Package marketfile finds the tables in users' files and reads them. Package market has an alias for each of its types,
// so a program need not import this one.
//
// A file passes through these steps:
//
//  1. inputfile.go, locate.go and extent.go find a block: the headings and data rows among sheets, titles and notes.
//  2. key.go finds its columns of dates; sidecolumns.go and columns.go decide which others to read, as which assets.
//  3. wide.go and long.go read them into a panel, which stamps.go dates.
//  4. screen.go leaves out the columns that are certainly no assets, and warns of doubtful ones.
//
// Then read.go turns the panels of all files into one history of returns:
//
//  5. dateorder.go resolves the order of day and month, and align.go leaves one row for each trading day, month or instant.
//  6. evidence.go, kind.go and convert.go decide whether the numbers are prices or returns, and in what unit;
//     window.go keeps the dates that were asked for.
//  7. join.go puts all panels on one axis of time.
//  8. gaps.go and periods.go keep the complete periods, and checks.go warns of what looks wrong.
//
// A covariance goes from the first step to moments.go, which takes its matrix from matrix.go, pairs.go or triples.go
// and its means from vectors.go.
//
// What headings say is in package lexicon, what values show in package pattern, and how dates are written in package calendar.
// Every guess is recorded for the user (notes.go). Where a guess could change the result and there is no evidence for it,
// the file is refused instead. A refusal advises a setting only after remedy.go has tried it.
package marketfile
