// Package crosscheck runs a costed circuit in the exact simulator, and compares what happens with what the models predict.
//
// A [Trial] is costed (trial.go) and run with its imperfections added one at a time (run.go). Its route, a file
// named in routes.go, says what to compare; compare.go says how, and how much each comparison could notice.
// Then come the whole job (job.go), the instances built to come near each bound (probe.go), and the counted circuits.
package crosscheck
