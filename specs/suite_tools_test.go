//go:build unix && peers

package specs_test

import (
	"testing"

	. "github.com/onsi/gomega"
)

// The forms of docs/running.md, through the real tools. They build every test under specs, which is too slow for every day.
func TestSuiteRunsUnderGoTestAndGinkgo(t *testing.T) {
	l := newSuiteLab(t, true, false)
	fromTop := func(variables []string, args ...string) string {
		cmd := choosing(variables, "go", args...)
		cmd.Dir = ".."
		return outcome(cmd)
	}
	ran := And(HavePrefix("passed"), ContainSubstring("Ran 8 of"), Not(ContainSubstring("specs\t(cached)")))
	for range 2 {
		l.Expect(fromTop([]string{"SBVHIL_SITE=" + suiteSite, "SBVHIL_RIG=" + l.rig, "SBVHIL_RULE=yellow-phase"}, "test", "./specs/...", "-v", "-run", "^TestSuite$")).To(ran)
	}
	choice := []string{"-site", suiteSite, "-rig", l.rig, "-rule", "yellow-phase"}
	l.Expect(fromTop(nil, append([]string{"test", "./specs/...", "-v", "-run", "^TestSuite$", "-args"}, choice...)...)).To(ran)
	l.Expect(fromTop(nil, "tool", "ginkgo", "--no-color", "--label-filter", "yellow-phase", "./specs", "--", "-test.run", "^TestSuite$", "-site", suiteSite, "-rig", l.rig)).To(ran)
}
