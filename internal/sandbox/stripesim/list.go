package stripesim

import (
	"cmp"
	"slices"
)

const (
	defaultLimit = 10
	maxLimit     = 100
)

type list[T any] struct {
	Object  string `json:"object"`
	Data    []T    `json:"data"`
	HasMore bool   `json:"has_more"`
}

func listOf[T any](data []T) list[T] {
	return list[T]{Object: "list", Data: append([]T{}, data...)}
}

type listParams struct {
	Limit         int64  `form:"limit"`
	StartingAfter string `form:"starting_after"`
}

// paginate returns one page of the elements for which keep is true. The starting_after cursor may name
// any element, including one that keep rejects.
func paginate[T any](elements []T, p listParams, id func(T) string, keep func(T) bool) (list[T], error) {
	result := listOf[T](nil)
	if p.Limit > maxLimit {
		return result, invalidRequest("limit", "This value must be less than or equal to %d.", maxLimit)
	}
	if p.StartingAfter != "" {
		i := slices.IndexFunc(elements, func(e T) bool { return id(e) == p.StartingAfter })
		if i < 0 {
			return result, resourceMissing("starting_after", p.StartingAfter)
		}
		elements = elements[i+1:]
	}
	for _, e := range elements {
		if !keep(e) {
			continue
		}
		if int64(len(result.Data)) == cmp.Or(p.Limit, defaultLimit) {
			result.HasMore = true
			break
		}
		result.Data = append(result.Data, e)
	}
	return result, nil
}

// listNewestFirst returns one page of the objects of type T for which keep is true, newest first. If
// customerID is set, it lists only that customer's objects, and an unknown customer is
// resource_missing.
func listNewestFirst[T object](db *store, customerID nullString, p listParams, keep func(T) bool) (any, error) {
	if customerID != "" && findObject[*customer](db, customerID) == nil {
		return nil, resourceMissing("customer", customerID)
	}
	objects := listObjects[T](db, customerID)
	slices.Reverse(objects)
	return paginate(objects, p, func(o T) string { return o.head().ID }, keep)
}

// matches reports whether value passes an optional filter. A nil filter passes every value.
func matches[T comparable](filter *T, value T) bool { return filter == nil || *filter == value }
