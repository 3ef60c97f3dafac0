package api

import (
	"encoding/json"
	"maps"
	"net/http"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/openisi/isi/actors/node/internal/jsonform"
)

// The parts of OpenAPI 3.0 that the description uses.
type (
	document struct {
		OpenAPI    string                          `json:"openapi"`
		Info       map[string]string               `json:"info"`
		Security   []requirement                   `json:"security"`
		Paths      map[string]map[string]operation `json:"paths"`
		Components components                      `json:"components"`
	}
	components struct {
		Schemas         map[string]jsonform.Schema   `json:"schemas"`
		Responses       map[string]payload           `json:"responses"`
		SecuritySchemes map[string]map[string]string `json:"securitySchemes"`
	}
	requirement map[string][]string
	operation   struct {
		ID         Operation          `json:"operationId"`
		Summary    string             `json:"summary"`
		Tags       []string           `json:"tags"`
		Security   []requirement      `json:"security,omitempty"`
		Parameters []parameter        `json:"parameters,omitempty"`
		Body       *payload           `json:"requestBody,omitempty"`
		Responses  map[string]payload `json:"responses"`
	}
	parameter struct {
		Name     string          `json:"name"`
		In       string          `json:"in"`
		Required bool            `json:"required"`
		Schema   jsonform.Schema `json:"schema"`
	}
	payload struct {
		Ref         string                                `json:"$ref,omitempty"`
		Description string                                `json:"description,omitempty"`
		Required    bool                                  `json:"required,omitempty"`
		Content     map[string]map[string]jsonform.Schema `json:"content,omitempty"`
	}
)

func content(media string, schema jsonform.Schema) map[string]map[string]jsonform.Schema {
	return map[string]map[string]jsonform.Schema{media: {"schema": schema}}
}

// describe returns the OpenAPI description of the routes.
func describe(routes []Route) ([]byte, error) {
	catalogue := jsonform.NewCatalogue()
	d := document{
		OpenAPI: "3.0.3",
		Info: map[string]string{
			"title": "isi node", "version": "1",
			"description": "The engine for the TETRA Inter-System Interface over HTTP. Later releases may add keys, words and types of message.",
		},
		Security: []requirement{{"token": {}}, {}},
		Paths:    map[string]map[string]operation{},
		Components: components{
			Schemas:         catalogue.Schemas,
			Responses:       map[string]payload{"Problem": describeProblems(catalogue)},
			SecuritySchemes: map[string]map[string]string{"token": {"type": "http", "scheme": "bearer"}},
		},
	}
	describeMessages(catalogue)
	for _, route := range routes {
		if d.Paths[route.Path] == nil {
			d.Paths[route.Path] = map[string]operation{}
		}
		d.Paths[route.Path][strings.ToLower(route.Method)] = route.describe(catalogue)
	}
	return json.MarshalIndent(d, "", " ")
}

func (r Route) describe(catalogue *jsonform.Catalogue) operation {
	tag := "node"
	if parts := strings.Split(r.Path, "/"); len(parts) > 2 && !strings.Contains(parts[2], ".") {
		tag = parts[2]
	}
	op := operation{ID: r.Operation, Summary: r.summary, Tags: []string{tag}}
	if r.public {
		op.Security = []requirement{{}}
	}
	in := catalogue.Request(r.in)
	for _, key := range r.Parameters() {
		op.Parameters = append(op.Parameters, parameter{key, "path", true, in.Properties[key]})
		delete(in.Properties, key)
		in.Required = slices.DeleteFunc(in.Required, func(other string) bool { return other == key })
	}
	if !r.HasBody() {
		for _, key := range slices.Sorted(maps.Keys(in.Properties)) {
			op.Parameters = append(op.Parameters, parameter{key, "query", slices.Contains(in.Required, key), in.Properties[key]})
		}
	} else if r.file != "" {
		op.Body = &payload{Required: true, Content: content(r.file, jsonform.Schema{Type: "string"})}
	} else if len(in.Properties) > 0 {
		op.Body = &payload{Required: len(in.Required) > 0, Content: content(mediaJSON, in)}
	}

	success := payload{Description: http.StatusText(r.status)}
	switch {
	case r.out != nil:
		success.Content = content(r.media, catalogue.Response(r.out))
	case r.media == mediaLines:
		success = payload{Description: "A message on each line.", Content: content(r.media, jsonform.Schema{Ref: "#/components/schemas/Message"})}
	case r.media == mediaJSON:
		success.Content = content(r.media, jsonform.Schema{Type: "object"})
	case r.media != "":
		success.Content = content(r.media, jsonform.Schema{Type: "string"})
	}
	op.Responses = map[string]payload{strconv.Itoa(r.status): success, "default": {Ref: "#/components/responses/Problem"}}
	return op
}

func describeProblems(catalogue *jsonform.Catalogue) payload {
	var codes []string
	for _, p := range problems {
		codes = append(codes, strconv.Itoa(p.status)+" "+string(p.code))
	}
	return payload{
		Description: "The statuses, with their codes in \"error\": " + strings.Join(codes, ", ") + ".",
		Content:     content(mediaJSON, catalogue.Response(reflect.TypeFor[Problem]())),
	}
}

func describeMessages(catalogue *jsonform.Catalogue) {
	catalogue.Response(reflect.TypeFor[Message]())
	envelope := catalogue.Schemas["Message"]
	var all jsonform.Schema
	for _, t := range slices.Concat(notices, questions, events) {
		one := envelope
		name := t.Name() + "Message"
		one.Properties = maps.Clone(envelope.Properties)
		one.Properties["type"] = jsonform.Schema{Type: "string", Enum: []string{string(typeOf(t))}}
		one.Properties["data"] = catalogue.Response(t)
		if slices.Contains(questions, t) || t == reflect.TypeFor[QuestionClosed]() {
			one.Required = append(slices.Clone(one.Required), "id")
		} else {
			delete(one.Properties, "id")
		}
		catalogue.Schemas[name] = one
		all.OneOf = append(all.OneOf, jsonform.Schema{Ref: "#/components/schemas/" + name})
	}
	catalogue.Schemas["Message"] = all
}

func (s *Server) serveDescription(w http.ResponseWriter, _ *http.Request, _ none) error {
	written, err := describe(s.routes)
	if err == nil {
		writeJSON(w, http.StatusOK, written)
	}
	return err
}
