// A tiny family, for the test of the mutation.
package main

import "fmt"

type family struct{ Reference func(int) int }

type counter struct {
	count int
	// stuck is set only by a defect.
	stuck bool
}

func (c *counter) step(by int) {
	if c.stuck {
		by = 0
	}
	if by > 0 && !c.stuck {
		c.count = c.count + by
	}
}

func reference(by int) int {
	c := &counter{}
	c.step(by)
	return c.count
}

func main() { fmt.Print(family{Reference: reference}.Reference(5), defect()) }
