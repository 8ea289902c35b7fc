package sites

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"

	"github.com/sbvhil/sbvhil/harness/userfile"
)

// expectKeysInSchema follows a file's maps and lists through the schema.
func expectKeysInSchema(t *testing.T, path string, value, schema any) {
	rules, ok := schema.(map[string]any)
	if !ok {
		t.Errorf("the schema lacks %s", path)
		return
	}
	if alternatives, ok := rules["anyOf"].([]any); ok {
		for _, alternative := range alternatives {
			if kind := alternative.(map[string]any)["type"]; kind == "array" || kind == "object" {
				rules = alternative.(map[string]any)
			}
		}
	}
	switch value := value.(type) {
	case map[string]any:
		properties, _ := rules["properties"].(map[string]any)
		for key, inner := range value {
			described, ok := properties[key]
			if !ok {
				described = rules["additionalProperties"]
			}
			expectKeysInSchema(t, path+" "+key, inner, described)
		}
	case []any:
		for _, item := range value {
			expectKeysInSchema(t, path, item, rules["items"])
		}
	}
}

func TestTheSchemaHasEveryKeyOfTheBuiltinFiles(t *testing.T) {
	var schema any
	if err := json.Unmarshal(Schema(), &schema); err != nil {
		t.Fatal(err)
	}
	for id := range builtins() {
		data, err := builtinFiles.ReadFile("builtin/" + id + ".yaml")
		if err != nil {
			t.Fatal(err)
		}
		var content map[string]any
		if err := yaml.Unmarshal(data, &content); err != nil {
			t.Fatal(err)
		}
		expectKeysInSchema(t, id, content, schema)
	}
}

func TestEveryKeyIsExplainedInTheSchemaAndTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../docs/site-files.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range userfile.Settings(file{}) {
		key := strings.TrimSuffix(strings.TrimSuffix(s.Key(), ".min"), ".max")
		word := key[strings.LastIndex(key, ".")+1:]
		if !strings.Contains(string(manual), "`"+word+"`") {
			t.Errorf("the manual lacks %s", key)
		}
		if help[key] == "" && (s.Path[0] == "limits" || help[s.Path[0]] == "") {
			t.Errorf("the schema does not explain %s", key)
		}
	}
}
