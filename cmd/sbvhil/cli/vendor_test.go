package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/harness/record"
)

// addToRig gives lab.yaml one more device, and its wires.
func (l *lab) addToRig(device string, wires ...string) {
	rig := strings.Replace(l.read("lab.yaml"), "devices:\n", "max_gap: 1s\ndevices:\n  "+device+"\n", 1)
	l.write("lab.yaml", rig+"  "+strings.Join(wires, "\n  ")+"\n")
}

// buildExample builds a vendor's program in the user's folder, from the module cache alone.
func (u user) buildExample(folder string) (program string) {
	checkout, err := filepath.Abs("../../..")
	u.Expect(err).NotTo(HaveOccurred())
	u.Expect(os.CopyFS(u.dir, os.DirFS(filepath.Join(checkout, folder)))).To(Succeed())
	sums, err := os.ReadFile(filepath.Join(checkout, "go.sum"))
	u.Expect(err).NotTo(HaveOccurred())
	u.write("go.sum", string(sums))
	// With our requirements listed, go needs only the modules that this test was built from, not those of other platforms.
	ours, err := os.ReadFile(filepath.Join(checkout, "go.mod"))
	u.Expect(err).NotTo(HaveOccurred())
	_, requirements, _ := strings.Cut(string(ours), "\nrequire")
	u.write("go.mod", u.read("go.mod")+"\nrequire"+requirements)
	program = u.path("vendorhil.exe")
	for _, args := range [][]string{{"mod", "edit", "-replace", "github.com/sbvhil/sbvhil=" + checkout}, {"build", "-o", program}} {
		tool := u.command("go", args...)
		tool.Env = append(os.Environ(), "GOPROXY=off", "GOWORK=off")
		u.Eventually(tool.start().ended, 8*time.Minute).Should(BeClosed())
		tool.exits(0)
	}
	return program
}

func TestAVendorsOwnRuleAndDriverRunOutsideTheCheckout(t *testing.T) {
	t.Run("the manual's", func(t *testing.T) { tryVendorsProgram(t, "docs/examples/vendor") })
	t.Run("one written for the first release", func(t *testing.T) { tryVendorsProgram(t, "cmd/sbvhil/cli/testdata/vendor-released") })
}

func tryVendorsProgram(t *testing.T, folder string) {
	l := newLab(t, harness.Real, "")
	program := l.buildExample(folder)
	vendorhil := func(args ...string) *process { return l.command(program, args...).start() }
	l.addToRig("card: {driver: files, url: '"+l.dir+"'}", "cabinet.door: {device: card, channel: out0}", "cabinet.alarm: {device: card, channel: in0}")
	l.Expect(l.sbvhil("check", "--rig", "lab.yaml").exits(2)).To(ContainSubstring(`"files"`))
	l.Expect(vendorhil("run", "--rule", "door-alarm,home").exits(3)).To(MatchRegexp(`pass +home(?s:.*)not-tested +door-alarm`))

	l.write("out0", "0\n")
	l.write("in0", "0\n")
	l.Expect(vendorhil(runArgs("--rule", "door-alarm", "--retry", "3", "--out", "deaf")...).exits(1)).To(ContainSubstring("clause: Product specification 4.2"))
	l.Expect(l.read("out0")).To(Equal("0\n"))

	// One file under both names is a controller that answers at once.
	l.Expect(os.Remove(l.path("in0"))).To(Succeed())
	l.Expect(os.Link(l.path("out0"), l.path("in0"))).To(Succeed())
	vendorhil(runArgs("--rule", "door-alarm", "--retry", "3")...).exits(0)
	l.Expect(l.result("out").Tool).To(ContainSubstring("example.com/vendorhil"))
	l.Expect(l.read("out/junit.xml")).To(ContainSubstring("door-alarm"))
	l.Expect(l.read("out/report.html")).To(ContainSubstring("door_alarm"))
	l.Expect(l.read("out/protocol.pdf")).To(HavePrefix("%PDF"))
	vendorhil("verify", "out").exits(0)

	l.write("lab.yaml", strings.Replace(l.read("lab.yaml"), "channel: in0", "channel: out0", 1))
	l.Expect(vendorhil("check", "--rig", "lab.yaml").exits(2)).To(MatchRegexp(`lab.yaml:\d+.*both on channel out0`))
}

func TestAPanicInADriverEndsAtRestOrSaysSo(t *testing.T) {
	for _, in := range []string{"open", "read", "close"} {
		t.Run(in, func(t *testing.T) {
			l := newLab(t, harness.Real, "")
			l.addToRig("x: {driver: panics, url: "+in+"}", "rs: {device: x, channel: a}", "uel: {device: x, channel: b}")
			said := l.command("sbvhil-faulty", runArgs("--rule", "turns-rs")...).start().exits(3)
			l.Expect(said).To(ContainSubstring("a bug in a driver"))
			l.Expect(l.active()).To(BeEmpty())
			run := l.result("out")
			l.Expect(run.Verdict).To(Equal(record.Incomplete))
			l.Expect(strings.Contains(said, "NOT CONFIRMED AT REST")).To(Equal(in != "read"), said)
			l.Expect(len(run.Rig.NotAtRest) > 0).To(Equal(in != "read"))
		})
	}
}
