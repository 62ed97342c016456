// Package scenarios turns TOML into validated studies.
//
// A scenario is a base study, optionally with named cases that each change some of its keys, and a sweep
// whose axes multiply them into a grid. [Load] checks every value of every point before it returns, and
// its errors name the file, the line and the cause. [Scenario.At] then gives the study of any point
// without allocating, from any number of goroutines.
//
// Points are numbered from 0. The case changes slowest, then the axes in the order of the file.
// A value of a case replaces that of the base, and an override replaces both.
//
// One table of keys, which package estimate shares, drives parsing, validation, sweeps, [Scenario.Settings], [Template] and the manual's reference.
package scenarios
