package sites

import (
	"slices"
	"strings"
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

// resetWithoutFlashing is the "about 2 min" of RSKE DA I 1.2, with a tenth more assumed.
const resetWithoutFlashing = 132 * time.Second

// fitResetToAspect corrects the reset time of the bases, which is written for flashing lights, for any other plant.
// It does so after the merge, because a file may change the aspect of the site that it extends.
func (c chain) fitResetToAspect(s *site.Site) {
	if s.Kind != site.KindCrossing || s.Aspect == site.Flashing {
		return
	}
	for _, end := range []string{"min", "max"} {
		giver := c[slices.IndexFunc(c, func(l *layer) bool { return l.doc.Has("limits", "reset", end) })]
		if !giver.builtin || !strings.HasPrefix(giver.name, basePrefix) {
			continue
		}
		giver.assumed = append(slices.Clip(giver.assumed), "limits.reset."+end)
		if end == "max" {
			s.Limits.Reset.Max = resetWithoutFlashing
		}
	}
}

// lenders are the clauses that state the common base's values for RSKE's plants.
var lenders = map[string]string{
	"limits.yellow.min": "RSKE DA I 1.2", "limits.yellow.max": "RSKE DA I 1.2",
	"limits.switch_off.min": "RSKE DA I 1.2", "limits.switch_off.max": "RSKE DA I 1.2",
	"limits.lockout.min": "RSKE DA I 1.2", "limits.lockout.max": "RSKE DA I 1.2",
	"limits.reset.min": "RSKE WV III 6", "limits.reset.max": "RSKE WV III 6",
	"limits.float_amps.min": "RSKE DA II 1.1.3", "limits.float_amps.max": "RSKE DA II 1.1.3",
	"limits.boost_amps": "RSKE DA II 1.1.3",
}

// lenderOf is the clause that an assumed value is borrowed from, if any.
func lenderOf(assumed userfile.Setting) string {
	if defaults()[assumed.Key()].Text != assumed.Text {
		return ""
	}
	return lenders[assumed.Key()]
}
