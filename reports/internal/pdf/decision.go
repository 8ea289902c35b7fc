package pdf

import "github.com/sbvhil/sbvhil/reports/internal/diagram"

func (p protocol) equipment() {
	p.need(150)
	p.heading(p.Say("Measuring equipment"))
	p.facts(p.Accuracy())
	p.separator()
	for _, instrument := range p.Instruments() {
		p.need(55)
		p.row(cell{labelWidth, strong, instrument.Label}, cell{width - labelWidth, body, instrument.Text})
		p.fields(16, cell{width * 0.3, small, p.Say("Inventory number")}, cell{width * 0.3, small, p.Say("Calibration certificate")},
			cell{width * 0.2, small, p.Say("Calibrated on")}, cell{width * 0.2, small, p.Say("Valid until")})
		p.y += 5
	}
}

// decision stays on one page with the signatures that it is given by.
func (p protocol) decision() {
	if len(p.NoSignOff) == 0 {
		p.need(350)
	} else {
		p.need(230)
	}
	p.heading(p.Say("Decision and signatures"))
	p.paragraph(p.Result, strong)
	for _, alert := range p.Alerts {
		p.paragraph(alert, alarm)
	}
	if open := p.OpenChecks(); open > 0 {
		p.paragraph(p.Say("Checklist items still open: %v", open), strong)
	}
	if len(p.NoSignOff) == 0 {
		p.choices()
	} else {
		p.paragraph(p.Say("No decision on acceptance can rest on this run, because:"), alarm)
		for _, reason := range p.NoSignOff {
			p.row(cell{12, body, "–"}, cell{width - 12, body, reason})
		}
		p.y += 3
		p.paragraph(p.Say("A signature here only attests this record. It is no sign-off of an installation."), body)
	}
	for _, role := range []string{p.Say("Engineer"), p.Say("Operations manager")} {
		p.fields(34, cell{190, small, p.Say("%v: name", role)}, cell{140, small, p.Say("Place, date")}, cell{165, small, p.Say("Signature")})
	}
}

// choices are left empty, since the decision is a person's.
func (p protocol) choices() {
	p.paragraph(p.Say("The decision is that of those who sign. The installation is"), body)
	p.y += 2
	p.tickBox(p.Say("accepted"))
	p.tickBox(p.Say("accepted with conditions"))
	p.tickBox(p.Say("refused"))
	p.row(cell{width, label, p.Say("Conditions or reasons, with their dates:")})
	for range 4 {
		p.y += 18
		p.rule(0.3, diagram.Muted)
	}
}
