package site

import (
	"maps"
	"slices"
	"time"

	"github.com/sbvhil/sbvhil/harness"
)

// Interlocking is a route interlocking with its control table. Which rules apply follows from it alone.
type Interlocking struct {
	// PanelKey says that a key switches the panel on, and that the main signals are locked at stop without it.
	PanelKey bool `yaml:"panel_key"`
	// HaltButton says that HaGT is fitted.
	HaltButton bool         `yaml:"halt_button"`
	Release    RouteRelease `yaml:"release"`

	MainSignals []LightSignal `yaml:"signals,id"`
	// CautionSignals are the main signals that have a Vorsichtsignal.
	CautionSignals []LightSignal `yaml:"caution_signals,id"`
	ShuntSignals   []LightSignal `yaml:"shunt_signals,id"`
	// TramSignals are worked by the trams themselves, and conflict with every route.
	TramSignals []LightSignal `yaml:"tram_signals,id"`
	Targets     []RouteTarget `yaml:"targets,id"`

	Sections []SectionID                    `yaml:"sections,id"`
	Points   map[PointsID]InterlockedPoints `yaml:"points"`
	Machines Machines                       `yaml:"machines"`
	Routes   map[TrainRouteID]TrainRoute    `yaml:"routes"`
	Crossing *InterlockedCrossing           `yaml:"crossing"`

	// SignalIndicators says that the panel repeats the aspects of the main and tram signals.
	SignalIndicators bool `yaml:"signal_indicators"`
	// SignalFaultIndicator says that a failed main signal lights an indicator and rings a bell, which WuT interrupts.
	SignalFaultIndicator bool `yaml:"signal_fault_indicator"`

	// PanelLighting says that the loss of the panel's lighting is alarmed.
	PanelLighting bool `yaml:"panel_lighting"`
	// RouteCard lists the routes that must still work with the panel dark.
	RouteCard []TrainRouteID `yaml:"route_card,id"`
	// DC60 says that the panel runs on a supervised 60 V supply.
	DC60 bool `yaml:"dc_60v"`
	// PointsSupply says that the supply of the point machines can be switched off.
	PointsSupply bool `yaml:"points_supply"`

	Limits InterlockingLimits `yaml:"limits"`
}

// RouteRelease says what releases a route behind a train.
type RouteRelease string

// The values of RouteRelease.
const (
	ReleaseByHand  RouteRelease = "by-hand"  // MWT, then FAT, or FHT with a counter
	ReleaseByTrain RouteRelease = "by-train" // the train itself, which no rule judges; FHT alone takes a route back
)

// Choices lists the values for a site file.
func (RouteRelease) Choices() []string { return names(ReleaseByHand, ReleaseByTrain) }

// InterlockedPoints is one set of points.
type InterlockedPoints struct {
	// Section is the track circuit that they lie in, if any.
	Section SectionID `yaml:"section,id"`
}

// TrainRoute is one row of the control table.
type TrainRoute struct {
	// ID is the route's key in the table. ControlTable fills it in.
	ID     TrainRouteID `yaml:"-"`
	Signal LightSignal  `yaml:"signal,id"`
	Target RouteTarget  `yaml:"target,id"`
	// ShuntSignals stand in the route, and show Sh 1 with it.
	ShuntSignals []LightSignal         `yaml:"shunt_signals,id"`
	Points       map[PointsID]Position `yaml:"points"`
	Sections     []SectionID           `yaml:"sections,id"`
	Conflicts    []TrainRouteID        `yaml:"conflicts,id"`
	// Crossing says that the signal clears only once the level crossing is switched on.
	Crossing bool `yaml:"crossing"`
	// Contact is the rail contact at which a train puts the signal back, and counts as having passed.
	Contact harness.Signal `yaml:"contact"`
}

// InterlockedCrossing is a level crossing that is switched on by key.
type InterlockedCrossing struct {
	// Contact switches it off.
	Contact harness.Signal `yaml:"contact"`
	// Flashing says that its red flashes.
	Flashing bool `yaml:"flashing"`
	// Supervised says that a signal which waited for the crossing must not stay clear without it.
	Supervised bool `yaml:"supervised"`
}

// InterlockingLimits are an interlocking's times. A site gives those that its equipment calls for.
type InterlockingLimits struct {
	// Reaction is the longest that the interlocking may take to answer a button, a contact or a fault.
	Reaction time.Duration `yaml:"reaction"`
	// Release runs from FAT or FHT to the route's release.
	Release time.Duration `yaml:"release"`
	// Throw is the longest that points may take from end to end.
	Throw time.Duration `yaml:"throw"`
	// Replacement runs from the last axle at a route's contact to Hp 0.
	Replacement time.Duration `yaml:"replacement"`
	// MWTLapse is the longest that an MWT may stay in force after the release that it served.
	MWTLapse time.Duration `yaml:"mwt_lapse"`
	// Caution is how long a Vorsichtsignal shows.
	Caution Range `yaml:"caution"`
	// CrossingOn runs from the key to red, CrossingOff from the last axle to the last red light,
	// and CrossingReset from the key to the crossing's switching itself off.
	CrossingOn    time.Duration `yaml:"crossing_on"`
	CrossingOff   time.Duration `yaml:"crossing_off"`
	CrossingReset time.Duration `yaml:"crossing_reset"`
	// Restart runs from the return of the 60 V to a working panel.
	Restart time.Duration `yaml:"restart"`
	// FlashRate is in flashes per minute.
	FlashRate Band `yaml:"flash_rate"`
}

// ControlTable lists the routes by name.
func (i *Interlocking) ControlTable() []TrainRoute {
	var routes []TrainRoute
	for _, id := range slices.Sorted(maps.Keys(i.Routes)) {
		route := i.Routes[id]
		route.ID = id
		routes = append(routes, route)
	}
	return routes
}

// PointsIDs lists the site's points by name.
func (i *Interlocking) PointsIDs() []PointsID { return slices.Sorted(maps.Keys(i.Points)) }

// PointsIDs lists the route's points by name.
func (r TrainRoute) PointsIDs() []PointsID { return slices.Sorted(maps.Keys(r.Points)) }

// ConflictsWith tells whether two rows of the control table exclude each other: one of them says so,
// they start at the same signal, or they need the same points in opposite positions.
func (r TrainRoute) ConflictsWith(other TrainRoute) bool {
	for id, position := range r.Points {
		if other.Points[id] == position.Opposite() {
			return true
		}
	}
	return r.ID != other.ID && (r.Signal == other.Signal || slices.Contains(r.Conflicts, other.ID) || slices.Contains(other.Conflicts, r.ID))
}

// HasCaution tells whether a main signal has a Vorsichtsignal.
func (i *Interlocking) HasCaution(signal LightSignal) bool {
	return slices.Contains(i.CautionSignals, signal)
}
