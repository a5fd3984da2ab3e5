package jobfile

import (
	"reflect"
	"strings"

	"example.com/pipeline/solve"
)

type object = map[string]any

// Schema returns the JSON Schema of the files that decode into a T.
func Schema[T any]() map[string]any {
	schema := schemaOf(key{StructField: reflect.StructField{Type: reflect.TypeFor[T]()}})
	schema["$schema"], schema["title"] = "http://json-schema.org/draft-07/schema#", "pipeline job"
	return schema
}

func schemaOf(k key) object {
	element := func() key {
		k.Type = k.Type.Elem()
		return k
	}
	switch k.Type.Kind() {
	case reflect.Pointer:
		if isSwitch(k.Type) {
			return object{"anyOf": []object{schemaOf(element()), {"type": "boolean"}, variableSchema()}}
		}
		return schemaOf(element())
	case reflect.Slice:
		if k.Tag.Get("empty") != "" {
			return object{"type": "array", "items": schemaOf(element())}
		}
		return object{"type": "array", "minItems": 1, "items": schemaOf(element())}
	case reflect.Map:
		return object{"type": "object", "additionalProperties": schemaOf(element())}
	case reflect.Struct:
		properties, required := object{}, []string{}
		for _, k := range keysOf(k.Type) {
			property := schemaOf(k)
			property["description"], properties[k.name] = k.Tag.Get("doc"), property
			if k.Tag.Get("required") != "" {
				required = append(required, k.name)
			}
		}
		return object{"type": "object", "properties": properties, "required": required, "additionalProperties": false}
	default:
		return scalarSchema(k)
	}
}

func scalarSchema(k key) object {
	schema := object{}
	switch kind := k.Type.Kind(); {
	case k.Type == reflect.TypeFor[Duration]():
		schema["type"], schema["pattern"] = "string", `^( *[0-9.]+ *(ns|us|µs|ms|s|m|h))+$`
	case k.name == "algorithm":
		schema["enum"] = solve.Algorithms()
	case k.Tag.Get("enum") != "":
		schema["enum"] = strings.Split(k.Tag.Get("enum"), ",")
	case kind == reflect.String:
		return object{"type": []string{"string", "number"}} // such as a column's number, or the name 2024
	case kind == reflect.Bool:
		schema["type"] = "boolean"
	case kind == reflect.Float64:
		schema["type"] = "number"
	default:
		schema["type"] = "integer"
	}
	for tag, keyword := range map[string]string{"min": "minimum", "max": "maximum"} {
		if limit, ok := bound(k.Tag, tag); ok {
			schema[keyword] = limit
		}
	}
	return object{"anyOf": []object{schema, variableSchema()}}
}

func variableSchema() object { return object{"type": "string", "pattern": `\$\{`} }
