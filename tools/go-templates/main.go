// Renders templates with Go's text/template and Sprig, as the reference for Rhaiway's own engine.
// Standard input is {"data": …, "templates": […]}; standard output has one answer a template.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"strings"
	"text/template"

	"github.com/Masterminds/sprig/v3"
)

type request struct {
	Data      json.RawMessage
	Templates []string
}

type answer struct {
	Output *string `json:"output,omitempty"`
	Error  string  `json:"error,omitempty"`
}

type root struct {
	Vars        any
	Args        map[string]string
	PlanPath    string
	ProjectPath string
}

// typed makes a number an int unless it is written with a point or an exponent, as YAML does.
func typed(value any) any {
	switch value := value.(type) {
	case json.Number:
		if whole, err := value.Int64(); err == nil {
			return int(whole)
		}
		fraction, _ := value.Float64()
		return fraction
	case []any:
		for i := range value {
			value[i] = typed(value[i])
		}
	case map[string]any:
		for key := range value {
			value[key] = typed(value[key])
		}
	}
	return value
}

// render decodes the data afresh, because a template can change it with `set`.
func render(text string, source []byte) answer {
	var data root
	decoder := json.NewDecoder(strings.NewReader(string(source)))
	decoder.UseNumber()
	if err := decoder.Decode(&data); err != nil {
		log.Fatal(err)
	}
	data.Vars = typed(data.Vars)

	var output strings.Builder
	parsed, err := template.New("case").Funcs(sprig.TxtFuncMap()).Parse(text)
	if err == nil {
		err = parsed.Execute(&output, data)
	}
	if err != nil {
		return answer{Error: fmt.Sprint(err)}
	}
	result := output.String()
	return answer{Output: &result}
}

func main() {
	var asked request
	if err := json.NewDecoder(os.Stdin).Decode(&asked); err != nil {
		log.Fatal(err)
	}
	answers := make([]answer, len(asked.Templates))
	for i, text := range asked.Templates {
		answers[i] = render(text, asked.Data)
	}
	if err := json.NewEncoder(os.Stdout).Encode(answers); err != nil {
		log.Fatal(err)
	}
}
