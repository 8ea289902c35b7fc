package plc

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
)

// Family is the controllers for one kind of site.
type Family struct {
	Kind      site.Kind
	Reference func(*site.Site) Program
	Defects   []Defect
	Variants  []Variant
}

// Defect is a controller with one seeded fault.
type Defect struct {
	// Name is unique over all families.
	Name string
	// Fault says what is wrong, as a commissioning report would.
	Fault string
	// Site is the id of the built-in site on which the defect is shown.
	Site string
	// Equip, if set, fits that site with something that no built-in site has.
	Equip func(*site.Site)
	// Rule is the id of the rule that it breaks.
	Rule string
	// Sweep marks a defect that only the depth "full" reaches.
	Sweep bool
	// ClockStart is what the controller's own clock shows at the first scan, whose time is zero all the same.
	ClockStart time.Duration
	Build      func(*site.Site) Program
}

// Variant is a conforming controller that differs from the reference where the SbV is silent or gives a range.
type Variant struct {
	// Name is unique over all families, defects included.
	Name       string
	Difference string
	// Applies tells whether it differs at this site. Nil means at every site of its kind.
	Applies func(*site.Site) bool
	Build   func(*site.Site) Program
}
