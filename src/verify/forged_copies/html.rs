//! Copies for SEI. The text has the sentence "A taxa não passa de 8,44% ao ano."

use super::pictures::blank_png_address;
use super::{Format, Status, are_refused, has_status, replaced, sound};

const FIRST_HEADING: &str =
    r#"<p class="Texto_Fundo_Cinza_Maiusculas_Negrito" role="heading" aria-level="2"><strong>1. "#;

pub(super) fn page() -> &'static str {
    str::from_utf8(sound(Format::Web)).unwrap()
}

/// Returns the page with `old` replaced by `new`, in which `$0` stands for `old`.
fn with(old: &str, new: &str) -> Vec<u8> {
    replaced(page(), old, new).into()
}

/// The text in a page of the form that SEI serves, with invented names.
fn from_sei(above: &str, below: &str) -> String {
    let text = page().split_once("<main>").unwrap().1.split_once("</main>").unwrap().0;
    let (seal, code) = (blank_png_address(89, 60), blank_png_address(86, 86));
    let look = r#"style="margin:0;text-align: left; font-size:11pt;font-family: Calibri;""#;
    format!(
        r#"<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01//EN" "http://www.w3.org/TR/html4/strict.dtd">
        <html lang="pt-br"><head><meta http-equiv="Pragma" content="no-cache" />
        <meta http-equiv="Content-Type" content="text/html; charset=utf-8"><style type="text/css">
        p.Citacao {{font-size:10pt;font-family:Calibri;word-wrap:normal;margin:4pt 0 4pt 160px;text-align:justify;}}
        p.Item_Alinea_Letra:before {{content:counter(letra_minuscula, lower-latin) ") ";}}
        p.Item_Nivel1 {{text-transform:uppercase;background-color:#e6e6e6;text-indent:0;counter-increment:item-n1;
            counter-reset:item-n2 item-n3 item-n4 romano_maiusculo letra_minuscula;}}
        p.Item_Nivel2:before {{content:counter(item-n1) "." counter(item-n2) ".";display:inline-block;width:25mm;}}
        p.Tachado {{text-decoration:line-through;}} p.Texto_Mono_Espacado {{font-size:8pt;white-space:pre;margin:2pt;}}
        p.Da_Casa {{font-size:10pt}}
        </style><title>SEI - 0000001 - Nota Técnica</title></head><body>{above}
        <p class="Da_Casa">Gerência de Regulação Econômica<p class="Texto_Centralizado_Maiusculas">Nota Técnica nº 7/2026/GER</p>
        {text}<div style="counter-reset: letra_minuscula romano_maiusculo;"></div>
        <div unselectable="on" style="-webkit-user-select:none;user-select:none;"><hr style="margin: 0 0 4px 0;" />
        <table><tr><td><img alt="logotipo" src="{seal}" /></td><td><p {look}>Documento assinado eletronicamente por
        <b>Nome Inventado</b>, <b>Gerente</b>, em 20/01/2026, &agrave;s 10:00, conforme horário oficial de Brasília, com o
        emprego de certificado digital emitido no âmbito da ICP-Brasil, com fundamento no art. 6º, caput, do
        <a title="Acesse o Decreto" href="http://example.gov.br/D8539.htm" target="_blank">Decreto nº 8.539, de 8 de outubro
        de 2015</a>.</p></td></tr></table><table><tr><td><img align="center" alt="QRCode Assinatura" src="{code}" /></td>
        <td><p {look}>A autenticidade deste documento pode ser conferida no site https://sei.example.gov.br/?acao=conferir&id=0,
        informando o código verificador <b>0000001</b> e o código CRC <b>0A1B2C3D</b>.</p></td></tr></table></div>
        <hr style="border:none; padding:0; margin:5px 2px 0 2px; border-top:medium double #333" />
        <table border="0" cellpadding="2" cellspacing="0" width="100%"><tbody><tr><td align="left" width="50%"><strong>Referência:</strong>
        Processo nº 00001.000001/2026-01</td><td align="right">SEI nº 0000001</td></tr></tbody></table>
        <hr style="border:1px solid #c0c0c0;">Criado por <a onclick="alert('Nome Inventado')"
        style="color:#0066cc;text-decoration:none;cursor:pointer;">nome.inventado</a>, versão 3 por outro em 20/01/2026 09:59:00.
        {below}</body></html>"#
    )
}

fn picture(alt: &str, width: u32, height: u32) -> String {
    format!(r#"<p><img alt="{alt}" src="{}"></p>"#, blank_png_address(width, height))
}

#[test]
fn what_sei_and_its_editors_add_is_allowed() {
    has_status(page().as_bytes(), Status::Passed);
    has_status(from_sei("", "").as_bytes(), Status::Passed);
    has_status(from_sei(&picture("Timbre", 80, 80), "").as_bytes(), Status::Warning);
    let pasted = "color:rgb(0, 0, 0);background-color:#ffffff;font:400 9pt monospace;margin:6pt 6pt 6pt 99.8px;orphans:2;\
        -webkit-text-stroke-width:0px;text-decoration-color:initial;counter-increment:item-n1 1;counter-reset:item-n2 0 item-n3 0";
    let numbered_by_sei = format!(r#"<p class="Item_Nivel1" style="{pasted}"><strong>"#);
    has_status(&with(FIRST_HEADING, &numbered_by_sei), Status::Passed);
    has_status(
        &with("8,44%", r#"<b>8,</b><span style="font-size:0.17in"><!-- a remark -->44%</span>"#),
        Status::Passed,
    );
}

#[test]
fn a_style_that_could_hide_move_or_add_words_is_refused_wherever_it_is_written() {
    let styles = "display: none;visibility: hidden;opacity: 0.3;color: #fff;color: rgba(0,0,0,0);color: transparent;\
        background: #000;background-image: url(x.png);font-size: 1px;font-size: 0.1em;font: 0/0 a;font-family: wingdings;\
        position: absolute;float: right;margin-left: -999px;margin-left: 9999px;padding: 40px;text-indent: -999px;\
        letter-spacing: -9px;line-height: 0;direction: rtl;transform: scale(0);clip-path: inset(50%);filter: blur(9px);\
        overflow: hidden;width: 0;height: 0;zoom: 0.01;content: '12,44%';border-top: 1px solid;vertical-align: 900px;\
        -webkit-text-fill-color: white;-webkit-text-security: disc;text-decoration: line-through;white-space: nowrap;\
        color: #000 !important;color: var(--x);counter-increment: item-n1 5;counter-reset: item-n1 5;all: unset";
    let sheets =
        ["span {$}", ".X {$}", "p > #y {$}", "@media print { *.x:hover {$} }", "main span::after {$}", "i, * {$}"];
    let copies = styles.split(';').zip(sheets.into_iter().cycle()).flat_map(|(style, sheet)| {
        let sheet = format!("$0<style>.X {{}} {}</style>", sheet.replace('$', style));
        let marked = replaced(page(), "não passa", r#"<span class="X" id="y">não</span> passa"#);
        [
            (with("não passa", &format!(r#"<span style="{style}">não</span> passa"#)), style),
            (replaced(&marked, "</main>", &sheet).into(), style),
        ]
    });
    are_refused(copies);
}

#[test]
fn so_is_a_sheet_that_a_browser_could_read_in_another_way() {
    let sheets = [
        ("@import 'x.css';", "@import"),
        ("@font-face { font-family: Calibri; src: url(x.ttf) }", "@font-face"),
        (r"p { d\69splay: none }", "<style>"),
        (".a { b: url(/*) } strong { display: none } .c { d: url(*/) }", "<style>"),
        (".a { b: '}' } p { display: none }", "<style>"),
        ("main { p { display: none } }", "main {"),
        ("p:not(.a) { display: none }", "p:not(.a)"),
        ("[role] { display: none }", "[role]"),
        (":root { color: white }", "color: white"),
        (".Item_Nivel1::before { content: '12,44% ' }", "content: '12,44% '"),
        (".Item_Nivel1 { counter-increment: item-n1 2 }", "item-n1 2"),
    ];
    let numbered_by_sei = replaced(page(), FIRST_HEADING, r#"<p class="Item_Nivel1"><strong>"#);
    are_refused(
        sheets.map(|(sheet, words)| (replaced(&numbered_by_sei, "</style>", &format!("{sheet}$0")).into(), words)),
    );
}

#[test]
fn so_are_elements_attributes_and_nestings_that_are_not_on_the_lists() {
    let far = r#"<div style="margin-left:100pt">"#.repeat(9);
    let changes = [
        (
            "8,44%",
            r#"<s style="text-decoration:none">12,44%</s><span style="position:absolute;left:-9in">$0</span>"#,
            "<s>",
        ),
        ("8,44%", r#"<span style="font-size:0.17in">1</span>$0"#, "18,44%"),
        ("</main>", "$0<script>document.body.innerHTML = '12,44%'</script>", "<script>"),
        ("<main>", r#"<main onmouseover="rewrite()">"#, "onmouseover"),
        ("não passa", r#"<a onclick="alert('a');rewrite('')">$0</a>"#, "onclick"),
        ("não passa", r#"<a href="javascript:rewrite()">$0</a>"#, "javascript"),
        ("<img ", r#"$0srcset="other.png" "#, "srcset"),
        ("<title>", r#"<link rel="stylesheet" href="x.css">$0"#, "<link>"),
        ("<title>", r#"<meta http-equiv="refresh" content="0;url=x.html">$0"#, "refresh"),
        ("utf-8", "iso-2022-jp", "iso-2022-jp"),
        ("<body>", r#"<body text="white">"#, "text="),
        ("não passa", "<span hidden>não</span> passa", "hidden"),
        ("não passa", "<span popover>não</span> passa", "popover"),
        ("não passa", "<details>não</details> passa", "<details>"),
        ("não passa", "<noscript>não</noscript> passa", "<noscript>"),
        ("não passa", r#"<font color="white">não</font> passa"#, "<font>"),
        ("não passa", "<sub><sub><sub><sub>não</sub></sub></sub></sub> passa", "<sub> inside <sub>"),
        ("não passa", r#"<span class="Tachado">não</span> passa"#, "Tachado"),
        ("não passa", &format!("{}$0", "&nbsp;".repeat(500)), "U+00A0"),
        ("8,44%", r#"<span title="Leia-se 12,44%">$0</span>"#, "title="),
        ("8,44%", r#"<bdo dir="rtl">$0</bdo>"#, "<bdo>"),
        ("8,44%", r#"<span dir="rtl">$0</span>"#, "dir="),
        ("8,44%", "\u{1680}$0", "U+1680"),
        ("8,44%", "\u{202E}$0", "the copy has"),
        ("8,44%", "8,<sup>44</sup>%", "^{44}"),
        ("8,44%", "<!--[if mso]>1<![endif]-->$0", "<!--[if"),
        ("8,44%", r#"<span title="a" title="b">$0</span>"#, "duplicate-attribute"),
        ("8,44%", "<b><i>$0</b></i>", "</b> inside <i>"),
        ("8,44%", "<b><div>$0</div></b>", "<div> inside <b>"),
        ("8,44%", r#"</p><ol start="12"><li>$0</li></ol><p>"#, "12."),
        ("8,44%", "<svg><text>12,44%</text></svg>$0", "<svg>"),
        ("<main>", &format!("$0{far}"), "off the page"),
        ("<main>", r#"$0<div style="font-size:36pt;margin-left:12em">"#, "margin-left: 12em"),
        ("<ol ", "$0reversed ", "reversed"),
        ("<tbody>", "$0solto", "outside its cells"),
        ("<tbody>", "<tfoot>", "<tfoot>"),
        ("</tbody>", "$0<thead></thead>", "<thead> inside <table>"),
        ("<td>", r#"<td rowspan="2">"#, "rowspan"),
        ("<td>", r#"<td colspan="2">"#, "| |"),
        ("<td>", "$0<table></table>", "<table> inside <td>"),
        ("<table ", r#"$0align="right" "#, "align="),
        ("<img ", r#"$0height="1" "#, "compare it by eye"),
        ("vertical-align:middle", "width:1px", "compare it by eye"),
        ("vertical-align:middle", "aspect-ratio:900/1", "compare it by eye"),
        ("data:image/png", "data:image/svg+xml", "compare it by eye"),
    ];
    are_refused(changes.map(|(old, new, words)| (with(old, new), words)));
}

#[test]
fn so_is_whatever_stands_around_the_text_and_is_not_seis() {
    let linked = r#"<p><img alt="Timbre" src="https://example.com/taxa.png"></p>"#;
    let additions = [
        (picture("Timbre", 700, 200), String::new(), "Imagem: Timbre"),
        (picture("Errata", 80, 80), String::new(), "Imagem: Errata"),
        (picture("Timbre", 80, 80).repeat(2), String::new(), "Imagem: Timbre"),
        (picture("Timbre", 80, 80).replace("<img", r#"<img width="800""#), String::new(), "Imagem: Timbre"),
        (linked.into(), String::new(), "Imagem: Timbre"),
        (String::new(), picture("Assinatura", 80, 80), "Imagem: Assinatura"),
        ("<p>NOTA ANULADA</p>".into(), String::new(), "NOTA ANULADA"),
        (String::new(), "<p>Referência: vale a taxa da errata</p>".into(), "vale a taxa"),
    ];
    are_refused(additions.map(|(above, below, words)| (from_sei(&above, &below).into(), words)));
    let struck = replaced(&from_sei("", ""), "Texto_Justificado\"", "Tachado\"");
    let enlarged = replaced(&from_sei("", ""), r#"alt="logotipo""#, r#"$0 width="600""#);
    are_refused([(struck.into(), "line-through"), (enlarged.into(), "Imagem: logotipo")]);
}
