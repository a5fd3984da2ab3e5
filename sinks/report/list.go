package report

// A list holds the first Rows of Total.
type list[T any] struct {
	Rows  []T
	Total int
	top   top[T]
}

func (l *list[T]) finish() { l.Rows, l.Total = l.top.sorted(), l.top.seen }

func (l *list[T]) trim(rows int) { l.Rows = l.Rows[:min(len(l.Rows), rows)] }

// rowsThatFit returns how many rows of each list fit into a budget, given the
// size of every row. It is at least one.
func rowsThatFit(sizes [][]int, budget int) int {
	for rows := 0; ; rows++ {
		ended := true
		for _, list := range sizes {
			if rows < len(list) {
				budget, ended = budget-list[rows], false
			}
		}
		if ended || budget < 0 {
			return max(rows, 1)
		}
	}
}
