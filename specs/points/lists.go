package points

import (
	"github.com/sbvhil/sbvhil/harness/site"
)

// such keeps the elements that are so.
func such[T any](elements []T, so func(T) bool) []T {
	return pick(elements, func(element T) T { return element }, so)
}

// pick looks up each name, and keeps the elements that are so.
func pick[ID, T any](names []ID, lookUp func(ID) T, so func(T) bool) (kept []T) {
	for _, name := range names {
		if element := lookUp(name); so(element) {
			kept = append(kept, element)
		}
	}
	return kept
}

// where lists the names of the elements that are so, in order.
func where[ID ~string, V any](elements map[ID]V, so func(V) bool) []ID {
	return such(site.InOrder(elements), func(id ID) bool { return so(elements[id]) })
}

func collect[E, T any](elements []E, of func(E) T) []T {
	all := make([]T, len(elements))
	for i, element := range elements {
		all[i] = of(element)
	}
	return all
}

func first[T any](all []T) []T { return all[:min(1, len(all))] }

func firstAndLast[T any](all []T) []T {
	if len(all) <= 2 {
		return all
	}
	return []T{all[0], all[len(all)-1]}
}
