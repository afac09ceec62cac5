package stripesim

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// maxListParam bounds a list parameter's index.
const maxListParam = 100

// apiError is an error in Stripe's shape.
type apiError struct {
	status  int
	Type    string `json:"type"`
	Code    string `json:"code,omitempty"`
	Param   string `json:"param,omitempty"`
	Message string `json:"message"`
}

func (e *apiError) Error() string { return e.Message }

func invalid(param, format string, args ...any) *apiError {
	return &apiError{status: http.StatusBadRequest, Type: "invalid_request_error", Param: param, Message: fmt.Sprintf(format, args...)}
}

func (e *apiError) coded(code string) *apiError {
	e.Code = code
	return e
}

func (e *apiError) withStatus(status int) *apiError {
	e.status = status
	return e
}

func required(param string) *apiError {
	return invalid(param, "Missing required param: %s.", param).coded("parameter_missing")
}

// noSuch is 404 for the id in a path, and 400 for one in a parameter.
func noSuch[ID ~string](param string, id ID) *apiError {
	err := invalid(param, "No such object: '%s'", id).coded("resource_missing")
	if param == "id" {
		err.status = http.StatusNotFound
	}
	return err
}

// find returns the object that a parameter names.
func find[T object, ID ~string](db *store, param string, id ID) (T, error) {
	o, ok := db.objects[string(id)].(T)
	switch {
	case id == "":
		return o, required(param)
	case !ok:
		return o, noSuch(param, id)
	}
	return o, nil
}

// decode fills the struct at target from Stripe's form encoding, such as items[0][price]=x. A field's
// tag is its name, then optionally the only values that it takes. Any other parameter is refused.
func decode(form url.Values, target any) error {
	for key, values := range form {
		path := strings.Split(strings.ReplaceAll(key, "]", ""), "[")
		for _, value := range values {
			if err := assign(reflect.ValueOf(target), path, key, value); err != nil {
				return err
			}
		}
	}
	return nil
}

func assign(v reflect.Value, path []string, key, value string) error {
	switch kind := v.Kind(); {
	case kind == reflect.Pointer:
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		return assign(v.Elem(), path, key, value)
	case len(path) == 0:
		return assignScalar(v, key, value)
	case kind == reflect.Map && len(path) == 1:
		if v.IsNil() {
			v.Set(reflect.MakeMap(v.Type()))
		}
		v.SetMapIndex(reflect.ValueOf(path[0]), reflect.ValueOf(value))
		return nil
	case kind == reflect.Slice:
		i, err := strconv.Atoi(cmp.Or(path[0], strconv.Itoa(v.Len())))
		if err != nil || i < 0 || i >= maxListParam {
			return invalid(key, "Invalid array")
		}
		for v.Len() <= i {
			v.Set(reflect.Append(v, reflect.Zero(v.Type().Elem())))
		}
		return assign(v.Index(i), path[1:], key, value)
	case kind == reflect.Struct:
		for _, field := range reflect.VisibleFields(v.Type()) {
			tag := strings.Split(field.Tag.Get("form"), ",")
			if tag[0] == "" || tag[0] != path[0] {
				continue
			}
			if allowed := tag[1:]; len(allowed) > 0 && !slices.Contains(allowed, value) {
				return invalid(key, "Invalid %s: must be one of %s", key, strings.Join(allowed, ", "))
			}
			return assign(v.FieldByIndex(field.Index), path[1:], key, value)
		}
	}
	return invalid(key, "Received unknown parameter: %s", key).coded("parameter_unknown")
}

func assignScalar(v reflect.Value, key, value string) error {
	switch kind := v.Kind(); {
	case kind == reflect.String:
		v.SetString(value)
	case kind == reflect.Bool && (value == "true" || value == "false"):
		v.SetBool(value == "true")
	case kind == reflect.Int64:
		// An empty value unsets a field.
		n, err := strconv.ParseInt(cmp.Or(value, "0"), 10, 64)
		if err != nil || n < 0 {
			return invalid(key, "Invalid non-negative integer: %s", value).coded("parameter_invalid_integer")
		}
		v.SetInt(n)
	default:
		return invalid(key, "Invalid value for %s", key)
	}
	return nil
}

// none is the parameters of a request that takes none.
type none struct{}

// set stores an optional parameter if it was given.
func set[T any](field, given *T) {
	if given != nil {
		*field = *given
	}
}
