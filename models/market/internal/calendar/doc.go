// Package calendar reads dates and times as people write them, and tells how often a history is sampled.
//
// A key is a time as microseconds since 1970, which sorts and subtracts as an integer.
package calendar
