package catalog

import (
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
	"golang.org/x/text/unicode/norm"
)

const (
	// maxNumber is the largest amount that Stripe accepts for a price. Counts have the same
	// maximum.
	maxNumber = 99_999_999
	// maxValues limits how many values are decoded, because nested YAML aliases can expand
	// exponentially.
	maxValues = 200_000
)

// wholeNumberPattern rejects a leading zero, because YAML parsers disagree on whether it means
// octal.
var wholeNumberPattern = regexp.MustCompile(`^(0|[1-9][0-9_]*)$`)

// decoder fills the catalog's types from YAML nodes. Unlike the YAML library's decoder, it
// continues after a mistake, never converts a value silently, and records the line of every value
// so that validation can cite it.
type decoder struct {
	*report
	valueCount int
}

func decode(r *report, root *yaml.Node, c *Catalog) {
	d := decoder{report: r}
	d.decodeValue("the catalog", root.Line, root, reflect.ValueOf(c).Elem(), c)
	if d.valueCount > maxValues {
		r.addAt(root.Line, "the catalog has more than %d values", maxValues)
	}
}

// decodeValue decodes node into v and reports whether it succeeded. If it fails, it records a
// problem that calls the value name, and marks location as invalid.
func (d *decoder) decodeValue(name string, line int, node *yaml.Node, v reflect.Value, location any) bool {
	d.lines[location] = line
	d.valueCount++
	d.order[location] = d.valueCount
	if d.valueCount > maxValues {
		d.invalid[location] = true
		return false
	}
	node = resolveAlias(node)
	expected := d.fill(name, node, v)
	if expected != "" {
		d.addAt(line, "%s must be %s, not %s", name, expected, describe(node))
		d.invalid[location] = true
	}
	return expected == ""
}

// fill sets v from node and returns "". If the node is of the wrong type, it returns a description
// of what was expected, such as "a list".
func (d *decoder) fill(name string, node *yaml.Node, v reflect.Value) (expected string) {
	if text, ok := v.Addr().Interface().(*Text); ok && node.Kind != yaml.MappingNode {
		*text = Text{DefaultLanguage: scalarText(node)}
		return expectedUnless(scalarText(node) != "", "text, or text by language such as {en: Family, fr: Famille}")
	}
	if value, ok := v.Addr().Interface().(*Value); ok {
		return fillValue(scalarText(node), value)
	}
	switch v.Kind() {
	case reflect.Pointer:
		target := reflect.New(v.Type().Elem())
		if t, ok := target.Interface().(interface{ setDefaults() }); ok {
			t.setDefaults()
		}
		expected = d.fill(name, node, target.Elem())
		if expected == "" {
			v.Set(target)
		}
		return expected
	case reflect.Struct, reflect.Map:
		if node.Kind != yaml.MappingNode {
			return "a set of key: value pairs"
		}
		if v.Kind() == reflect.Map {
			d.decodeMap(name, node, v)
		} else {
			d.decodeStruct(node, v)
		}
		return ""
	case reflect.Slice:
		if node.Kind != yaml.SequenceNode {
			return "a list"
		}
		d.decodeList(name, node, v)
		return ""
	default:
		return fillScalar(scalarText(node), v)
	}
}

// fillValue reads the value of an entitlement, which is a boolean or a Limit.
func fillValue(s string, value *Value) (expected string) {
	var on bool
	if value.IsBool = fillScalar(s, reflect.ValueOf(&on).Elem()) == ""; !value.IsBool {
		expected = fillScalar(s, reflect.ValueOf(&value.Limit).Elem())
		return expectedUnless(expected == "", "true, false, "+expected)
	}
	if on {
		value.Limit = 1
	}
	return ""
}

func fillScalar(s string, v reflect.Value) (expected string) {
	switch v.Kind() {
	case reflect.String:
		v.SetString(s)
		return expectedUnless(s != "", "text")
	case reflect.Bool:
		s = strings.ToLower(s)
		v.SetBool(slices.Contains([]string{"true", "yes", "on"}, s))
		return expectedUnless(v.Bool() || slices.Contains([]string{"false", "no", "off"}, s), "true or false")
	default:
	}
	expected = "a whole number from 0 to " + strconv.Itoa(maxNumber)
	switch v.Interface().(type) {
	case Limit:
		if strings.EqualFold(s, "unlimited") {
			v.SetInt(int64(Unlimited))
			return ""
		}
		expected += ` or "unlimited"`
	case int64:
		expected += " in minor units (1900 for 19.00)"
	}
	n, err := strconv.ParseInt(s, 0, 64)
	if err != nil {
		return expected
	}
	if n > maxNumber || !wholeNumberPattern.MatchString(s) {
		return expected
	}
	v.SetInt(n)
	return ""
}

func (d *decoder) decodeStruct(node *yaml.Node, v reflect.Value) {
	d.lines[v.Addr().Interface()] = node.Line
	fields := map[string]reflect.Value{}
	for _, f := range reflect.VisibleFields(v.Type()) {
		if name := f.Tag.Get("yaml"); !f.Anonymous && name != "" && name != "-" {
			fields[name] = v.FieldByIndex(f.Index)
			// A problem with a field that the file omits is reported on the mapping's line.
			d.lines[fields[name].Addr().Interface()] = node.Line
		}
	}
	for _, p := range d.listPairs(node) {
		name := p.key
		if _, ok := fields[name]; !ok {
			known := slices.Sorted(maps.Keys(fields))
			d.addAt(p.line, "%s", DescribeUnknown("field", name, known))
			// The value is decoded into the field that was probably meant, so that the typo causes no
			// further problems.
			name = findClosest(name, known)
			if name == "" || !fields[name].IsZero() {
				continue
			}
		}
		d.decodeValue(name, p.line, p.value, fields[name], fields[name].Addr().Interface())
	}
}

func (d *decoder) decodeMap(name string, node *yaml.Node, v reflect.Value) {
	v.Set(reflect.MakeMap(v.Type()))
	for _, p := range d.listPairs(node) {
		value := reflect.New(v.Type().Elem()).Elem()
		d.decodeValue(name+"."+p.key, p.line, p.value, value, mapEntry{v.Addr().Interface(), p.key})
		v.SetMapIndex(reflect.ValueOf(p.key).Convert(v.Type().Key()), value)
	}
}

func (d *decoder) decodeList(name string, node *yaml.Node, v reflect.Value) {
	v.Set(reflect.MakeSlice(v.Type(), len(node.Content), len(node.Content)))
	n := 0
	for _, child := range node.Content {
		location := v.Index(n).Addr().Interface()
		if d.decodeValue("each of "+name, child.Line, child, v.Index(n), location) {
			n++
		}
		delete(d.invalid, location)
	}
	v.SetLen(n)
}

type pair struct {
	key   string
	line  int
	value *yaml.Node
}

// listPairs returns a mapping's own entries, followed by the entries that the merge key "<<" adds
// and that the mapping does not override.
func (d *decoder) listPairs(node *yaml.Node) []pair {
	var pairs []pair
	firstLine := map[string]int{}
	for queue := []*yaml.Node{node}; len(queue) > 0 && d.valueCount <= maxValues; queue = queue[1:] {
		d.valueCount++
		mapping := resolveAlias(queue[0])
		if mapping.Kind != yaml.MappingNode {
			d.addAt(queue[0].Line, "<< merges key: value pairs, not %s", describe(mapping))
			continue
		}
		for entry := range slices.Chunk(mapping.Content, 2) {
			d.valueCount++
			p := pair{scalarText(resolveAlias(entry[0])), entry[0].Line, entry[1]}
			switch first, seen := firstLine[p.key]; {
			case p.key == "<<" && p.value.Kind == yaml.SequenceNode:
				queue = append(queue, p.value.Content...)
			case p.key == "<<":
				queue = append(queue, p.value)
			case !seen:
				firstLine[p.key] = p.line
				pairs = append(pairs, p)
			case queue[0] == node:
				d.addAt(p.line, "%q is already set on line %d", p.key, first)
			}
		}
	}
	return pairs
}

func resolveAlias(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func isNull(node *yaml.Node) bool { return node.ShortTag() == "!!null" }

// scalarText returns the node's trimmed text, or "" if the node is null, a list or a mapping.
func scalarText(node *yaml.Node) string {
	if isNull(node) {
		return ""
	}
	return norm.NFC.String(strings.TrimSpace(node.Value))
}

func describe(node *yaml.Node) string {
	switch {
	case node.Kind == yaml.MappingNode:
		return "key: value pairs"
	case node.Kind == yaml.SequenceNode:
		return "a list"
	case scalarText(node) == "":
		return "empty"
	}
	return strconv.Quote(node.Value)
}

func expectedUnless(ok bool, expected string) string {
	if ok {
		return ""
	}
	return expected
}
