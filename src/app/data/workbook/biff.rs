//! The records of which an xls file is made, and the values in them. `None` means that a record breaks off.

use encoding_rs::Encoding;

const CONTINUATION: u16 = 0x3c;

/// How texts are written.
#[derive(Clone, Copy)]
pub enum TextEncoding {
    /// Since Excel 97.
    Unicode,
    CodePage(&'static Encoding),
}

/// One record of an xls file, whose format is called BIFF. It is read from the front.
pub struct BiffRecord<'a> {
    pub kind: u16,
    /// What has not been read of it.
    data: &'a [u8],
    /// The stream after it, where it may be continued.
    rest: &'a [u8],
}

impl<'a> BiffRecord<'a> {
    /// Takes the first one off `stream`.
    pub fn take(stream: &mut &'a [u8]) -> Option<Self> {
        let &[a, b, c, d] = stream.split_off(..4)? else { return None };
        let data = stream.split_off(..usize::from(u16::from_le_bytes([c, d])))?;
        Some(Self { kind: u16::from_le_bytes([a, b]), data, rest: stream })
    }

    pub fn remaining(&self) -> usize {
        self.data.len()
    }

    pub fn bytes<const LENGTH: usize>(&mut self) -> Option<[u8; LENGTH]> {
        self.data.split_off(..LENGTH)?.try_into().ok()
    }

    pub fn byte(&mut self) -> Option<u8> {
        self.bytes().map(u8::from_le_bytes)
    }

    pub fn word(&mut self) -> Option<u16> {
        self.bytes().map(u16::from_le_bytes)
    }

    pub fn long(&mut self) -> Option<u32> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// An RK number: 30 bits of an integer or of a float, which may count hundredths.
    pub fn short_number(&mut self) -> Option<f64> {
        let bits = self.long()?;
        let number = match bits & 2 {
            0 => f64::from_bits(u64::from(bits & !3) << 32),
            _ => f64::from(bits.cast_signed() >> 2),
        };
        Some(if bits & 1 == 0 { number } else { number / 100.0 })
    }

    /// Whether anything is left, here or in a continuation.
    pub fn has_more(&mut self) -> bool {
        while self.data.is_empty() && self.go_on().is_some() {}
        !self.data.is_empty()
    }

    fn go_on(&mut self) -> Option<()> {
        let mut rest = self.rest;
        let next = BiffRecord::take(&mut rest).filter(|next| next.kind == CONTINUATION)?;
        (self.data, self.rest) = (next.data, rest);
        Some(())
    }

    /// The text that follows its `length`.
    pub fn text(&mut self, length: u16, texts: TextEncoding) -> Option<String> {
        const IS_WIDE: u8 = 1;
        const HAS_PHONETICS: u8 = 4;
        const HAS_FONTS: u8 = 8;
        let length = usize::from(length);
        if let TextEncoding::CodePage(encoding) = texts {
            let bytes = self.data.split_off(..length.min(self.data.len()))?;
            return Some(encoding.decode_without_bom_handling(bytes).0.into_owned());
        }
        if length == 0 && self.data.is_empty() {
            return Some(String::new());
        }
        let mut flags = self.byte()?;
        let fonts = if flags & HAS_FONTS == 0 { 0 } else { self.word()? };
        let phonetics = if flags & HAS_PHONETICS == 0 { 0 } else { self.long()? };
        let mut units = Vec::new();
        loop {
            while units.len() < length {
                let unit =
                    if flags & IS_WIDE == 0 { self.byte().map(u16::from) } else { self.word() };
                let Some(unit) = unit else { break };
                units.push(unit);
            }
            if units.len() == length {
                break;
            }
            // Each continuation says anew how wide its characters are.
            self.go_on()?;
            flags = self.byte()?;
        }
        self.skip(4 * u64::from(fonts) + u64::from(phonetics))?;
        Some(String::from_utf16_lossy(&units))
    }

    fn skip(&mut self, mut count: u64) -> Option<()> {
        while count > self.data.len() as u64 {
            count -= self.data.len() as u64;
            self.go_on()?;
        }
        self.data = &self.data[count as usize..];
        Some(())
    }
}
