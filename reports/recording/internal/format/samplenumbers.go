package format

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/reports/recording/internal/stamp"
)

// findSampleNumbers times the rows of a table without times: by their sample numbers, or else by their count.
func (t *table) findSampleNumbers() (timeSource, error) {
	column := t.chooseColumn(t.Columns.Sample, t.headed(sampleRole))
	if t.Period > 0 {
		t.sampleRate = 1 / t.Period.Seconds()
	}
	if err := t.checkSampleNumbers(column); err != nil {
		return nil, err
	}
	t.Read.Sample, t.Counted, t.TimeBase = t.label(column), column < 0 || t.risesBy(column) == 1, "the count of the rows, times the sample period"
	if column >= 0 {
		t.TimeBase = fmt.Sprintf("the sample numbers in the column %q, times the sample period", t.label(column))
	}
	number := int64(-1)
	return func(cells []string) (_ time.Duration, err error) {
		if number++; column >= 0 {
			number, err = stamp.Count(cellAt(cells, column))
		}
		now := math.Round(float64(number) * 1e9 / t.sampleRate)
		if err != nil || math.Abs(now) > math.MaxInt64/2 {
			return 0, stamp.NotATime(cellAt(cells, column))
		}
		return time.Duration(now), nil
	}, nil
}

func (t *table) checkSampleNumbers(column int) error {
	rising := t.free(func(other int) bool {
		return !t.isSignal(t.names[other]) && t.risesBy(other) != 0 && t.risesBy(other) != 1
	})
	switch {
	case t.Columns.Sample == "" && len(rising) > 0:
		return t.problem(t.headerLine, fmt.Sprintf("no column is headed as the time, and %q may hold times or sample numbers", t.label(rising[0])),
			fmt.Sprintf("write in a channel map columns: {time: %[1]q} with time_unit, or columns: {sample: %[1]q} with sample_period, or else ignore: [%[1]q]", t.label(rising[0])))
	case t.sampleRate > 0:
		return nil
	case column >= 0:
		return t.problem(t.headerLine, fmt.Sprintf("the column %q counts samples, and nothing says how far apart they are", t.label(column)), "give sample_period in a channel map")
	}
	return t.problem(t.headerLine, "there is no column of times", "export the recording with its times, or give sample_period in a channel map if every sample has a row")
}

// risesBy is the greatest step of a column whose first numbers only rise, and zero for any other.
func (t *table) risesBy(column int) (step float64) {
	const fewest = 3
	var numbers []float64
	for _, cells := range t.preview {
		if n, ok := stamp.Roughly(cellAt(cells, column)); ok {
			numbers = append(numbers, n)
		}
	}
	if numbers = slices.Compact(numbers); len(numbers) < fewest || !slices.IsSorted(numbers) {
		return 0
	}
	for i := 1; i < len(numbers); i++ {
		step = max(step, numbers[i]-numbers[i-1])
	}
	return step
}
