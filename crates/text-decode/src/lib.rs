#![doc = include_str!("../README.md")]

use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The largest input, 256 MiB.
pub const MAX_BYTES: usize = 256 << 20;

/// Why some bytes are not text.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// There are more than [`MAX_BYTES`].
    #[error("the input is over the limit of {} MiB; split it", MAX_BYTES >> 20)]
    TooLarge,
    /// The bytes break the rules of the named encoding, in which they begin.
    #[error("the input starts as {0} but is damaged or cut short; save it again as UTF-8")]
    Malformed(&'static str),
    /// The text holds a zero character, as archives, workbooks and UTF-32 do.
    #[error("the input is not plain text; save it as UTF-8 text, or a workbook as CSV")]
    Binary,
    /// Reading failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// Decodes bytes, drops byte-order marks, and turns `\r\n` and `\r` into `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    if bytes.len() > MAX_BYTES {
        return Err(DecodeError::TooLarge);
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let known = marked.or_else(|| unmarked_utf16(bytes));
    let text = match known.unwrap_or(UTF_8).decode_without_bom_handling(bytes) {
        (text, false) => text,
        (_, true) => match known {
            Some(encoding) => return Err(DecodeError::Malformed(encoding.name())),
            None => WINDOWS_1252.decode_without_bom_handling(bytes).0,
        },
    };
    if text.contains('\0') {
        return Err(DecodeError::Binary);
    }
    // Joined files have marks in the middle, and a DOS file may end in Ctrl-Z.
    let text = text.trim_end_matches('\x1a').replace('\u{feff}', "");
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
}

/// Reads and [`decode`]s a stream, stopping at the size limit even if it is endless.
pub fn read(source: impl Read) -> Result<String, DecodeError> {
    let mut bytes = Vec::new();
    source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    decode(&bytes)
}

/// Mostly-ASCII UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(1024)];
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match (4 * zeros(0) > start.len(), 4 * zeros(1) > start.len()) {
        (true, false) => Some(UTF_16BE),
        (false, true) => Some(UTF_16LE),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unicode_form_gives_the_same_text() {
        for mark in ["", "\u{feff}"] {
            let saved = format!("{mark}x₀ ⊕ x1\r\nx2\rx3\n");
            let little = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [little, big, saved.into_bytes()] {
                assert_eq!(decode(&bytes).unwrap(), "x₀ ⊕ x1\nx2\nx3\n");
            }
        }
    }

    #[test]
    fn a_legacy_code_page_keeps_its_ascii() {
        assert_eq!(decode(b"# Y\xfccel\na6\x1a").unwrap(), "# Yücel\na6");
    }

    #[test]
    fn what_is_not_text_is_refused() {
        assert!(matches!(decode(b"PK\x03\x04\x14\0\0\0\x08\0"), Err(DecodeError::Binary)));
        assert!(matches!(decode(b"\xff\xfea\x006"), Err(DecodeError::Malformed("UTF-16LE"))));
        assert!(matches!(read(io::repeat(b'0')), Err(DecodeError::TooLarge)));
    }
}
