package runner

import (
	"errors"
	"fmt"
	"runtime/debug"

	"example.com/qpest.git/internal/fault"
)

// A bug is a panic that was kept to the point that caused it.
type bug struct {
	cause string
	stack []byte
}

func (b *bug) Error() string { return fmt.Sprintf("a bug: %s\n%s", b.cause, b.stack) }

// contain turns a panic into an error.
func contain(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &bug{fmt.Sprint(cause), debug.Stack()}
		}
	}()
	return work()
}

// reasonFor words an error for the row of a point. It has no stack, so that the bytes of a sweep stay the same.
func reasonFor(err error) string {
	if fault.IsInput(err) {
		return err.Error()
	}
	cause := err.Error()
	if b, ok := errors.AsType[*bug](err); ok {
		cause = b.cause
	}
	return "not estimated, through a fault of qpest and not of the design: " + fault.Brief(cause)
}
