package flags

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

// identityFormat is the newest version of the identity file.
const identityFormat = 1

// Who say what is tested, and by whom.
type Who struct {
	given record.Identity
	file  string
}

type IdentityField struct {
	Name, usage string
	Value       *string
}

func IdentityFields(id *record.Identity) []IdentityField {
	return []IdentityField{
		{"serial", "the controller's serial `NUMBER`", &id.Serial},
		{"firmware", "the controller's firmware `VERSION`", &id.Firmware},
		{"engineer", "the `NAME` of who runs the test", &id.Engineer},
		{"organisation", "the `NAME` of the testing organisation", &id.Organisation},
		{"customer", "the `NAME` of whom the test is for", &id.Customer},
		{"place", "the `NAME` of where the test is run", &id.Place},
	}
}

func (f *Who) AddIdentityFlags(cmd *cobra.Command) {
	for _, field := range IdentityFields(&f.given) {
		cmd.Flags().StringVar(field.Value, field.Name, "", field.usage)
	}
	cmd.Flags().StringVar(&f.file, "identity", "", "a YAML `FILE` with any of the six above as keys; a flag outranks it")
}

func (f *Who) Identity() (record.Identity, error) {
	if f.file == "" {
		return f.given, nil
	}
	var content struct {
		Version         int `yaml:"version"`
		record.Identity `yaml:",inline"`
	}
	doc, err := userfile.Load(f.file)
	if err == nil {
		err = doc.CheckVersion(identityFormat)
	}
	if err == nil {
		err = doc.Decode(&content)
	}
	given := IdentityFields(&f.given)
	for i, field := range IdentityFields(&content.Identity) {
		*field.Value = cmp.Or(*given[i].Value, *field.Value)
	}
	return content.Identity, err
}
