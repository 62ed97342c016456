package runner

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
)

// orderedParts returns the parts in order, or an error that lists all that is wrong with the set.
func orderedParts(paths []string) ([]*part, error) {
	var found []*part
	var problems []string
	for _, path := range paths {
		switch p, err := readPart(path); {
		case fault.IsInput(err):
			problems = append(problems, err.Error())
		case err != nil:
			return nil, err
		case p != nil:
			found = append(found, p)
		}
	}
	if len(found) == 0 {
		return nil, fault.Input("cannot merge: %s", cmp.Or(strings.Join(problems, "\n  "), "none of the files holds a row"))
	}
	reference := mostCommon(found)
	byIndex := map[int]*part{}
	var parts []*part
	for _, p := range found {
		if differs := p.difference(reference); differs != "" {
			problems = append(problems, fmt.Sprintf("%s (shard %s) is foreign: it differs from %s in %s", p.path, p.Shard, reference.path, differs))
		} else if earlier := byIndex[p.Shard.Index]; earlier != nil {
			problems = append(problems, fmt.Sprintf("shard %s is repeated, in %s and %s", p.Shard, earlier.path, p.path))
		} else {
			byIndex[p.Shard.Index], parts = p, append(parts, p)
		}
	}
	problems = append(problems, missingShards(reference, byIndex)...)
	if len(problems) > 0 {
		return nil, fault.Input("cannot merge:\n  %s", strings.Join(problems, "\n  "))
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

// mostCommon returns a part of the sweep that most of them belong to, so that the odd one out is the one reported as foreign.
func mostCommon(parts []*part) *part {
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

// missingShards names the absent shards, a long series of them as a range. Those that hold no points need not be there.
func missingShards(reference *part, present map[int]*part) []string {
	var problems []string
	count := reference.Shard.Count
	needed := min(count, reference.Points)
	for index := 1; index <= needed; index++ {
		first := index
		for index <= needed && present[index] == nil {
			index++
		}
		const listed = 5
		if index-first > listed {
			problems = append(problems, fmt.Sprintf("shards %d/%d to %d/%d are missing", first, count, index-1, count))
			continue
		}
		for absent := first; absent < index; absent++ {
			problems = append(problems, fmt.Sprintf("shard %d/%d is missing", absent, count))
		}
	}
	return problems
}
