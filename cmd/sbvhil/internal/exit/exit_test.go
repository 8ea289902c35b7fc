package exit

import (
	"testing"

	. "github.com/onsi/gomega"
)

func TestAPanicNeverClaimsThatNoDeviceWasTouched(t *testing.T) {
	err := Guarded(func() error { panic("a bug") })
	NewWithT(t).Expect(CodeOf(err)).To(Equal(Incomplete))
	NewWithT(t).Expect(err).To(MatchError(ContainSubstring("a bug")))
}
