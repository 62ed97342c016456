package fault

import (
	"errors"
	"io"
	"testing"
)

func TestCatchPassesAnErrorOnAndReturnsAPanic(t *testing.T) {
	if err := Catch(func() error { return io.EOF }); !errors.Is(err, io.EOF) {
		t.Errorf("an error comes back as %v", err)
	}
	err := Catch(func() error { panic("out of range") })
	if p, ok := errors.AsType[*Panic](err); !ok || p.Cause != "out of range" || IsInput(err) {
		t.Errorf("a panic comes back as %v", err)
	}
}
