// Package marketfile turns users' files into a history of returns, or into moments. It is the body of market.Load.
//
// A file passes through these steps:
//
//  1. source.go, locate.go and extent.go find a block: the headings and data rows among sheets, titles and notes.
//  2. key.go finds its columns of dates; asides.go, columns.go and names.go decide which others to read, as which assets.
//  3. wide.go and long.go read them into a panel, and screen.go takes out what the values show to be no asset.
//  4. timeline.go, dateorder.go and align.go give the panel one row for each trading day, month or instant.
//  5. kind.go and unit.go decide whether the numbers are prices or returns, and in what unit.
//  6. join.go lays all panels on one axis; gaps.go and periods.go keep the complete periods; checks.go warns.
//
// A covariance goes from the first step to moments.go, which takes its matrix from matrix.go, pairs.go or triples.go
// and its means from vectors.go.
//
// What headings say is in package lexicon, what values show in package pattern, and how dates are written in package calendar.
// Every guess is recorded for the user. One that could change the result without evidence is a refusal instead,
// and remedy.go tries a setting before it advises it.
package marketfile
