package flags

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/harness/userfile"
	"github.com/sbvhil/sbvhil/reports"
)

// identityFormat is the newest version of the identity file.
const identityFormat = 1

// Who are the flags that say what is tested, why, and by whom.
type Who struct {
	given   record.Identity
	file    string
	follows *string // nil unless the flag was given
}

// IdentityField is one text of an identity, with the name of its flag.
type IdentityField struct {
	Name, usage string
	Value       *string
}

// IdentityFields lists the texts of an identity, always in the same order.
func IdentityFields(id *record.Identity) []IdentityField {
	return []IdentityField{
		{"controller", "the controller's maker and `TYPE`", &id.Controller},
		{"serial", "the controller's serial `NUMBER`", &id.Serial},
		{"firmware", "the controller's firmware `VERSION`", &id.Firmware},
		{"occasion", "`WHY` it is tested: first (acceptance), change (after one) or periodic", (*string)(&id.Occasion)},
		{"engineer", "the `NAME` of who runs the test", &id.Engineer},
		{"participants", "the `NAMES` of who else takes part", &id.Participants},
		{"organisation", "the `NAME` of the testing organisation", &id.Organisation},
		{"customer", "the `NAME` of whom the test is for", &id.Customer},
		{"place", "the `NAME` of where the test is run", &id.Place},
	}
}

// AddIdentityFlags adds a flag for each field, and one for a file of them.
func (f *Who) AddIdentityFlags(cmd *cobra.Command) {
	for _, field := range IdentityFields(&f.given) {
		cmd.Flags().StringVar(field.Value, field.Name, "", field.usage)
	}
	cmd.Flags().StringVar(&f.file, "identity", "", "a YAML `FILE` with any of the nine above as keys; a flag outranks it")
}

func (f *Who) addFollowsFlag(cmd *cobra.Command) {
	cmd.Flags().Func("follows", "make this a retest of the run in `DIR`: the protocol shows which of its defects are closed", func(dir string) error {
		f.follows = &dir
		return nil
	})
}

// Identity is what the flags and their files say.
func (f *Who) Identity() (record.Identity, error) {
	identity, err := f.fromFile()
	if err != nil {
		return identity, err
	}
	given := IdentityFields(&f.given)
	for i, field := range IdentityFields(&identity) {
		*field.Value = cmp.Or(*given[i].Value, *field.Value)
	}
	if choices := identity.Occasion.Choices(); identity.Occasion != "" && !slices.Contains(choices, string(identity.Occasion)) {
		return identity, fmt.Errorf("there is no occasion %q: use one of %s", identity.Occasion, strings.Join(choices, ", "))
	}
	if f.follows != nil {
		if identity.Follows, err = reports.Follow(*f.follows); err != nil {
			return identity, fmt.Errorf("--follows: %w", err)
		}
	}
	return identity, nil
}

func (f *Who) fromFile() (record.Identity, error) {
	if f.file == "" {
		return record.Identity{}, nil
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
	return content.Identity, err
}
