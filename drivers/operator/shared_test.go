package operator_test

import (
	"context"
	"io"
	"testing"
	"testing/synctest"
	"time"

	. "github.com/onsi/gomega"

	"github.com/sbvhil/sbvhil/drivers/operator"
)

func TestWhicheverPlaceConfirmsFirstCallsTheOtherOff(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := NewWithT(t)
		in, keys := io.Pipe()
		taps, calledOff := make(chan struct{}), 0
		person := operator.New(&operator.Shared{Reader: in, Ask: func(ctx context.Context, _ operator.Prompt) error {
			select {
			case <-taps:
				return nil
			case <-ctx.Done():
				calledOff++
				return ctx.Err()
			}
		}}, io.Discard)
		tap := func() { taps <- struct{}{} }

		time.AfterFunc(time.Second, tap)
		g.Expect(person.Write(t.Context(), rest)).To(Succeed())
		time.AfterFunc(time.Second, func() { _, _ = keys.Write([]byte("\n")) })
		g.Expect(person.Write(t.Context(), cut)).To(Succeed())
		g.Expect(calledOff).To(Equal(1))

		g.Expect(keys.Close()).To(Succeed())
		time.AfterFunc(time.Second, tap)
		g.Expect(person.Write(t.Context(), rest)).To(Succeed(), "the second place outlives the keyboard")
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		g.Expect(person.Write(ctx, cut)).To(MatchError(context.DeadlineExceeded), "the end of the input confirms nothing")
	})
}
