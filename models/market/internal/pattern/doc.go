// Package pattern tells what a column of numbers is from its values alone, and so in any language:
// a counter, a part of the date, the total of other columns, one asset's high or low, a split or a stale price.
//
// A column holds consecutive rows, with NaN where a value is missing.
package pattern
