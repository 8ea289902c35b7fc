package html

import (
	"fmt"
	"html/template"
	"strings"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/reports/internal/document"
)

var escape = template.HTMLEscapeString

// Rows writes a site's rules and cases. With thousands of them, a template would take most of the report's time.
func (p page) Rows(site *document.Site) template.HTML {
	var out strings.Builder
	for _, rule := range site.Rules {
		fmt.Fprintf(&out, `<tbody><tr class="rule"><th colspan="6"><b>%s</b> %s <span class="clause">%s [%s]</span>`+"\n",
			escape(rule.Number), escape(rule.Text), escape(rule.Clause), escape(rule.ID))
		if rule.Free != "" && !p.Compact() {
			fmt.Fprintf(&out, `<p class="clause">%s</p>`, escape(p.Say("Left to the controller: %v", rule.Free)))
		}
		for _, c := range rule.Cases {
			p.writeCase(&out, c)
		}
	}
	return template.HTML(out.String())
}

func (p page) writeCase(out *strings.Builder, c *document.Case) {
	name := escape(c.Name)
	if c.Result.Trace != nil {
		name = `<button aria-expanded="false">` + name + `</button>`
	}
	fmt.Fprintf(out, `<tr id="case-%d" data-verdict="%s"><td>%s<td>%s`, c.Number, c.Verdict, p.Badge(c.Verdict), name)
	for _, defect := range c.Defects {
		fmt.Fprintf(out, ` <a href="#defect-%d">%s</a>`, defect.Number, escape(defect.Heading))
	}
	for _, remark := range append([]string{c.Reason}, c.Remarks...) {
		if remark != "" {
			out.WriteString("<p>" + escape(remark) + "</p>")
		}
	}
	if steps := p.StepsOf(c); len(steps) > 0 {
		out.WriteString(`<details class="steps"><summary>` + p.Say("Steps") + "</summary><ol>")
		for _, step := range steps {
			out.WriteString("<li>" + escape(step))
		}
		out.WriteString("</ol></details>")
	}
	var columns [4][]string
	for _, v := range c.Values {
		for i, text := range []string{v.Name, v.Value, v.Limit, v.Margin} {
			columns[i] = append(columns[i], escape(text))
		}
	}
	for _, column := range columns {
		out.WriteString("<td>" + strings.Join(column, "<br>"))
	}
	out.WriteByte('\n')
}

// SettingRows writes a site's settings.
func (p page) SettingRows(site *document.Site) template.HTML {
	var out strings.Builder
	for _, s := range p.Settings(site) {
		fmt.Fprintf(&out, "<tr><td>%s<td>%s<td>%s\n", escape(s.Label), escape(s.Reading), escape(s.Origin))
	}
	return template.HTML(out.String())
}

// Badge shows a verdict by word and sign, so that it does not rest on colour.
func (p page) Badge(verdict harness.Verdict) template.HTML {
	return template.HTML(`<span class="badge ` + escape(string(verdict)) + `">` + p.Verdict(verdict) + `</span>`)
}
