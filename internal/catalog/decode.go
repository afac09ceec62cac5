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
	// maxNumber is the largest amount that Stripe takes for a price. Counts share it.
	maxNumber = 99_999_999
	// maxValues bounds the work that aliases of aliases can ask for.
	maxValues = 200_000
)

// digits has no leading zero, which YAML parsers disagree about.
var digits = regexp.MustCompile(`^(0|[1-9][0-9_]*)$`)

// decoder fills the catalog's types from YAML nodes. Unlike the library's own, it goes on after a
// mistake, converts nothing silently and notes the line of every value for the rules to cite.
type decoder struct {
	*report
	values int
}

func decode(r *report, root *yaml.Node, c *Catalog) {
	d := decoder{report: r}
	d.value("the catalog", root.Line, root, reflect.ValueOf(c).Elem(), c)
	if d.values > maxValues {
		r.addAt(root.Line, "the catalog has more than %d values", maxValues)
	}
}

// value decodes the node called name into v, and reports whether it could.
func (d *decoder) value(name string, line int, node *yaml.Node, v reflect.Value, place any) bool {
	d.lines[place] = line
	if d.values++; d.values > maxValues {
		d.unread[place] = true
		return false
	}
	node = resolve(node)
	wanted := d.fill(name, node, v)
	if wanted != "" {
		d.addAt(line, "%s must be %s, not %s", name, wanted, describe(node))
		d.unread[place] = true
	}
	return wanted == ""
}

// fill sets v from the node, or returns what the node should have been.
func (d *decoder) fill(name string, node *yaml.Node, v reflect.Value) (wanted string) {
	if text, ok := v.Addr().Interface().(*Text); ok && node.Kind != yaml.MappingNode {
		*text = Text{DefaultLanguage: scalar(node)}
		return unless(scalar(node) != "", "text, or text by language such as {en: Family, fr: Famille}")
	}
	switch v.Kind() {
	case reflect.Pointer:
		target := reflect.New(v.Type().Elem())
		if t, ok := target.Interface().(interface{ setDefaults() }); ok {
			t.setDefaults()
		}
		if wanted = d.fill(name, node, target.Elem()); wanted == "" {
			v.Set(target)
		}
		return wanted
	case reflect.Struct, reflect.Map:
		if node.Kind != yaml.MappingNode {
			return "a set of key: value pairs"
		}
		if v.Kind() == reflect.Map {
			d.entries(name, node, v)
		} else {
			d.fields(node, v)
		}
		return ""
	case reflect.Slice:
		if node.Kind != yaml.SequenceNode {
			return "a list"
		}
		d.list(name, node, v)
		return ""
	default:
		return fillScalar(scalar(node), v)
	}
}

func fillScalar(s string, v reflect.Value) (wanted string) {
	switch v.Kind() {
	case reflect.String:
		v.SetString(s)
		return unless(s != "", "text")
	case reflect.Bool:
		s = strings.ToLower(s)
		v.SetBool(slices.Contains([]string{"true", "yes", "on"}, s))
		return unless(v.Bool() || slices.Contains([]string{"false", "no", "off"}, s), "true or false")
	default:
	}
	wanted = "a whole number from 0 to " + strconv.Itoa(maxNumber)
	switch v.Interface().(type) {
	case Limit:
		if strings.EqualFold(s, "unlimited") {
			v.SetInt(int64(Unlimited))
			return ""
		}
		wanted += ` or "unlimited"`
	case int64:
		wanted += " in minor units (1900 for 19.00)"
	}
	n, err := strconv.ParseInt(s, 0, 64)
	if err != nil || n > maxNumber || !digits.MatchString(s) {
		return wanted
	}
	v.SetInt(n)
	return ""
}

func (d *decoder) fields(node *yaml.Node, v reflect.Value) {
	d.lines[v.Addr().Interface()] = node.Line
	fields := map[string]reflect.Value{}
	for _, f := range reflect.VisibleFields(v.Type()) {
		if name := f.Tag.Get("yaml"); !f.Anonymous && name != "" && name != "-" {
			fields[name] = v.FieldByIndex(f.Index)
			d.lines[fields[name].Addr().Interface()] = node.Line // where it is missing, if it is
		}
	}
	for _, p := range d.pairs(node) {
		name := p.key
		if _, ok := fields[name]; !ok {
			known := slices.Sorted(maps.Keys(fields))
			d.addAt(p.line, "%s", Unknown("field", name, known))
			// Reading it as what was meant keeps the typo from causing further problems.
			if name = closest(name, known); name == "" || !fields[name].IsZero() {
				continue
			}
		}
		d.value(name, p.line, p.value, fields[name], fields[name].Addr().Interface())
	}
}

func (d *decoder) entries(name string, node *yaml.Node, v reflect.Value) {
	v.Set(reflect.MakeMap(v.Type()))
	for _, p := range d.pairs(node) {
		value := reflect.New(v.Type().Elem()).Elem()
		d.value(name+"."+p.key, p.line, p.value, value, item{v.Addr().Interface(), p.key})
		v.SetMapIndex(reflect.ValueOf(p.key).Convert(v.Type().Key()), value)
	}
}

func (d *decoder) list(name string, node *yaml.Node, v reflect.Value) {
	v.Set(reflect.MakeSlice(v.Type(), len(node.Content), len(node.Content)))
	n := 0
	for _, child := range node.Content {
		place := v.Index(n).Addr().Interface()
		if d.value("each of "+name, child.Line, child, v.Index(n), place) {
			n++
		}
		delete(d.unread, place)
	}
	v.SetLen(n)
}

type pair struct {
	key   string
	line  int
	value *yaml.Node
}

// pairs lists a mapping's own entries, then those that "<<" merges in and that it does not override.
func (d *decoder) pairs(node *yaml.Node) []pair {
	var pairs []pair
	firstLine := map[string]int{}
	for queue := []*yaml.Node{node}; len(queue) > 0 && d.values <= maxValues; queue = queue[1:] {
		d.values++
		mapping := resolve(queue[0])
		if mapping.Kind != yaml.MappingNode {
			d.addAt(queue[0].Line, "<< merges key: value pairs, not %s", describe(mapping))
			continue
		}
		for entry := range slices.Chunk(mapping.Content, 2) {
			d.values++
			p := pair{scalar(resolve(entry[0])), entry[0].Line, entry[1]}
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

func resolve(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func isNull(node *yaml.Node) bool { return node.ShortTag() == "!!null" }

// scalar returns the node's text, or "" if it is null, a list or a mapping.
func scalar(node *yaml.Node) string {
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
	case scalar(node) == "":
		return "empty"
	}
	return strconv.Quote(node.Value)
}

func unless(ok bool, wanted string) string {
	if ok {
		return ""
	}
	return wanted
}
