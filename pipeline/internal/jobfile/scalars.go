package jobfile

import (
	"encoding"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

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

// A Duration is written as text with a unit, such as "10s".
type Duration time.Duration

// MarshalText implements encoding.TextMarshaler.
func (d Duration) MarshalText() ([]byte, error) { return []byte(time.Duration(d).String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (d *Duration) UnmarshalText(text []byte) error {
	parsed, err := time.ParseDuration(strings.ReplaceAll(string(text), " ", ""))
	if err != nil || parsed <= 0 {
		return fmt.Errorf("must be a positive time with a unit, such as 500ms, 10s or 15m, not %q", text)
	}
	*d = Duration(parsed)
	return nil
}
