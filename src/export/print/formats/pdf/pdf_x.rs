//! What PDF/X-4 asks for beyond the pages: an output intent, and facts about the file in XMP.

use std::io::{self, Write};
use std::time::SystemTime;

use super::inks::Press;
use super::objects::{PdfWriter, utf16_hex};
use crate::export::print::formats::xml::escaped;

/// One file for a press.
pub struct PdfX<'a> {
    press: &'a Press,
    title: &'a str,
    /// As in `2026-01-31T12:00:00Z`.
    time: String,
    /// Tells this file from all others.
    pub id: u128,
}

impl<'a> PdfX<'a> {
    /// One that is made now.
    pub fn new(press: &'a Press, title: &'a str) -> Self {
        let time = humantime::format_rfc3339_seconds(SystemTime::now()).to_string();
        Self { press, title, time, id: rand::random() }
    }

    /// Entries for the dictionary of information, which must agree with the XMP.
    pub fn info_entries(&self) -> String {
        let date = format!("(D:{})", self.time.replace(['-', 'T', ':'], ""));
        format!("/CreationDate {date} /ModDate {date} /Trapped /False /GTS_PDFXVersion (PDF/X-4)")
    }

    /// Writes the profile and the XMP, and returns the catalog's entries for them.
    pub fn write(&self, file: &mut PdfWriter<'_>) -> io::Result<String> {
        let profile = file.add_stream("/N 4", &self.press.profile)?;
        let facts = self.xmp();
        let metadata = file.reserve();
        // Not deflated, so that programs that know no PDF can find it.
        let dictionary = format!("<< /Type /Metadata /Subtype /XML /Length {} >>", facts.len());
        file.begin_stream(metadata, &dictionary)?;
        file.write_all(facts.as_bytes())?;
        file.end_stream()?;
        Ok(format!(
            "/Metadata {metadata} 0 R /OutputIntents [<< /Type /OutputIntent /S /GTS_PDFX \
             /OutputConditionIdentifier (Custom) /Info <FEFF{}> /DestOutputProfile {profile} 0 R >>]",
            utf16_hex(&self.press.name)
        ))
    }

    fn xmp(&self) -> String {
        let Self { time, id, .. } = self;
        let title = escaped(self.title);
        format!(
            r#"<?xpacket begin="{mark}" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about=""
 xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:xmp="http://ns.adobe.com/xap/1.0/"
 xmlns:xmpMM="http://ns.adobe.com/xap/1.0/mm/"
 xmlns:pdf="http://ns.adobe.com/pdf/1.3/"
 xmlns:pdfxid="http://www.npes.org/pdfx/ns/id/">
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{title}</rdf:li></rdf:Alt></dc:title>
<xmp:CreatorTool>monsters</xmp:CreatorTool>
<xmp:CreateDate>{time}</xmp:CreateDate>
<xmp:ModifyDate>{time}</xmp:ModifyDate>
<xmp:MetadataDate>{time}</xmp:MetadataDate>
<xmpMM:DocumentID>xmp.did:{id:032x}</xmpMM:DocumentID>
<xmpMM:InstanceID>xmp.iid:{id:032x}</xmpMM:InstanceID>
<xmpMM:VersionID>1</xmpMM:VersionID>
<xmpMM:RenditionClass>default</xmpMM:RenditionClass>
<pdf:Trapped>False</pdf:Trapped>
<pdfxid:GTS_PDFXVersion>PDF/X-4</pdfxid:GTS_PDFXVersion>
</rdf:Description>
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="r"?>"#,
            mark = '\u{feff}'
        )
    }
}
