// Package bound states the rules of the error ledger, a file for each line.
//
// A [Rule] is one expression over named symbols. The same expression sizes the circuit, gives the ledger's
// figure and is printed for the reader. Nothing here knows of shares, routes or the search.
// docs/errors.md proves the rules, and docs/least-squares.md those of that route.
package bound
