package fault

import (
	"fmt"
	"runtime/debug"
)

// Panic is a recovered panic, which is a bug in qpest.
type Panic struct {
	Cause string
	// Stack is that of the goroutine that panicked first.
	Stack []byte
}

func (p *Panic) Error() string { return fmt.Sprintf("a bug: %s\n%s", p.Cause, p.Stack) }

// Catch calls work, and returns its error, or a [Panic] if it panics.
func Catch(work func() error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Panic:
			err = cause
		default:
			err = &Panic{fmt.Sprint(cause), debug.Stack()}
		}
	}()
	return work()
}
