package stripesim

import (
	"cmp"
	"slices"
)

const (
	defaultPage = 10
	largestPage = 100
)

type list[T any] struct {
	Object  string `json:"object"`
	Data    []T    `json:"data"`
	HasMore bool   `json:"has_more"`
}

func listOf[T any](data []T) list[T] {
	return list[T]{Object: "list", Data: append([]T{}, data...)}
}

type paging struct {
	Limit         int64  `form:"limit"`
	StartingAfter string `form:"starting_after"`
}

// page returns the next of the elements that keep accepts. The cursor may name one that it does not.
func page[T any](elements []T, p paging, id func(T) string, keep func(T) bool) (list[T], error) {
	result := listOf[T](nil)
	if p.Limit > largestPage {
		return result, invalid("limit", "This value must be less than or equal to %d.", largestPage)
	}
	if p.StartingAfter != "" {
		i := slices.IndexFunc(elements, func(e T) bool { return id(e) == p.StartingAfter })
		if i < 0 {
			return result, noSuch("starting_after", p.StartingAfter)
		}
		elements = elements[i+1:]
	}
	for _, e := range elements {
		if !keep(e) {
			continue
		}
		if result.HasMore = int64(len(result.Data)) == cmp.Or(p.Limit, defaultPage); result.HasMore {
			break
		}
		result.Data = append(result.Data, e)
	}
	return result, nil
}

// newest pages through a type's objects, of one customer if given, from the newest.
func newest[T object](db *store, owner ref, p paging, keep func(T) bool) (any, error) {
	if owner != "" && get[*customer](db, owner) == nil {
		return nil, noSuch("customer", owner)
	}
	objects := all[T](db, owner)
	slices.Reverse(objects)
	return page(objects, p, func(o T) string { return o.head().ID }, keep)
}

// matches applies a filter that may not have been given.
func matches[T comparable](filter *T, value T) bool { return filter == nil || *filter == value }
