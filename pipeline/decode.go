package pipeline

import (
	"encoding"
	"errors"
	"fmt"
	"io"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
	"go.yaml.in/yaml/v3"
)

// maxValues bounds what aliases can blow a small file up to.
const maxValues = 2_000_000

// A decoder fills a job from the YAML tree. It takes each scalar as text and
// lets the key's type say what it means, so `name: 007` and `prove: off` stay
// as written, and a number may come from a variable.
type decoder struct {
	*job
	overridden []string
	values     int
}

func (j *job) decode(data []byte, overridden []string) error {
	text, err := jobText(data)
	if err != nil {
		return j.errorAt("", err)
	}
	var document, second yaml.Node
	stream := yaml.NewDecoder(strings.NewReader(text))
	if err := stream.Decode(&document); errors.Is(err, io.EOF) {
		return j.errorAt("", errors.New("the job file is empty; `pipeline init DIR` writes examples"))
	} else if err != nil {
		return j.syntaxError(text, err)
	}
	if err := stream.Decode(&second); err == nil && !isNull(second.Content[0]) {
		return &JobError{fmt.Errorf("%s:%d: a job file holds one job, but a second one starts here", j.file, second.Line)}
	} else if err != nil && !errors.Is(err, io.EOF) {
		return j.syntaxError(text, err)
	}
	root := document.Content[0]
	if root.Kind != yaml.MappingNode {
		return j.errorAt("", errors.New("this is not a job file, which has keys such as datasets; to solve a graph file, use `pipeline solve`"))
	}
	d := decoder{job: j, overridden: overridden}
	return d.value("", root, reflect.ValueOf(j).Elem(), "")
}

var (
	yamlError = regexp.MustCompile(`(?s)^yaml: (?:line (\d+): )?(.*)`)
	bareGlob  = regexp.MustCompile(`(?m)^[ -]*match: +\*`)
)

func (j *job) syntaxError(text string, err error) error {
	if at := bareGlob.FindStringIndex(text); at != nil {
		line := 1 + strings.Count(text[:at[0]], "\n")
		return &JobError{fmt.Errorf(`%s:%d: a glob that starts with * needs quotes, as in match: "*.txt"`, j.file, line)}
	}
	if parts := yamlError.FindStringSubmatch(err.Error()); parts != nil && parts[1] != "" {
		return &JobError{fmt.Errorf("%s:%s: not valid YAML at or after this line: %s", j.file, parts[1], parts[2])}
	}
	return j.errorAt("", fmt.Errorf("not valid YAML: %s", strings.TrimPrefix(err.Error(), "yaml: ")))
}

func isNull(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.Tag == "!!null" }

func (d *decoder) value(at string, n *yaml.Node, v reflect.Value, tag reflect.StructTag) error {
	if d.values++; d.values > maxValues {
		return d.errorAt(at, errors.New("aliases expand to too many values"))
	}
	if n.Kind == yaml.AliasNode {
		n = n.Alias
	}
	switch kind := v.Kind(); {
	case isNull(n) && kind != reflect.Struct:
		return nil
	case kind == reflect.Slice:
		return d.list(at, n, v, tag)
	case kind == reflect.Struct || kind == reflect.Map:
		return d.mapping(at, n, v)
	case n.Kind != yaml.ScalarNode:
		return d.errorAt(at, errors.New("must be a single value"))
	case strings.Contains(n.Value, "\ufffd"):
		return d.errorAt(at, errors.New("is in an unknown encoding; save the file as UTF-8"))
	}
	text, err := expand(n.Value)
	if err == nil && text != "" {
		err = setScalar(v, text, tag)
	} else if err == nil && strings.Contains(n.Value, "${") && !strings.Contains(n.Value, ":-") {
		err = fmt.Errorf("%s is empty", n.Value)
	}
	if err != nil {
		return d.errorAt(at, err)
	}
	return nil
}

func (d *decoder) list(at string, n *yaml.Node, v reflect.Value, tag reflect.StructTag) error {
	if n.Kind != yaml.SequenceNode || len(n.Content) == 0 {
		return d.errorAt(at, errors.New(`must be a list, with "- " before each entry`))
	}
	v.Set(reflect.MakeSlice(v.Type(), len(n.Content), len(n.Content)))
	for i, item := range n.Content {
		at := fmt.Sprintf("%s[%d]", at, i)
		d.lines[at] = item.Line
		if isNull(item) {
			return d.errorAt(at, errors.New("the entry is empty"))
		}
		if err := d.value(at, item, v.Index(i), tag); err != nil {
			return err
		}
	}
	return nil
}

func (d *decoder) mapping(at string, n *yaml.Node, v reflect.Value) error {
	if n.Kind != yaml.MappingNode {
		return d.errorAt(at, errors.New(`must have the form "key: value"`))
	}
	var pairs map[string]yaml.Node // with merge keys applied
	if err := n.Decode(&pairs); err != nil {
		return d.errorAt(at, errors.New(strings.TrimPrefix(err.Error(), "yaml: unmarshal errors:\n  ")))
	}
	prefix := strings.TrimPrefix(at+".", ".")
	names := make([]string, 0, len(pairs))
	for name, value := range pairs {
		names, d.lines[prefix+name] = append(names, name), value.Line
	}
	for i := 0; i < len(n.Content); i += 2 {
		d.lines[prefix+n.Content[i].Value] = n.Content[i].Line
	}
	slices.Sort(names)
	slices.SortStableFunc(names, func(a, b string) int { return d.lines[prefix+a] - d.lines[prefix+b] })
	for _, name := range names {
		if err := d.pair(prefix+name, name, new(pairs[name]), v); err != nil {
			return err
		}
	}
	for _, k := range keysOf(v.Type()) {
		if k.Tag.Get("required") != "" && v.FieldByIndex(k.Index).IsZero() {
			return d.errorAt(prefix+k.name, errors.New("is required"))
		}
	}
	return nil
}

func (d *decoder) pair(at, name string, n *yaml.Node, v reflect.Value) error {
	if slices.Contains(d.overridden, at) {
		return nil
	}
	if v.Kind() == reflect.Map {
		if v.IsNil() {
			v.Set(reflect.MakeMap(v.Type()))
		}
		element := reflect.New(v.Type().Elem()).Elem()
		err := d.value(at, n, element, "")
		v.SetMapIndex(reflect.ValueOf(name), element)
		return err
	}
	keys := keysOf(v.Type())
	if i := slices.IndexFunc(keys, func(k key) bool { return k.name == name }); i >= 0 {
		return d.value(at, n, v.FieldByIndex(keys[i].Index), keys[i].Tag)
	}
	distance := func(k key) int { return levenshtein.ComputeDistance(strings.ToLower(name), k.name) }
	nearest := slices.MinFunc(keys, func(a, b key) int { return distance(a) - distance(b) })
	return d.errorAt(at, fmt.Errorf("unknown key; did you mean %q?", nearest.name))
}

// A key is a field that a job file can set.
type key struct {
	reflect.StructField
	name string
}

func keysOf(t reflect.Type) (keys []key) {
	if t.Kind() != reflect.Struct {
		return nil
	}
	for _, field := range reflect.VisibleFields(t) {
		if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" {
			keys = append(keys, key{field, name})
		}
	}
	return keys
}

var truths = map[string]bool{"true": true, "yes": true, "on": true, "false": false, "no": false, "off": false}

func setScalar(v reflect.Value, text string, tag reflect.StructTag) error {
	if v.Kind() == reflect.Pointer {
		v.Set(reflect.New(v.Type().Elem()))
		v = v.Elem()
	}
	if u, ok := v.Addr().Interface().(encoding.TextUnmarshaler); ok {
		return u.UnmarshalText([]byte(text))
	}
	switch v.Kind() {
	case reflect.Bool:
		truth, ok := truths[strings.ToLower(text)]
		if !ok {
			return fmt.Errorf("must be true or false, not %q", text)
		}
		v.SetBool(truth)
	case reflect.String:
		if choices := tag.Get("enum"); choices != "" && !slices.Contains(strings.Split(choices, ","), text) {
			return fmt.Errorf("must be %s, not %q", strings.ReplaceAll(choices, ",", " or "), text)
		}
		v.SetString(text)
	default:
		return setNumber(v, strings.TrimSpace(text), tag)
	}
	return nil
}

// thousands is a whole number as much of Europe writes it, and not 1.0.
var thousands = regexp.MustCompile(`^\d{1,3}\.000$`)

func setNumber(v reflect.Value, text string, tag reflect.StructTag) error {
	digits := strings.ReplaceAll(text, "_", "")
	number, err := strconv.ParseFloat(digits, 64)
	if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return fmt.Errorf("must be a number such as 1000000 or 0.25, not %q", text)
	}
	if least, ok := bound(tag, "min"); ok && number < least {
		return fmt.Errorf("must be at least %s, not %s", tag.Get("min"), text)
	}
	if most, ok := bound(tag, "max"); ok && number > most {
		return fmt.Errorf("must be at most %s, not %s", tag.Get("max"), text)
	}
	if v.CanFloat() {
		v.SetFloat(number)
		return nil
	}
	whole, err := strconv.ParseInt(digits, 10, 64)
	if err != nil { // 1e6 is welcome, where it is exact
		if whole = int64(number); float64(whole) != number || math.Abs(number) > 1<<53 || thousands.MatchString(text) {
			return fmt.Errorf("must be a whole number of at most 18 digits, not %s", text)
		}
	}
	v.SetInt(whole)
	return nil
}

func bound(tag reflect.StructTag, name string) (float64, bool) {
	limit, err := strconv.ParseFloat(tag.Get(name), 64)
	return limit, err == nil
}
