//! Everything that a received PDF may hold, from its trailer down.
//!
//! Each part lists the keys that Lastro, a signing program or a program that saves a file again is known to write,
//! with the kind of object that belongs there. A key that is not listed must have the value that it has in the
//! rebuilt PDF. What the listed entries *say* is compared elsewhere: pages in `drawing`, stamps in `stamps`, and the
//! rest in `surroundings`. So list a key only if one of those reads it, or if no viewer shows it or acts on it.

use self::Shape::*;

/// The kind of object that is expected in a place.
pub(super) enum Shape {
    Flag,
    Number,
    Name,
    Text,
    /// This name, which must be present. It tells parts of different kinds apart.
    Is(&'static str),
    OneOf(&'static [&'static str]),
    /// A rectangle that holds the whole page.
    WholePage,
    /// Anything, because no viewer shows it outside a stamp or acts on it.
    Inert,
    Table(&'static Part),
    Stream(&'static Part),
    /// A reference back to a table, which must also be reached as one of these parts from elsewhere.
    Known(&'static [&'static Part]),
    List(&'static Shape),
    /// A table with any keys.
    Map(&'static Shape),
    /// The first of these that is of the object's kind.
    Either(&'static [Shape]),
    /// A font, image or the like that some page of the rebuilt PDF has too, or else the given shape.
    OwnOr(Option<&'static Shape>),
}

/// A kind of table. Keys that have one shape are written together, with spaces between them.
pub(super) struct Part {
    pub name: &'static str,
    pub keys: &'static [(&'static str, Shape)],
}

macro_rules! parts {
    ($($(#[$doc:meta])* $part:ident $name:literal { $($keys:literal: $shape:expr),* $(,)? })*) => {
        $($(#[$doc])* pub(super) static $part: Part = Part { name: $name, keys: &[$(($keys, $shape)),*] };)*
    };
}

const NUMBERS: Shape = List(&Number);
const WORD: Shape = Either(&[Text, Name]);
/// A destination is a list of a page, a way to fit it, and numbers.
static COORDINATE: Shape = Either(&[Known(&[&PAGE]), Name, Number]);
static TAG_KIDS: [Shape; 4] = [Number, Table(&MARKED_CONTENT), Table(&TAGGED_OBJECT), Table(&TAG)];

parts! {
    // A cross-reference stream is its own trailer, so the keys of a stream belong here too.
    TRAILER "trailer" {
        "Root": Table(&CATALOGUE), "Info": Table(&PROPERTIES), "ID": List(&Text), "Size Prev": Number,
        "Type": OneOf(&["XRef"]), "W Index Length Filter DecodeParms DL": Inert,
    }
    PROPERTIES "Info" { "Title Author Subject Creator Producer CreationDate ModDate": Text, "Trapped": Name }
    CATALOGUE "Catalog" {
        "Type Version PageLayout": Name, "PageMode": OneOf(&["UseNone", "UseOutlines", "UseThumbs", "UseAttachments"]),
        "Pages": Table(&PAGE_TREE), "Names": Table(&NAMES), "AF": List(&Table(&FILE)), "Metadata": Stream(&METADATA),
        "Outlines": Table(&BOOKMARK), "StructTreeRoot": Table(&TAG_TREE), "ViewerPreferences": Table(&PREFERENCES),
        "OpenAction": Either(&[List(&COORDINATE), Table(&GO_TO)]),
        "AcroForm": Table(&FORM), "Perms": Table(&PERMISSIONS), "Extensions DSS": Inert,
    }
    PREFERENCES "ViewerPreferences" { "Type": Name, "DisplayDocTitle": Flag }
    METADATA "Metadata" { "Type Subtype": Name }

    PAGE_TREE "Pages" {
        "Type": Is("Pages"), "Kids": List(&Either(&[Table(&PAGE_TREE), Table(&PAGE)])), "Parent": Known(&[&PAGE_TREE]),
        "Count Rotate": Number, "MediaBox CropBox": NUMBERS, "Resources": Table(&RESOURCES), "ITXT": WORD,
    }
    PAGE "Page" {
        "Type": Is("Page"), "Parent": Known(&[&PAGE_TREE]), "Resources": Table(&RESOURCES),
        "Contents": Either(&[Stream(&OPERATORS), List(&Stream(&OPERATORS))]),
        "Annots": List(&Either(&[Table(&LINK), Table(&WIDGET)])), "MediaBox CropBox": NUMBERS,
        "TrimBox BleedBox ArtBox": WholePage, "Rotate StructParents PZ": Number, "Tabs": Name, "LastModified": Text,
        "Group": Table(&PAGE_GROUP), "PieceInfo": Inert,
    }
    /// Signers add a plain group to a page for their stamp's transparency.
    PAGE_GROUP "Group" { "Type": Name, "S": Is("Transparency"), "CS": OneOf(&["DeviceRGB"]), "I": Flag }
    OPERATORS "Contents" {}
    RESOURCES "Resources" {
        "ProcSet": List(&Name), "ColorSpace ExtGState Pattern Shading Properties": Map(&OwnOr(None)),
        "Font": Map(&OwnOr(Some(&Table(&STANDARD_FONT)))), "XObject": Map(&OwnOr(Some(&Stream(&WRAPPED_PAGE)))),
    }
    STANDARD_FONT "Font" { "Type Name BaseFont Encoding": Name, "Subtype": Is("Type1") }
    /// Programs that save a file again may move a page's operators into a form.
    WRAPPED_PAGE "XObject" {
        "Subtype": Is("Form"), "Type Name": Name, "FormType StructParents": Number, "BBox Matrix": NUMBERS,
        "Resources": Table(&RESOURCES),
    }

    LINK "Link" {
        "Subtype": Is("Link"), "Type": Name, "Rect Border QuadPoints": NUMBERS, "F StructParent": Number,
        "Contents": Text, "P": Known(&[&PAGE]), "A": Either(&[Table(&GO_TO), Table(&OPEN_ADDRESS)]),
        "Dest": Either(&[Text, Name, List(&COORDINATE)]),
    }
    GO_TO "GoTo" { "S": Is("GoTo"), "Type": Name, "D": Either(&[Text, Name, List(&COORDINATE)]) }
    OPEN_ADDRESS "URI" { "S": Is("URI"), "Type": Name, "URI": Text }
    BOOKMARK "Outlines" {
        "Type": Name, "Title": Text, "Count": Number, "First Next": Table(&BOOKMARK), "A": Table(&GO_TO),
        "Parent Prev Last": Known(&[&BOOKMARK]), "Dest": Either(&[Text, Name, List(&COORDINATE)]),
    }

    NAMES "Names" { "Dests": Table(&DESTINATIONS), "EmbeddedFiles": Table(&FILES) }
    DESTINATIONS "Dests" {
        "Names": List(&Either(&[Text, List(&COORDINATE), Table(&DESTINATION)])), "Kids": List(&Table(&DESTINATIONS)),
        "Limits": List(&Text),
    }
    DESTINATION "Dests" { "D": List(&COORDINATE) }
    FILES "EmbeddedFiles" {
        "Names": List(&Either(&[Text, Table(&FILE)])), "Kids": List(&Table(&FILES)), "Limits": List(&Text),
    }
    FILE "Filespec" { "Type AFRelationship": Name, "F UF Desc": Text, "EF": Table(&FILE_STREAMS) }
    FILE_STREAMS "EF" { "F UF": Stream(&FILE_CONTENT) }
    FILE_CONTENT "EmbeddedFile" { "Type Subtype": Name, "Params": Table(&FILE_FACTS) }
    FILE_FACTS "Params" { "Size": Number, "ModDate CreationDate CheckSum": Text }

    TAG_TREE "StructTreeRoot" {
        "Type": Name, "K": Either(&[Table(&TAG), List(&Table(&TAG))]), "RoleMap": Map(&Name),
        "ParentTree IDTree": Table(&TAG_INDEX), "ParentTreeNextKey": Number,
    }
    TAG_INDEX "ParentTree" {
        "Nums Names": List(&Either(&[Number, Text, Known(&[&TAG]), List(&Known(&[&TAG]))])),
        "Kids": List(&Table(&TAG_INDEX)), "Limits": List(&Either(&[Number, Text])),
    }
    TAG "StructElem" {
        "Type S": Name, "P": Known(&[&TAG, &TAG_TREE]), "Pg": Known(&[&PAGE]), "Alt ActualText E T Lang ID": Text,
        "K": Either(&[List(&Either(&TAG_KIDS)), Either(&TAG_KIDS)]), "A": Inert,
    }
    MARKED_CONTENT "MCR" { "Type": Is("MCR"), "MCID": Number, "Pg": Known(&[&PAGE]) }
    TAGGED_OBJECT "OBJR" { "Type": Is("OBJR"), "Obj": Either(&[Table(&LINK), Table(&WIDGET)]), "Pg": Known(&[&PAGE]) }

    FORM "AcroForm" {
        "Fields": List(&Either(&[Table(&WIDGET), Table(&FIELD)])), "SigFlags Q": Number, "NeedAppearances": Flag,
        "DA": Text, "DR": Table(&STAMP_RESOURCES),
    }
    FIELD "Field" {
        "FT": OneOf(&["Sig"]), "T TU TM DA": Text, "Ff": Number, "V": Table(&SIGNATURE), "Lock SV": Inert,
        "Kids": List(&Either(&[Table(&WIDGET), Table(&FIELD)])), "Parent": Table(&FIELD),
    }
    WIDGET "Widget" {
        "Subtype": Is("Widget"), "FT": OneOf(&["Sig"]), "Type H": Name, "T TU TM DA NM M Contents": Text,
        "F Ff Q StructParent": Number, "Rect Border": NUMBERS, "P": Known(&[&PAGE]), "Parent": Table(&FIELD),
        "V": Table(&SIGNATURE), "AP": Table(&LOOKS), "MK": Table(&FRAME), "BS": Table(&BORDER),
        "DR": Table(&STAMP_RESOURCES), "Lock SV": Inert,
    }
    LOOKS "AP" { "N R D": Stream(&STAMP) }
    FRAME "MK" { "BC BG": NUMBERS, "R": Number }
    BORDER "BS" { "Type S": Name, "W": Number, "D": NUMBERS }
    STAMP "AP" {
        "Type Name": Name, "Subtype": OneOf(&["Form"]), "FormType StructParents": Number, "BBox Matrix": NUMBERS,
        "Resources": Table(&STAMP_RESOURCES), "LastModified": Text, "Group PieceInfo Metadata": Inert,
        "PTEX.FileName PTEX.PageNumber PTEX.InfoDict": Inert,
    }
    STAMP_RESOURCES "Resources" {
        "Font": Map(&Table(&STAMP_FONT)), "XObject": Map(&Either(&[Stream(&STAMP_IMAGE), Stream(&STAMP)])),
        "ExtGState": Map(&Table(&STAMP_SETTINGS)), "ProcSet ColorSpace Pattern Shading Encoding": Inert,
    }
    /// A font of type 3 is left out, because its letters are operators that could undo the stamp's clip.
    STAMP_FONT "Font" {
        "Subtype": OneOf(&["Type0", "Type1", "TrueType"]),
        "Type Name BaseFont Encoding FirstChar LastChar Widths FontDescriptor DescendantFonts ToUnicode": Inert,
    }
    STAMP_IMAGE "Image" {
        "Subtype": Is("Image"),
        "Type Name Width Height ColorSpace BitsPerComponent Intent ImageMask Mask SMask SMaskInData Decode": Inert,
        "Interpolate Metadata": Inert,
    }
    STAMP_SETTINGS "ExtGState" {
        "Type": Name, "CA ca LW LC LJ ML OPM SM FL": Number, "SA AIS OP op TK": Flag, "SMask": OneOf(&["None"]),
        "BM": OneOf(&["Normal", "Compatible", "Multiply"]),
    }
    PERMISSIONS "Perms" { "DocMDP": Table(&SIGNATURE) }
    SIGNATURE "Sig" {
        "Type Filter SubFilter": Name, "Contents M Name Reason Location ContactInfo": Text, "ByteRange": NUMBERS,
        "Reference Cert Changes R V Prop_Build Prop_AuthTime Prop_AuthType": Inert,
    }
}

impl Part {
    pub fn shape_of(&self, key: &[u8]) -> Option<&Shape> {
        let names = |keys: &str| keys.split(' ').any(|name| name.as_bytes() == key);
        self.keys.iter().find(|(keys, _)| names(keys)).map(|(_, shape)| shape)
    }
}
