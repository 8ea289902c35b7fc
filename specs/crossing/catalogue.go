package crossing

import (
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/specs"
)

func init() {
	specs.RegisterPlant(site.KindCrossing, func(*site.Site) specs.Plant { return &plant{} })
	for _, rule := range []specs.Rule{
		home, switchOn, yellowPhase, redAspect, uesProceed, holdUnderTrain, switchOff, barriers,
		lockout, lockoutRelease, followingTrain, autoReset, signalComing, advanceSignals, roadJunction,
		approachTime, warningTime, uesDistance, secondTrack,
		hetOn, hetNoAutoOff, hetAutoOff, hatOff, autoHET, autoHAT, heKey, etOn, atOff, rsShunting, esHold,
		usInhibit, armedContact, twinOff, gtHome, axleMissing, axleRocking, charger, mainsLoss,
		// These break lamps or cut the power. They come last: on a rig without GT, a plant may remember that.
		signalDependency, filamentReserve, filamentMain, filamentBoth, filamentInService, filamentSwitch,
		uesOnlyWhenRed, uesMagnet, powerLoss, powerUp,
	} {
		rule.Kinds = []site.Kind{site.KindCrossing}
		specs.Register(rule)
	}
}
