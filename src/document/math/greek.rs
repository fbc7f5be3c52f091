//! Greek letters by name.

/// Each letter's name in a profile, the letter, and its name in Portuguese.
const GREEK: [(&str, &str, &str); 26] = [
    ("alpha", "α", "alfa"),
    ("beta", "β", "beta"),
    ("gamma", "γ", "gama"),
    ("delta", "δ", "delta"),
    ("epsilon", "ε", "épsilon"),
    ("zeta", "ζ", "zeta"),
    ("eta", "η", "eta"),
    ("theta", "θ", "teta"),
    ("kappa", "κ", "capa"),
    ("lambda", "λ", "lambda"),
    ("mu", "μ", "mi"),
    ("nu", "ν", "ni"),
    ("xi", "ξ", "csi"),
    ("pi", "π", "pi"),
    ("rho", "ρ", "rô"),
    ("sigma", "σ", "sigma"),
    ("tau", "τ", "tau"),
    ("phi", "φ", "fi"),
    ("chi", "χ", "qui"),
    ("psi", "ψ", "psi"),
    ("omega", "ω", "ômega"),
    ("Delta", "Δ", "delta"),
    ("Gamma", "Γ", "gama"),
    ("Theta", "Θ", "teta"),
    ("Phi", "Φ", "fi"),
    ("Omega", "Ω", "ômega"),
];

/// The letter with this name in a profile. Any other text stands for itself.
pub(super) fn letter_named(text: &str) -> &str {
    GREEK.iter().find(|(name, ..)| *name == text).map_or(text, |(_, letter, _)| letter)
}

pub(super) fn spoken_name(letter: &str) -> &str {
    GREEK.iter().find(|(_, known, _)| *known == letter).map_or(letter, |(.., name)| name)
}
