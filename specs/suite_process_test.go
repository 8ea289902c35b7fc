//go:build unix

package specs_test

import (
	"bytes"
	"go/build"
	"io/fs"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/simonvetter/modbus"

	"github.com/sbvhil/sbvhil/harness/record"
	"github.com/sbvhil/sbvhil/rigs"
	"github.com/sbvhil/sbvhil/rigs/sim"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/sites"
)

const suiteSite = "rske/knauber-markt"

// suiteLab is a served controller and its rig file.
type suiteLab struct {
	*WithT
	layout       rigs.Layout
	rig, address string
}

func newSuiteLab(t *testing.T, lockstep, field bool) suiteLab {
	return newDefectiveLab(t, "", lockstep, field)
}

func newDefectiveLab(t *testing.T, defect string, lockstep, field bool) suiteLab {
	t.Parallel()
	g := NewWithT(t)
	s, err := sites.Load(suiteSite)
	g.Expect(err).NotTo(HaveOccurred())
	controller, err := sim.New(s, defect)
	g.Expect(err).NotTo(HaveOccurred())
	server, err := controller.Serve("127.0.0.1:0", lockstep)
	g.Expect(err).NotTo(HaveOccurred())
	t.Cleanup(func() { _ = server.Close() })
	l := suiteLab{g, rigs.Template("lab", "tcp://"+server.Address(), s.Signals()), filepath.Join(t.TempDir(), "lab.yaml"), server.Address()}
	l.layout.Field = field
	for name, device := range l.layout.Devices {
		if device.Timeout = 5 * time.Second; lockstep {
			device.Lockstep = &rigs.Lockstep{Advance: new(sim.AdvanceRegister), Clock: new(sim.ClockRegister)}
		}
		l.layout.Devices[name] = device
	}
	g.Expect(os.WriteFile(l.rig, l.layout.YAML(""), 0o666)).To(Succeed())
	return l
}

func (l suiteLab) mainsCut() bool {
	client, err := modbus.NewClient(&modbus.ClientConfiguration{URL: "tcp://" + l.address, Timeout: time.Minute})
	l.Expect(err).NotTo(HaveOccurred())
	l.Expect(client.Open()).To(Succeed())
	defer client.Close()
	cut, err := client.ReadCoil(*l.layout.Signals["mains"].Coil)
	l.Expect(err).NotTo(HaveOccurred())
	return cut
}

// choosing is a command with no other choice of site, rig or rule than the variables given: never the user's own rig.
func choosing(variables []string, program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Env = slices.Concat(os.Environ(), []string{"SBVHIL_SITE=", "SBVHIL_RIG=", "SBVHIL_RULE="}, variables)
	return cmd
}

func suiteAlone(variables []string, args ...string) *exec.Cmd {
	return choosing(variables, os.Args[0], append([]string{"-test.run=^TestSuite$", "-ginkgo.no-color", "-ginkgo.v"}, args...)...)
}

func outcome(cmd *exec.Cmd) string {
	output, err := cmd.CombinedOutput()
	if err != nil {
		return "refused: " + string(output)
	}
	return "passed: " + string(output)
}

func TestSuiteTakesSiteRigAndRuleByFlagOrVariable(t *testing.T) {
	l := newSuiteLab(t, true, false)
	l.Expect(outcome(suiteAlone([]string{"SBVHIL_SITE=" + suiteSite, "SBVHIL_RIG=" + l.rig, "SBVHIL_RULE=switch-off"}))).
		To(And(HavePrefix("passed"), ContainSubstring("switch-off: direction 1"), Not(ContainSubstring("auto-reset: "))))
	l.Expect(outcome(suiteAlone([]string{"SBVHIL_SITE=nowhere"}, "-site", "rske/spicher-strasse", "-rule", "home"))).
		To(And(HavePrefix("passed"), ContainSubstring("rske/spicher-strasse")))
	l.Expect(outcome(suiteAlone(nil, "-rig", l.rig))).To(MatchRegexp(`(?s)^refused.*needs a site`))
	l.Expect(outcome(suiteAlone(nil, "-ginkgo.focus", "no such case"))).To(MatchRegexp(`(?s)^refused.*no spec ran`))
}

func TestGinkgosFiltersSelectDutiesAsRuleDoes(t *testing.T) {
	l := newDefectiveLab(t, "yellow-short", true, false)
	filtered := func(flags ...string) string {
		return outcome(suiteAlone(nil, append([]string{"-site", suiteSite, "-rig", l.rig}, flags...)...))
	}
	switchOffAlone := And(HavePrefix("passed"), ContainSubstring("Ran 9 of"), ContainSubstring("crossing/switch_off.go:"), Not(ContainSubstring("signals.go")))
	l.Expect(filtered("-ginkgo.label-filter", "switch-off")).To(switchOffAlone)
	l.Expect(filtered("-ginkgo.focus-file", "switch_off.go")).To(switchOffAlone)
	l.Expect(filtered("-ginkgo.focus", "switch-off: direction 1|yellow-phase: after HET$")).To(MatchRegexp(`(?s)^refused.*yellow-phase: fail.*2 Failed`))
}

func TestRunDirectlyLeavesSignalsToTheCaller(t *testing.T) {
	g, caught := NewWithT(t), make(chan os.Signal, 1)
	signal.Notify(caught, os.Interrupt)
	defer signal.Stop(caught)
	var results []record.Result
	g.Expect(planOf(func(s *specs.Session) {
		ginkgo.It("interrupted", func() {
			Expect(syscall.Kill(os.Getpid(), syscall.SIGINT)).To(Succeed())
			<-caught
			pressAndKeep(s)
		})
		ginkgo.It("next", func() { pressAndKeep(s) })
	}).RunDirectly(t.Context(), (&lampBox{}).runner(&results))).To(Succeed())
	g.Expect(verdictsOf(results)).To(Equal([]string{"own, interrupted: pass", "own, next: pass"}))
}

func TestSuiteRefusesAFieldRig(t *testing.T) {
	l := newSuiteLab(t, true, true)
	l.Expect(outcome(suiteAlone(nil, "-site", suiteSite, "-rig", l.rig))).To(MatchRegexp(`(?s)^refused.*field rig`))
}

func TestSuiteRefusesARunThatTheTimeoutWouldKill(t *testing.T) {
	l := newSuiteLab(t, false, false)
	l.Expect(outcome(suiteAlone(nil, "-site", suiteSite, "-rig", l.rig, "-test.timeout=10m"))).To(MatchRegexp(`(?s)^refused.*add -timeout 0`))
}

func TestSuiteLeavesTheRigAtRestAfterASignal(t *testing.T) {
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGHUP} {
		t.Run(s.String(), func(t *testing.T) {
			l := newSuiteLab(t, false, false)
			var output bytes.Buffer
			cmd := suiteAlone(nil, "-site", suiteSite, "-rig", l.rig, "-rule", "mains-loss")
			cmd.Stdout = &output
			l.Expect(cmd.Start()).To(Succeed())
			defer func() { _ = cmd.Process.Kill() }()
			l.Eventually(l.mainsCut, time.Minute, 50*time.Millisecond).Should(BeTrue())
			for range 3 {
				_ = cmd.Process.Signal(s) // it may have ended already
			}
			l.Expect(cmd.Wait()).NotTo(Succeed())
			l.Expect(l.mainsCut()).To(BeFalse(), output.String())
		})
	}
}

func TestEveryPackageWithTestsTakesTheSuitesFlags(t *testing.T) {
	const flags = "github.com/sbvhil/sbvhil/specs/internal/suiteflags"
	err := filepath.WalkDir(".", func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() || strings.Contains(dir, "testdata") {
			return err
		}
		p, _ := build.ImportDir(dir, 0) // a folder without Go files has no tests
		if imports := slices.Concat(p.TestImports, p.XTestImports); len(imports) > 0 && !slices.Contains(imports, flags) {
			t.Errorf("`go test ./specs/... -args -site X` fails in specs/%s: copy a suiteflags_test.go there", dir)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
