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
	"unicode/utf8"
)

// maxListParam is the largest number of elements that a list parameter can have.
const maxListParam = 100

// apiError is an error in the format of Stripe's API, with the HTTP status to send it with.
type apiError struct {
	status      int
	Type        string `json:"type"`
	Code        string `json:"code,omitempty"`
	DeclineCode string `json:"decline_code,omitempty"`
	Param       string `json:"param,omitempty"`
	Message     string `json:"message"`
}

func (e *apiError) Error() string { return e.Message }

func invalidRequest(param, format string, args ...any) *apiError {
	return &apiError{status: http.StatusBadRequest, Type: "invalid_request_error", Param: param, Message: fmt.Sprintf(format, args...)}
}

func (e *apiError) withCode(code string) *apiError {
	e.Code = code
	return e
}

func (e *apiError) withStatus(status int) *apiError {
	e.status = status
	return e
}

func missingParam(param string) *apiError {
	return invalidRequest(param, "Missing required param: %s.", param).withCode("parameter_missing")
}

func unknownParam(param string) *apiError {
	return invalidRequest(param, "Received unknown parameter: %s", param).withCode("parameter_unknown")
}

func invalidInteger(param, value string) *apiError {
	return invalidRequest(param, "Invalid non-negative integer: %s", value).withCode("parameter_invalid_integer")
}

// resourceMissing returns Stripe's error for an unknown id. Its status is 404 if the id came from the
// path, which the param "id" stands for, and otherwise 400.
func resourceMissing[ID ~string](param string, id ID) *apiError {
	err := invalidRequest(param, "No such object: '%s'", id).withCode("resource_missing")
	if param == "id" {
		err.status = http.StatusNotFound
	}
	return err
}

// getObject returns the object of type T whose id was given in the named parameter. The error is
// parameter_missing if id is empty, and resource_missing if there is no such object.
func getObject[T object, ID ~string](db *store, param string, id ID) (T, error) {
	o, ok := db.objects[string(id)].(T)
	switch {
	case id == "":
		return o, missingParam(param)
	case !ok:
		return o, resourceMissing(param, id)
	}
	return o, nil
}

// decodeParams fills the struct at target from Stripe's form encoding, such as items[0][price]=x. A
// field's form tag holds the parameter's name, optionally followed by the only values that it allows.
// An unknown parameter or an invalid value is an invalid_request_error.
func decodeParams(form url.Values, target any) error {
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

// assign stores value in the part of v that path leads to. key is the parameter's full name, for error
// messages.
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
		if err := checkMetadataEntry(key, path[0], value); err != nil {
			return err
		}
		if v.IsNil() {
			v.Set(reflect.MakeMap(v.Type()))
		}
		v.SetMapIndex(reflect.ValueOf(path[0]), reflect.ValueOf(value))
		return nil
	case kind == reflect.Slice:
		// An empty index, as in name[]=x, appends to the list.
		i, err := strconv.Atoi(cmp.Or(path[0], strconv.Itoa(v.Len())))
		if err != nil {
			return invalidRequest(key, "Invalid array")
		}
		if i < 0 || i >= maxListParam {
			return invalidRequest(key, "Invalid array")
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
				return invalidRequest(key, "Invalid %s: must be one of %s", key, strings.Join(allowed, ", "))
			}
			return assign(v.FieldByIndex(field.Index), path[1:], key, value)
		}
	}
	return unknownParam(key)
}

// checkMetadataEntry applies Stripe's limits to one entry of metadata, which is the only map that a request has.
func checkMetadataEntry(param, key, value string) error {
	const maxKey, maxValue = 40, 500
	if utf8.RuneCountInString(key) > maxKey || utf8.RuneCountInString(value) > maxValue {
		return invalidRequest(param, "A metadata key can have up to %d characters, and a value up to %d.", maxKey, maxValue)
	}
	return nil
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
		if err != nil {
			return invalidInteger(key, value)
		}
		if n < 0 && v.Type() != reflect.TypeFor[signedAmount]() {
			return invalidInteger(key, value)
		}
		v.SetInt(n)
	case kind == reflect.Float64:
		n, err := strconv.ParseFloat(value, 64)
		if err != nil {
			return invalidRequest(key, "Invalid decimal: %s", value)
		}
		v.SetFloat(n)
	case kind == reflect.Struct && value == "":
		v.SetZero()
	case kind == reflect.Slice && value == "":
		v.Set(reflect.MakeSlice(v.Type(), 0, 0))
	default:
		return invalidRequest(key, "Invalid value for %s", key)
	}
	return nil
}

// noParams is the parameter type of an endpoint that accepts no parameters.
type noParams struct{}

// setIfGiven copies an optional parameter into field, unless the request left it out.
func setIfGiven[T any](field, given *T) {
	if given != nil {
		*field = *given
	}
}
