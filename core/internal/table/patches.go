package table

// Patches lists the rows after the dead one in few numbers. Each is an earlier row to copy and a count
// of runs, and then for each run its first column, its length and the state that it leads to.
func (t *Table) Patches() []int {
	models := t.models()
	var numbers []int
	for s := Dead + 1; int(s) < t.States(); s++ {
		model := models.best(s)
		runs := differences(nil, t.Row(s), t.Row(model), t.Columns)
		numbers = append(numbers, int(model), len(runs))
		for _, r := range runs {
			numbers = append(numbers, r.first, r.length, int(r.to))
		}
	}
	return numbers
}
