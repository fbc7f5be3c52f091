//! The elements that a copy from Word may have, by the element that holds them.
//!
//! They are those that Lastro writes, and those that Word and LibreOffice add when they save. A name with no prefix is
//! of WordprocessingML. The reader knows elements and attributes by their local names, so their namespaces are checked here.

use roxmltree::{Attribute, Node};

use crate::text::names::is_among;

/// The prefix by which the lists call each namespace, and its address after `http://schemas.`.
const NAMESPACES: [(&str, &str); 14] = [
    ("", "openxmlformats.org/wordprocessingml/2006/main"),
    ("m:", "openxmlformats.org/officeDocument/2006/math"),
    ("r:", "openxmlformats.org/officeDocument/2006/relationships"),
    ("wp:", "openxmlformats.org/drawingml/2006/wordprocessingDrawing"),
    ("a:", "openxmlformats.org/drawingml/2006/main"),
    ("pic:", "openxmlformats.org/drawingml/2006/picture"),
    ("mc:", "openxmlformats.org/markup-compatibility/2006"),
    ("w14:", "microsoft.com/office/word/2010/wordml"),
    ("w15:", "microsoft.com/office/word/2012/wordml"),
    ("w16:", "microsoft.com/office/word/2016/wordml/cid"),
    ("wp14:", "microsoft.com/office/word/2010/wordprocessingDrawing"),
    ("a14:", "microsoft.com/office/drawing/2010/main"),
    ("a16:", "microsoft.com/office/drawing/2014/main"),
    ("xml:", "http://www.w3.org/XML/1998/namespace"),
];

/// These attributes may be in a different namespace from their element.
const FOREIGN_ATTRIBUTES: &str = "xml:space r:id r:embed mc:Ignorable w14:paraId w14:textId wp14:anchorId wp14:editId \
    w15:restartNumberingAfterBreak w16:durableId";

/// These elements draw nothing, and may stand anywhere.
const MARKS: &str = "bookmarkStart bookmarkEnd proofErr lastRenderedPageBreak";
/// The content of these elements cannot affect what is read, so it is not inspected.
pub(super) const INERT: &str = "latentStyles rsids compat shapeDefaults hdrShapeDefaults docPartObj endnotePr";

const FORMULA: &str = "m:r* m:f* m:d* m:sSub* m:sSup* m:sSubSup* m:nary* m:rad* m:eqArr* m:ctrlPr";
const SIDES: &str = "top left start bottom right end";

/// Each entry names some elements and the children that they may have. Only a child with a star may be repeated.
const CHILDREN: [(&str, &str); 63] = [
    ("document", "body"),
    ("body", "p* tbl* sdt* sectPr"),
    ("hdr ftr footnote endnote sdtContent", "p*"),
    ("footnotes", "footnote*"),
    ("endnotes", "endnote*"),
    ("sdt", "sdtPr sdtEndPr sdtContent"),
    ("sdtPr sdtEndPr", "id docPartObj rPr"),
    ("p", "pPr r* hyperlink* fldSimple* m:oMath* m:oMathPara*"),
    ("hyperlink", "r* fldSimple* m:oMath*"),
    ("fldSimple", "r*"),
    (
        "r",
        "rPr t* tab* br* noBreakHyphen* softHyphen* fldChar* instrText* drawing footnoteReference footnoteRef separator \
        continuationSeparator",
    ),
    (
        "pPr",
        "pStyle keepNext keepLines pageBreakBefore widowControl numPr suppressLineNumbers pBdr shd tabs \
        suppressAutoHyphens overflowPunct autoSpaceDE autoSpaceDN bidi adjustRightInd snapToGrid spacing ind \
        contextualSpacing jc outlineLvl cnfStyle rPr",
    ),
    (
        "rPr",
        "rStyle vertAlign rFonts* b* bCs* i* iCs* caps* smallCaps* strike* dstrike* vanish* webHidden* noProof* color* \
        spacing* w* kern* position* sz* szCs* highlight* u* shd* rtl* lang* w14:ligatures*",
    ),
    ("numPr", "ilvl numId"),
    ("tabs", "tab*"),
    ("pBdr tblCellMar tcMar", SIDES),
    ("tblBorders tcBorders", "top left start bottom right end insideH insideV"),
    ("tbl", "tblPr tblGrid tr*"),
    ("tblPr tblPrEx", "tblStyle tblW jc tblInd tblBorders shd tblLayout tblCellMar tblLook"),
    ("tblGrid", "gridCol*"),
    ("tr", "tblPrEx trPr tc*"),
    ("trPr", "cantSplit tblHeader trHeight jc cnfStyle"),
    ("tc", "tcPr p*"),
    ("tcPr", "tcW gridSpan tcBorders shd tcMar vAlign hideMark cnfStyle"),
    (
        "sectPr",
        "headerReference* footerReference* footnotePr endnotePr type pgSz pgMar pgNumType cols formProt titlePg \
        textDirection docGrid",
    ),
    ("footnotePr", "numFmt footnote*"),
    // Formulas.
    ("m:oMathPara", "m:oMathParaPr m:oMath*"),
    ("m:oMathParaPr", "m:jc"),
    ("m:oMath m:e m:num m:den m:sub m:sup", FORMULA),
    ("m:r", "m:rPr rPr m:t*"),
    ("m:rPr", "m:sty m:nor m:lit"),
    ("m:f", "m:fPr m:num m:den"),
    ("m:d", "m:dPr m:e"),
    ("m:dPr", "m:begChr m:endChr m:ctrlPr"),
    ("m:sSub", "m:sSubPr m:e m:sub"),
    ("m:sSup", "m:sSupPr m:e m:sup"),
    ("m:sSubSup", "m:sSubSupPr m:e m:sub m:sup"),
    ("m:nary", "m:naryPr m:sub m:sup m:e"),
    ("m:naryPr", "m:chr m:limLoc m:subHide m:supHide m:ctrlPr"),
    ("m:rad", "m:radPr m:deg m:e"),
    ("m:radPr", "m:degHide m:ctrlPr"),
    ("m:eqArr", "m:eqArrPr m:e*"),
    ("m:fPr m:sSubPr m:sSupPr m:sSubSupPr m:eqArrPr m:deg", "m:ctrlPr"),
    ("m:ctrlPr rPrDefault", "rPr"),
    // A picture must be inline, and may not be cropped or transformed.
    ("drawing", "wp:inline"),
    ("wp:inline", "wp:extent wp:effectExtent wp:docPr wp:cNvGraphicFramePr a:graphic"),
    ("wp:cNvGraphicFramePr pic:cNvPicPr", "a:graphicFrameLocks a:picLocks"),
    ("a:graphic a:graphicData", "a:graphicData pic:pic"),
    ("pic:pic pic:nvPicPr", "pic:nvPicPr pic:blipFill pic:spPr pic:cNvPr pic:cNvPicPr"),
    ("pic:blipFill a:stretch", "a:blip a:srcRect a:stretch a:fillRect"),
    ("a:blip wp:docPr pic:cNvPr", "a:extLst"),
    ("a:extLst a:ext", "a:ext* a14:useLocalDpi a16:creationId"),
    ("pic:spPr", "a:xfrm a:prstGeom a:noFill a:ln"),
    ("a:xfrm a:prstGeom a:ln", "a:off a:ext a:avLst a:noFill"),
    // Styles, numberings, fonts and settings.
    ("styles", "docDefaults latentStyles style*"),
    ("docDefaults pPrDefault", "rPrDefault pPrDefault pPr"),
    (
        "style",
        "name aliases basedOn next link autoRedefine hidden uiPriority semiHidden unhideWhenUsed qFormat locked rsid pPr \
        rPr tblPr",
    ),
    ("numbering", "abstractNum* num* numIdMacAtCleanup"),
    ("abstractNum num", "nsid multiLevelType tmpl lvl* abstractNumId"),
    ("lvl", "start numFmt pStyle suff lvlText lvlJc pPr rPr"),
    ("fonts font", "font* altName panose1 charset family notTrueType pitch sig"),
    (
        "settings",
        "view zoom removePersonalInformation removeDateAndTime embedSystemFonts hideSpellingErrors hideGrammaticalErrors \
        activeWritingStyle* proofState stylePaneFormatFilter trackRevisions documentProtection defaultTabStop \
        autoHyphenation hyphenationZone characterSpacingControl savePreviewPicture updateFields hdrShapeDefaults \
        footnotePr endnotePr compat rsids m:mathPr themeFontLang clrSchemeMapping doNotAutoCompressPictures shapeDefaults \
        decimalSymbol listSeparator w14:docId w14:defaultImageDpi w15:chartTrackingRefBased w15:docId",
    ),
    (
        "m:mathPr",
        "m:mathFont m:brkBin m:brkBinSub m:smallFrac m:dispDef m:lMargin m:rMargin m:defJc m:wrapIndent m:intLim m:naryLim",
    ),
];

fn prefix(namespace: Option<&str>) -> &'static str {
    let address = namespace.map(|uri| uri.strip_prefix("http://schemas.").unwrap_or(uri));
    let is_whole = namespace.is_some_and(|uri| uri.starts_with("http://"));
    NAMESPACES.iter().find(|(_, known)| is_whole && Some(*known) == address).map_or("?:", |(prefix, _)| prefix)
}

/// An element's name as the lists write it.
pub(super) fn name_of(node: Node<'_, '_>) -> String {
    format!("{}{}", prefix(node.tag_name().namespace()), node.tag_name().name())
}

/// Returns how many children named `child` an element named `parent` may have.
pub(super) fn most_children(parent: &str, child: &str) -> usize {
    let listed =
        CHILDREN.iter().filter(|(parents, _)| is_among(parents, parent)).flat_map(|rule| rule.1.split_whitespace());
    let most = |entry: &str| match entry.strip_suffix('*') {
        Some(repeatable) => (repeatable == child).then_some(usize::MAX),
        None => (entry == child).then_some(1),
    };
    listed.filter_map(most).next().unwrap_or(if is_among(MARKS, child) { usize::MAX } else { 0 })
}

/// Whether each attribute is in its expected namespace, so that a word processor gives it the meaning that its local
/// name suggests.
pub(super) fn has_plain_attributes(node: Node<'_, '_>) -> bool {
    let is_drawing = matches!(prefix(node.tag_name().namespace()), "wp:" | "a:" | "pic:" | "a14:" | "a16:");
    let usual = node.tag_name().namespace().filter(|_| !is_drawing);
    let is_plain = |attribute: Attribute<'_, '_>| {
        let is_alone = node.attributes().filter(|other| other.name() == attribute.name()).count() == 1;
        let is_listed =
            || is_among(FOREIGN_ATTRIBUTES, &format!("{}{}", prefix(attribute.namespace()), attribute.name()));
        let may_refer = is_among("hyperlink blip headerReference footerReference", node.tag_name().name());
        let is_reference = may_refer && is_among("id embed", attribute.name());
        is_alone
            && is_reference == (prefix(attribute.namespace()) == "r:")
            && (attribute.namespace() == usual || is_listed())
    };
    node.attributes().len() <= 30 && node.attributes().all(is_plain)
}
