package explore

import (
	"iter"
	"slices"
	"time"
)

// Shrink cuts a scenario down for as long as violates holds of the rest, asking at most tries times.
// An error from violates ends it, with the shortest scenario so far.
func Shrink(s Scenario, tries int, violates func(Scenario) (bool, error)) (Scenario, error) {
	tried := map[string]bool{}
	for shrunk := true; shrunk; {
		shrunk = false
		for steps := range simpler(s.Steps) {
			candidate := s
			if candidate.Steps = steps; tried[candidate.String()] {
				continue
			}
			if len(tried) >= tries {
				return s, nil
			}
			tried[candidate.String()] = true
			still, err := violates(candidate)
			if err != nil {
				return s, err
			}
			if still {
				s, shrunk = candidate, true
				break
			}
		}
	}
	return s, nil
}

// simpler lists sequences with fewer or plainer steps, the boldest cuts first.
func simpler(steps []Step) iter.Seq[[]Step] {
	return func(yield func([]Step) bool) {
		for size := len(steps) / 2; size > 0; size /= 2 {
			for to := len(steps); to > 0; to -= size {
				from := max(to-size, 0)
				if !yield(slices.Delete(slices.Clone(steps), from, to)) || (to < len(steps) && !yield(keepingTime(steps, from, to))) {
					return
				}
			}
		}
		for i, step := range steps {
			for _, plain := range plainer(step) {
				if !yield(slices.Replace(slices.Clone(steps), i, i+1, plain)) {
					return
				}
			}
		}
	}
}

// keepingTime leaves steps out, and has the next one wait for them.
func keepingTime(steps []Step, from, to int) []Step {
	rest := slices.Delete(slices.Clone(steps), from, to)
	for _, gone := range steps[from:to] {
		rest[from].Wait = min(rest[from].Wait+gone.Wait, longestWait)
	}
	return rest
}

func plainer(step Step) (all []Step) {
	add := func(change func(*Step)) {
		plain := step
		change(&plain)
		all = append(all, plain)
	}
	for _, wait := range []time.Duration{0, (step.Wait / 2).Truncate(time.Second), step.Wait.Truncate(time.Second)} {
		if wait < step.Wait {
			add(func(s *Step) { s.Wait = wait })
		}
	}
	if step.Together {
		add(func(s *Step) { s.Together = false })
	}
	if step.For > 2*time.Second {
		add(func(s *Step) { s.For = (s.For / 2).Truncate(time.Second) })
	}
	for _, times := range slices.Compact([]int{1, step.Repeat / 2, step.Repeat * 7 / 8, step.Repeat - 1}) {
		if times > 0 && times < step.Repeat {
			add(func(s *Step) { s.Repeat = times })
		}
	}
	for steps := range simpler(step.Steps) {
		add(func(s *Step) { s.Steps = steps })
	}
	if step.Train == ShortTrain || step.Train == LongestTrain {
		add(func(s *Step) { s.Train = LightEngine })
	}
	for i := range step.Press {
		if len(step.Press) > 1 {
			add(func(s *Step) { s.Press = slices.Delete(slices.Clone(s.Press), i, i+1) })
		}
	}
	return all
}
