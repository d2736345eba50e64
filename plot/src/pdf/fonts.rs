//! Embeds the glyphs that a page uses, with the characters that they stand for.

use std::collections::BTreeMap;

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, Str};
use subsetter::GlyphRemapper;
use ttf_parser::GlyphId;

use crate::font::{Font, Typeface};

const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

#[derive(Default)]
pub struct Fonts(BTreeMap<Typeface, Subset>);

struct Subset {
    glyphs: GlyphRemapper,
    /// By the glyph's number in the subset.
    characters: BTreeMap<u16, char>,
}

impl Fonts {
    /// Two bytes for each character: the number of its glyph in the subset.
    pub fn encode(&mut self, text: &str, font: Font) -> Vec<u8> {
        let empty = || Subset { glyphs: GlyphRemapper::new(), characters: BTreeMap::new() };
        let subset = self.0.entry(font.typeface).or_insert_with(empty);
        let code = |character| {
            let character = font.typeface.drawable(character);
            let code = subset.glyphs.remap(font.glyph(character).0.0);
            subset.characters.entry(code).or_insert(character);
            code.to_be_bytes()
        };
        text.chars().flat_map(code).collect()
    }

    /// Returns each font's name in the page's resources, and its object.
    pub fn embed(
        &self,
        pdf: &mut Pdf,
        next: &mut Ref,
        deflated: fn(&[u8]) -> Vec<u8>,
    ) -> Vec<(&'static str, Ref)> {
        let embed = |(&typeface, subset): (&Typeface, &Subset)| {
            let [font, descendant, descriptor, file, to_unicode] = [(); 5].map(|()| next.bump());
            let data = subsetter::subset(typeface.data(), 0, &subset.glyphs)
                .expect("the built-in font is valid");
            let name = format!("{}+{}", tag(&data), typeface.postscript_name());
            let (name, face) = (Name(name.as_bytes()), typeface.face());
            let thousandths = |units: f32| 1000.0 * units / f32::from(face.units_per_em());
            let metric = |units: i16| thousandths(units.into());

            pdf.type0_font(font)
                .base_font(name)
                .encoding_predefined(Name(b"Identity-H"))
                .descendant_font(descendant)
                .to_unicode(to_unicode);
            let mut cid = pdf.cid_font(descendant);
            cid.subtype(CidFontType::Type2).base_font(name).system_info(IDENTITY);
            cid.font_descriptor(descriptor).cid_to_gid_map_predefined(Name(b"Identity"));
            let advance = |glyph| face.glyph_hor_advance(GlyphId(glyph)).unwrap_or(0);
            let widths = subset.glyphs.remapped_gids().map(|it| thousandths(advance(it).into()));
            cid.widths().consecutive(0, widths);
            cid.finish();

            let bounds = face.global_bounding_box();
            let [left, bottom, right, top] =
                [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(metric);
            pdf.font_descriptor(descriptor)
                .name(name)
                .flags(FontFlags::SYMBOLIC)
                .bbox(Rect::new(left, bottom, right, top))
                .italic_angle(face.italic_angle())
                .ascent(metric(face.ascender()))
                .descent(metric(face.descender()))
                .cap_height(metric(face.capital_height().unwrap_or(face.ascender())))
                // Required, but read only to replace a font that is not embedded.
                .stem_v(80.0)
                .font_file2(file);
            pdf.stream(file, &deflated(&data))
                .filter(Filter::FlateDecode)
                .pair(Name(b"Length1"), data.len() as i32);

            let mut map = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
            subset.characters.iter().for_each(|(&code, &character)| map.pair(code, character));
            pdf.stream(to_unicode, &deflated(&map.finish())).filter(Filter::FlateDecode);
            (typeface.postscript_name(), font)
        };
        self.0.iter().map(embed).collect()
    }
}

/// Six capitals that differ between subsets, so that a paper's figures do not mix up their fonts.
fn tag(subset: &[u8]) -> String {
    let hash = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(subset);
    (0..6).map(|place| char::from(b'A' + (hash / 26u32.pow(place) % 26) as u8)).collect()
}
