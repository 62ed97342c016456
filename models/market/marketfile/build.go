package marketfile

import (
	"fmt"

	"example.com/qpest.git/internal/fault"
)

// historyBuilder holds the panels of a source while they become one history.
type historyBuilder struct {
	*Source
	*notes
	selection *assetSelection
	panels    []*panel
}

// buildHistory turns panels into returns, and adds to the notes what it guessed and found.
func buildHistory(source *Source, selection *assetSelection, panels []*panel, notes *notes) (*Data, error) {
	r := &historyBuilder{source, notes, selection, panels}
	if len(r.panels) == 0 {
		if _, err := r.selection.order(nil, r.origin()); err != nil {
			return nil, err
		}
		return nil, fault.Input("%s has no column of prices or returns", r.origin())
	}
	if err := r.resolveDateOrder(); err != nil {
		return nil, err
	}
	if err := r.align(); err != nil {
		return nil, err
	}
	kind, err := r.resolveKind()
	if err != nil {
		return nil, err
	}
	h, err := r.join()
	if err != nil {
		return nil, err
	}
	if len(r.Files) > 1 {
		r.stateFirst(fmt.Sprintf("%d files joined", len(r.Files)))
	}
	clear(panels) // which frees their values
	return r.marketOf(h, kind)
}
