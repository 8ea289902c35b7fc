package points

import (
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
	"github.com/sbvhil/sbvhil/specs/explore"
)

func init() {
	specs.RegisterPlant(site.KindPoints, func(s *site.Site) specs.Plant { return newPlant(s) })
	explore.Register(site.KindPoints, newStage)
	for _, rule := range []specs.Rule{
		eowThrow, eowOccupied, eowDisturbed, eowWHT, eowNoEndPosition, eowPreferred, advanceIndicator,
		routePanel, routeByAxle, routeCorrection, springPoints, eowReleaseKey, eowDerailer,
		localOperation, localArea, gateRule, pzbMagnet,
	} {
		rule.Kinds = []site.Kind{site.KindPoints}
		specs.Register(rule)
	}
}
