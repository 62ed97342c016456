// Package marketfile finds the tables in users' files and reads them. It is the body of market.Load.
//
// A file passes through these steps:
//
//  1. source.go, locate.go and extent.go find a block: the headings and data rows among sheets, titles and notes.
//  2. key.go finds its columns of dates; asides.go and columns.go decide which others to read, as which assets.
//  3. wide.go and long.go read them into a panel, which stamps.go dates.
//  4. screen.go takes out what the values show to be no asset, and package history does the rest.
//
// A covariance goes from the first step to moments.go, which takes its matrix from matrix.go, pairs.go or triples.go
// and its means from vectors.go.
//
// What headings say is in package lexicon, what values show in package pattern, and how dates are written in package calendar.
// Every guess is recorded for the user. One that could change the result without evidence is a refusal instead,
// and remedy.go tries a setting before it advises it.
package marketfile
