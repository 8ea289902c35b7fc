// Command vendorhil is sbvhil with a vendor's own signals, rule and driver.
package main

import (
	"github.com/sbvhil/sbvhil/cmd/sbvhil/cli"
	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/rigs"
	"github.com/sbvhil/sbvhil/specs"
)

func main() {
	harness.Declare(
		harness.Definition{Pattern: string(door), Role: harness.Switch, Meaning: "the cabinet's door is open"},
		harness.Definition{Pattern: string(alarm), Role: harness.Indication, Meaning: "the door alarm is given"},
	)
	specs.Register(doorAlarm)
	rigs.RegisterDriver("files", rigs.OwnDriver{Check: checkFiles, Open: openFiles})
	cli.Main()
}
