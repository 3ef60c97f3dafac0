package jsonform

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/openisi/isi/actors/internal/yamlfile"
)

// Schema is a schema object of OpenAPI 3.0.
type Schema struct {
	Ref         string            `json:"$ref,omitempty"`
	Type        string            `json:"type,omitempty"`
	Format      string            `json:"format,omitempty"`
	Description string            `json:"description,omitempty"`
	Pattern     string            `json:"pattern,omitempty"`
	Example     string            `json:"example,omitempty"`
	Enum        []string          `json:"enum,omitempty"`
	Minimum     *int              `json:"minimum,omitempty"`
	Maximum     *int              `json:"maximum,omitempty"`
	Items       *Schema           `json:"items,omitempty"`
	Required    []string          `json:"required,omitempty"`
	Properties  map[string]Schema `json:"properties,omitempty"`
	Additional  *bool             `json:"additionalProperties,omitempty"`
	AnyOf       []Schema          `json:"anyOf,omitempty"`
	OneOf       []Schema          `json:"oneOf,omitempty"`
}

// Catalogue collects the named schemas that others refer to.
type Catalogue struct {
	Schemas map[string]Schema
	types   map[string]reflect.Type
}

// NewCatalogue returns an empty catalogue.
func NewCatalogue() *Catalogue {
	return &Catalogue{Schemas: map[string]Schema{}, types: map[string]reflect.Type{}}
}

// Request describes the keys of a request, in place. It takes no others.
func (c *Catalogue) Request(t reflect.Type) Schema {
	schema := c.object(shapeOf(t), true)
	schema.Additional = new(false)
	return schema
}

// Response describes a value that the node writes.
func (c *Catalogue) Response(t reflect.Type) Schema { return c.schema(shapeOf(t), false) }

func (c *Catalogue) schema(s *shape, inRequest bool) Schema {
	switch s.kind {
	case boolean:
		return Schema{Type: "boolean"}
	case integer:
		if s.of.Kind() == reflect.Uint8 {
			return Schema{Type: "integer", Minimum: new(0), Maximum: new(255)}
		}
		return Schema{Type: "integer", Format: "int64"}
	case duration:
		return Schema{Type: "string", Description: "A time with its unit.", Example: "90s"}
	case octets:
		return Schema{Type: "string", Description: "Octets in hex.", Pattern: "^([0-9a-fA-F]{2})*$"}
	case bits:
		return Schema{
			Type: "string", Description: "Octets in hex and, if they are not full, the number of bits.",
			Example: "0c40/10", Pattern: "^([0-9a-fA-F]{2})*(/[0-9]+)?$",
		}
	case verbatim:
		return Schema{Type: "object"}
	case optional:
		return c.schema(s.item, inRequest)
	case list:
		return Schema{Type: "array", Items: new(c.schema(s.item, inRequest))}
	case words:
		either := []Schema{{Enum: yamlfile.Defined(s.words)}, {Pattern: "^" + yamlfile.Reserved + "[0-9]+$"}}
		return c.named(s, Schema{Type: "string", AnyOf: either})
	case object:
		return c.named(s, c.object(s, inRequest))
	}
	if example := examples[s.of]; example != "" {
		pattern := "^[0-9]+" + strings.Repeat("-[0-9]+", strings.Count(example, "-")) + "$"
		return c.named(s, Schema{Type: "string", Example: example, Pattern: pattern})
	}
	if s.of == reflect.TypeFor[time.Time]() {
		return Schema{Type: "string", Format: "date-time"}
	}
	return Schema{Type: "string"}
}

func (c *Catalogue) object(s *shape, inRequest bool) Schema {
	schema := Schema{Type: "object", Properties: map[string]Schema{}}
	for _, f := range s.fields {
		schema.Properties[f.key] = c.schema(f.shape, inRequest)
		if inRequest && f.required || !inRequest && !f.omitEmpty {
			schema.Required = append(schema.Required, f.key)
		}
	}
	return schema
}

// renamed tells apart the types that share a name in Go.
var renamed = map[string]string{"transport.Status": "TransportStatus", "fsm.Status": "MachineStatus", "actors.CallStatus": "Call"}

// named stores a schema under its type's name. One that both requests and
// responses use requires only what both have.
func (c *Catalogue) named(s *shape, schema Schema) Schema {
	name := cmp.Or(renamed[s.of.String()], s.of.Name())
	name = strings.ToUpper(name[:1]) + name[1:]
	if other, taken := c.types[name]; taken && other != s.of {
		panic(fmt.Sprintf("jsonform: %v and %v have one name; list one in renamed", other, s.of))
	} else if taken {
		schema.Required = slices.DeleteFunc(schema.Required, func(key string) bool { return !slices.Contains(c.Schemas[name].Required, key) })
	}
	c.types[name], c.Schemas[name] = s.of, schema
	return Schema{Ref: "#/components/schemas/" + name}
}
