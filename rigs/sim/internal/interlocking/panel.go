package interlocking

import (
	"time"

	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/rigs/sim/internal/plc"
)

// panel is the supervision of the panel's lighting, its 60 V and the signals' lamps. It has a supply of its own.
type panel struct {
	dark, discharging plc.Edge
	dischargingSince  time.Duration
	alarm             bool
}

func (c *controller) scanPanel(s *plc.Scan) {
	p := &c.panel
	dark, discharging := s.In.On(site.PanelLightingFault), c.DC60 && !s.In.On(site.Supply60V)
	if p.discharging.Rose(discharging) {
		p.alarm, p.dischargingSince = true, s.Now
	}
	p.alarm = p.dark.Rose(dark) || p.alarm
	signalFailed := false
	for _, m := range c.signals {
		failed := c.SignalFaultIndicator && s.In.On(m.id.Dark())
		p.alarm, signalFailed = m.failed.Rose(failed) || p.alarm, signalFailed || failed
	}
	p.alarm = p.alarm && !s.In.On(site.ButtonWuT) && (dark || discharging || signalFailed || c.alarmLatches)
	s.Out.Set(site.PanelAlarm, p.alarm)
	s.Out.Set(site.PanelLit, (c.PanelLighting || c.DC60) && !dark && !discharging)
	s.Out.Set(site.Panel60E, discharging && c.flash(s, p.dischargingSince))
	s.Out.Set(site.SignalFault, signalFailed && (!c.faultFlashes || !p.alarm || s.Flash(0, time.Second, time.Second/2)))
}

// showIndicators repeats on the panel what the signals show.
func (c *controller) showIndicators(s *plc.Scan) {
	if !c.SignalIndicators || s.In.On(site.PanelLightingFault) || !fed(s, c.supply) {
		return
	}
	lit := !c.indicatorsNeedKey || fed(s, c.key)
	for _, m := range c.signals {
		s.Out.Set(m.id.StopIndicator(), lit && s.Out.On(m.hp0))
		s.Out.Set(m.id.ProceedIndicator(), lit && s.Out.On(m.hp1))
		s.Out.Set(m.id.CautionIndicator(), lit && s.Out.On(m.zs7))
	}
	for _, t := range c.trams {
		s.Out.Set(t.id.StopIndicator(), lit && !t.clear)
		s.Out.Set(t.id.ProceedIndicator(), t.clear)
	}
}
