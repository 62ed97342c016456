package runner

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
)

// gather returns the parts in order, or an error that lists all that is wrong with the set.
func gather(paths []string) ([]*part, error) {
	var found []*part
	var faults []string
	for _, path := range paths {
		switch p, err := inspect(path); {
		case fault.IsInput(err):
			faults = append(faults, err.Error())
		case err != nil:
			return nil, err
		case p != nil:
			found = append(found, p)
		}
	}
	if len(found) == 0 {
		return nil, fault.Input("cannot merge: %s", cmp.Or(strings.Join(faults, "\n  "), "none of the files holds a row"))
	}
	model := commonest(found)
	byIndex := map[int]*part{}
	var parts []*part
	for _, p := range found {
		if differs := p.difference(model); differs != "" {
			faults = append(faults, fmt.Sprintf("%s (shard %s) is foreign: it differs from %s in %s", p.path, p.Shard, model.path, differs))
		} else if earlier := byIndex[p.Shard.Index]; earlier != nil {
			faults = append(faults, fmt.Sprintf("shard %s is repeated, in %s and %s", p.Shard, earlier.path, p.path))
		} else {
			byIndex[p.Shard.Index], parts = p, append(parts, p)
		}
	}
	faults = append(faults, missing(model, byIndex)...)
	if len(faults) > 0 {
		return nil, fault.Input("cannot merge:\n  %s", strings.Join(faults, "\n  "))
	}
	slices.SortFunc(parts, func(a, b *part) int { return a.Shard.Index - b.Shard.Index })
	return parts, nil
}

func (p *part) difference(other *part) string {
	if differs := p.Identity.difference(other.Identity); differs != "" || p.Shard.Count == other.Shard.Count && p.Points == other.Points {
		return differs
	}
	return "the number of shards"
}

// commonest returns a part of the sweep that most of them belong to, so that the odd one out is the one called foreign.
func commonest(parts []*part) *part {
	type sweepKey struct {
		identity
		shards int
	}
	keyOf := func(p *part) sweepKey {
		key := sweepKey{p.Identity, p.Shard.Count}
		if key.Models != "" {
			key.Version = ""
		}
		return key
	}
	votes := map[sweepKey]int{}
	for _, p := range parts {
		votes[keyOf(p)]++
	}
	return slices.MaxFunc(parts, func(a, b *part) int { return votes[keyOf(a)] - votes[keyOf(b)] })
}

// missing names the absent shards, in runs. Those that hold no points need not be there.
func missing(model *part, present map[int]*part) []string {
	var faults []string
	count := model.Shard.Count
	needed := min(count, model.Points)
	for index := 1; index <= needed; index++ {
		first := index
		for index <= needed && present[index] == nil {
			index++
		}
		const listed = 5
		if index-first > listed {
			faults = append(faults, fmt.Sprintf("shards %d/%d to %d/%d are missing", first, count, index-1, count))
			continue
		}
		for absent := first; absent < index; absent++ {
			faults = append(faults, fmt.Sprintf("shard %d/%d is missing", absent, count))
		}
	}
	return faults
}
