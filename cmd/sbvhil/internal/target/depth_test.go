package target

import (
	"os"
	"path/filepath"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness/record"
)

func TestOnlyAWholeRunInLockstepSweepsUnasked(t *testing.T) {
	g := NewWithT(t)
	rigWith := func(keys string) *Target {
		path := filepath.Join(t.TempDir(), "rig.yaml")
		text := "version: 1\nname: lab\ndevices:\n  plc: {driver: modbus, url: 'tcp://127.0.0.1:5020', unit: 1" + keys + "}\nsignals:\n  k1: {device: plc, coil: 0}\n  s1.red: {device: plc, discrete: 0}\n"
		g.Expect(os.WriteFile(path, []byte(text), 0o666)).To(Succeed())
		target, err := Load(nil, path, "", false)
		g.Expect(err).NotTo(HaveOccurred())
		return target
	}
	lockstep := rigWith(", lockstep: {advance: 100, clock: 100}")
	g.Expect(lockstep.Depth("", record.Selection{})).To(Equal(record.Full))
	g.Expect(lockstep.Depth("", record.Selection{Skip: []string{"home"}})).To(Equal(record.Full))
	g.Expect(lockstep.Depth("", record.Selection{Rules: []string{"home"}})).To(BeEmpty())
	g.Expect(lockstep.Depth("", record.Selection{Profile: "monthly"})).To(BeEmpty())
	g.Expect(lockstep.Depth("standard", record.Selection{})).To(BeEmpty())
	g.Expect(rigWith("").Depth("", record.Selection{})).To(BeEmpty())
	g.Expect(rigWith("").Depth("full", record.Selection{Rules: []string{"home"}})).To(Equal(record.Full))
	g.Expect(new(Target).Depth("", record.Selection{})).To(BeEmpty())
}
