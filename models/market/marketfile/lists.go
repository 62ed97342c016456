package marketfile

// upTo lists the numbers below n.
func upTo(n int) []int { return positions(n, func(int) bool { return true }) }

// positions lists the numbers below n that pass a test.
func positions(n int, test func(i int) bool) (passed []int) {
	for i := range n {
		if test(i) {
			passed = append(passed, i)
		}
	}
	return passed
}

// pick copies the items at some positions, in that order.
func pick[T any](items []T, positions []int) []T {
	return mapped(positions, func(i int) T { return items[i] })
}

// mapped applies a function to each item.
func mapped[From, To any](items []From, f func(From) To) []To {
	results := make([]To, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// filled counts the cells that are not empty.
func filled(cells []string) (n int) {
	for _, cell := range cells {
		n += oneIf(cell != "")
	}
	return n
}

// unique lists the different items that are not empty, in the order in which they first appear.
func unique(items []string) (different []string) {
	seen := map[string]bool{"": true}
	for _, item := range items {
		if !seen[item] {
			seen[item], different = true, append(different, item)
		}
	}
	return different
}

func distinct(items []string) int { return len(unique(items)) }

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
