// Package marketfile turns users' files into a history of returns, or into moments. It is the body of market.Load.
//
// A file passes through these steps:
//
//  1. locate.go and extent.go find a block: the headings and data rows among titles, notes and other tables.
//  2. key.go finds its column of dates; columns.go and names.go decide which columns to read, as which assets.
//  3. wide.go and long.go read them into a panel, a matrix in the file's own row order.
//  4. kind.go decides whether the numbers are prices or returns, and in what unit.
//  5. timeline.go and join.go put the panels of all files on one axis of time.
//  6. periods.go keeps the complete periods, and checks.go warns of what looks wrong.
//
// A block of means and covariances goes from the first step to moments.go.
// Every guess is recorded for the user; one that could change the result without evidence is an error instead.
package marketfile
