package explain

import (
	"fmt"
	"strings"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models/symbolic"
	"example.com/qpest.git/reports/internal/layout"
)

// LaTeX writes the entry as a fragment of a document. It needs no package.
func (e *Entry) LaTeX(out *strings.Builder) {
	fmt.Fprintf(out, "\\paragraph{%s}\n%s\n", escape(e.Heading), escape(e.Meaning))
	for _, equation := range e.Equations {
		// Inline mathematics breaks across lines at its operators, which a sum over every routine needs.
		name := symbolic.Symbol(equation.Name).LaTeX(nil)
		fmt.Fprintf(out, "\\begin{flushleft}\n$\\displaystyle %s = %s$", name, equation.Formula.LaTeX(nil))
		if len(equation.Formula.Symbols()) > 0 {
			values := equation.Formula.LaTeX(func(name string) string { return latexOperand(equation.values[name]) })
			fmt.Fprintf(out, " \\\\[1ex]\n$\\displaystyle {} = %s = %s$", values, latexNumber(equation.Value))
		}
		if !equation.Order.IsZero() {
			fmt.Fprintf(out, " \\\\[1ex]\n%s: $\\displaystyle O(%s)$", orderLabel, equation.Order.LaTeX(nil))
		}
		out.WriteString("\n\\end{flushleft}\n")
	}
	if len(e.Facts)+len(e.Terms) > 0 {
		out.WriteString("\\begin{description}\n")
		for _, fact := range e.Facts {
			fmt.Fprintf(out, "\\item[%s] %s\n", escape(fact.Label), escape(fact.Text))
		}
		for _, q := range e.Terms {
			fmt.Fprintf(out, "\\item[{$%s = %s$}] %s\n", symbolic.Symbol(q.Name).LaTeX(nil), latexNumber(q.Value), escape(q.Meaning))
		}
		out.WriteString("\\end{description}\n")
	}
	tabular(out, e.Tree)
	tabular(out, e.Orders)
}

func tabular(out *strings.Builder, t layout.Table) {
	if len(t.Rows) == 0 {
		return
	}
	fmt.Fprintf(out, "\\begin{center}\n\\begin{tabular}{l%s}\n%s \\\\ \\hline\n", strings.Repeat("r", len(t.Head)-1), escapeRow(layout.Texts(t.Head...)))
	for _, row := range t.Rows {
		fmt.Fprintf(out, "%s \\\\\n", escapeRow(row))
	}
	out.WriteString("\\end{tabular}\n\\end{center}\n")
}

func escapeRow(row []layout.Cell) string {
	cells := make([]string, len(row))
	for i, cell := range row {
		cells[i] = strings.Repeat(`\quad `, cell.Indent) + escape(cell.String())
	}
	return strings.Join(cells, " & ")
}

func latexNumber(x float64) string {
	if mantissa, exponent, found := strings.Cut(plainNumber(x), "e"); found {
		return mantissa + ` \times 10^{` + exponent + "}"
	}
	return plainNumber(x)
}

func latexOperand(x float64) string {
	text := latexNumber(x)
	if x < 0 || strings.Contains(text, " ") {
		return "(" + text + ")"
	}
	return text
}

// escapes cover LaTeX's special characters, and the symbols that the models' prose uses.
var escapes = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"^", `\^{}`, "~", `\~{}`, "<", "$<$", ">", "$>$", "|", "$|$",
	"χ̃", `$\tilde\chi$`, "λ̃", `$\tilde\lambda$`, "ŵ", `$\hat w$`, "ℓ", `$\ell$`,
	"α", `$\alpha$`, "β", `$\beta$`, "γ", `$\gamma$`, "δ", `$\delta$`, "ε", `$\varepsilon$`, "η", `$\eta$`, "θ", `$\theta$`,
	"κ", `$\kappa$`, "λ", `$\lambda$`, "μ", `$\mu$`, "µ", `$\mu$`, "ξ", `$\xi$`, "π", `$\pi$`, "ρ", `$\rho$`, "σ", `$\sigma$`,
	"τ", `$\tau$`, "χ", `$\chi$`, "Δ", `$\Delta$`, "Π", `$\Pi$`, "Σ", `$\Sigma$`,
	"²", "$^2$", "³", "$^3$", "⁴", "$^4$", "ᵀ", "$^T$", "⁺", "$^+$", "†", `$^\dagger$`, "×", `$\times$`, "·", `$\cdot$`, "√", `$\surd$`,
	"≥", `$\ge$`, "≤", `$\le$`, "≈", `$\approx$`, "−", "$-$", "–", "--", "…", `\dots{}`, "⟨", `$\langle$`, "⟩", `$\rangle$`, "½", "1/2",
	"′", "$'$", "₀", "$_0$", "₁", "$_1$", "₂", "$_2$", "₋", "$_-$", "₊", "$_+$", "Λ", `$\Lambda$`, "Γ", `$\Gamma$`, "φ", `$\varphi$`, "ζ", `$\zeta$`,
	"±", `$\pm$`, "‖", `$\|$`, "å", `\aa{}`,
)

func escape(text string) string {
	return escapes.Replace(human.Clean(text))
}
