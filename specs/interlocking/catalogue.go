package interlocking

import (
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
)

func init() {
	specs.RegisterPlant(site.KindInterlocking, newPlant)
	explore.Register(site.KindInterlocking, newStage)
	for _, rule := range []specs.Rule{
		tramAutomatic, tramBlocked, noConflict, signalA, signalB, k3Replacement,
		routeRelease, cautionSignal, cautionTimeout, haltButton, emergencyRelease, panelIndicators, signalFault,
		panelDarkAlarm, panelDarkRoutes, dc60Loss, pointsPowerOff,
	} {
		rule.Kinds = []site.Kind{site.KindInterlocking}
		specs.Register(rule)
	}
}

func duty(judge func(*history)) func(*specs.Session) {
	return func(s *specs.Session) { judge(specs.Derive(s, newHistory)) }
}
