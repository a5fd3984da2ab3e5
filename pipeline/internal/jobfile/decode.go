package jobfile

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"go.yaml.in/yaml/v3"

	"example.com/pipeline/pipeline/internal/fault"
)

// maxValues bounds what aliases can blow a small file up to.
const maxValues = 2_000_000

// A decoder fills a job from the YAML tree. It takes each scalar as text and
// lets the key's type say what it means, so `name: 007` and `prove: off` stay
// as written, and a number may come from a variable.
type decoder struct {
	*File
	overridden []string
	values     int
}

// Decode fills the struct that job points to from the text of a job file. The
// keys in overridden are not read.
func (f *File) Decode(data []byte, job any, overridden ...string) error {
	text, err := jobText(data)
	if err != nil {
		return f.ErrorAt("", err)
	}
	var document, second yaml.Node
	stream := yaml.NewDecoder(strings.NewReader(text))
	if err := stream.Decode(&document); errors.Is(err, io.EOF) {
		return f.ErrorAt("", errors.New("the job file is empty; `pipeline init DIR` writes examples"))
	} else if err != nil {
		return f.syntaxError(text, err)
	}
	if err := stream.Decode(&second); err == nil && !isNull(second.Content[0]) {
		return &fault.JobError{Err: fmt.Errorf("%s:%d: a job file holds one job, but a second one starts here", f.Name, second.Line)}
	} else if err != nil && !errors.Is(err, io.EOF) {
		return f.syntaxError(text, err)
	}
	root := document.Content[0]
	if root.Kind != yaml.MappingNode {
		return f.ErrorAt("", errors.New("this is not a job file, which has keys such as datasets; to solve a graph file, use `pipeline solve`"))
	}
	f.lines = map[string]int{}
	d := decoder{File: f, overridden: overridden}
	return d.value("", root, reflect.ValueOf(job).Elem(), "")
}

var (
	yamlError = regexp.MustCompile(`(?s)^yaml: (?:line (\d+): )?(.*)`)
	bareGlob  = regexp.MustCompile(`(?m)^[ -]*match: +\*`)
)

func (f *File) syntaxError(text string, err error) error {
	if at := bareGlob.FindStringIndex(text); at != nil {
		line := 1 + strings.Count(text[:at[0]], "\n")
		return &fault.JobError{Err: fmt.Errorf(`%s:%d: a glob that starts with * needs quotes, as in match: "*.txt"`, f.Name, line)}
	}
	if parts := yamlError.FindStringSubmatch(err.Error()); parts != nil && parts[1] != "" {
		return &fault.JobError{Err: fmt.Errorf("%s:%s: not valid YAML at or after this line: %s", f.Name, parts[1], parts[2])}
	}
	return f.ErrorAt("", fmt.Errorf("not valid YAML: %s", strings.TrimPrefix(err.Error(), "yaml: ")))
}

func isNull(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.Tag == "!!null" }

func (d *decoder) value(at string, n *yaml.Node, v reflect.Value, tag reflect.StructTag) error {
	if d.values++; d.values > maxValues {
		return d.ErrorAt(at, errors.New("aliases expand to too many values"))
	}
	if n.Kind == yaml.AliasNode {
		n = n.Alias
	}
	switch kind := v.Kind(); {
	case isNull(n) && kind != reflect.Struct:
		return nil
	case kind == reflect.Slice:
		return d.list(at, n, v, tag)
	case isSwitch(v.Type()):
		return d.onOrOff(at, n, v)
	case kind == reflect.Struct || kind == reflect.Map:
		return d.mapping(at, n, v)
	case n.Kind != yaml.ScalarNode:
		return d.ErrorAt(at, errors.New("must be a single value"))
	case strings.Contains(n.Value, "\ufffd"):
		return d.ErrorAt(at, errors.New("is in an unknown encoding; save the file as UTF-8"))
	}
	text, err := expand(n.Value)
	if err == nil && text != "" {
		err = setScalar(v, text, tag)
	} else if err == nil && strings.Contains(n.Value, "${") && !strings.Contains(n.Value, ":-") {
		err = fmt.Errorf("%s is empty", n.Value)
	}
	if err != nil {
		return d.ErrorAt(at, err)
	}
	return nil
}

func isSwitch(t reflect.Type) bool {
	return t.Kind() == reflect.Pointer && t.Elem().Kind() == reflect.Struct
}

func (d *decoder) onOrOff(at string, n *yaml.Node, v reflect.Value) error {
	v.Set(reflect.New(v.Type().Elem()))
	if n.Kind != yaml.ScalarNode {
		return d.mapping(at, n, v.Elem())
	}
	on := false
	err := d.value(at, n, reflect.ValueOf(&on).Elem(), "")
	if !on {
		v.SetZero()
	}
	return err
}

func (d *decoder) list(at string, n *yaml.Node, v reflect.Value, tag reflect.StructTag) error {
	if n.Kind != yaml.SequenceNode || len(n.Content) == 0 && tag.Get("empty") == "" {
		return d.ErrorAt(at, errors.New(`must be a list, with "- " before each entry`))
	}
	v.Set(reflect.MakeSlice(v.Type(), len(n.Content), len(n.Content)))
	for i, item := range n.Content {
		at := fmt.Sprintf("%s[%d]", at, i)
		d.lines[at] = item.Line
		if isNull(item) {
			return d.ErrorAt(at, errors.New("the entry is empty"))
		}
		if err := d.value(at, item, v.Index(i), tag); err != nil {
			return err
		}
	}
	return nil
}

func (d *decoder) mapping(at string, n *yaml.Node, v reflect.Value) error {
	if n.Kind != yaml.MappingNode {
		return d.ErrorAt(at, errors.New(`must have the form "key: value"`))
	}
	var pairs map[string]yaml.Node // with merge keys applied
	if err := n.Decode(&pairs); err != nil {
		return d.ErrorAt(at, errors.New(strings.TrimPrefix(err.Error(), "yaml: unmarshal errors:\n  ")))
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
			return d.ErrorAt(prefix+k.name, errors.New("is required"))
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
	return d.ErrorAt(at, fmt.Errorf("unknown key; did you mean %q?", nearest.name))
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
