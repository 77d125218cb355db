//! A sum over the spectrum, as a table of its terms.

/// Whole numbers up to this are exact in a float, and so are their sums up to it.
const EXACT_UP_TO: f64 = (1_u64 << 53) as f64;
/// The halved magnitudes that a [`Piece`] spans.
pub(crate) const SPAN: i16 = 15;
/// With more pieces than this, looking terms up one by one is faster at any vector width.
const MAX_PIECES: usize = 16;

/// One part of a table, small enough for the instruction that looks up 16 bytes.
///
/// It adds `weight · bytes[clamp(h - start, 0, 15)]` to the term of the halved magnitude `h`. The
/// term `h²` has, from 0, the bytes 0, 1, 4, …, 225. From 15 on it has the rises over 15², which
/// are 0, 31, 64, …, 675, and take two pieces: their low bytes, and their high ones with the weight
/// 256. Falls take pieces of their own, with negative weights.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Piece {
    pub start: i16,
    pub weight: i64,
    pub bytes: [u8; 16],
}

/// The term that each `|W(a)|` adds to a sum.
#[derive(Clone, Debug, PartialEq)]
pub struct TermTable {
    /// For each halved magnitude, as far as sums are sure to be exact.
    pub(crate) terms: Vec<i64>,
    /// By rising start. With the first term, they add up to the terms up to `pieces_reach`.
    pub(crate) pieces: Vec<Piece>,
    pub(crate) pieces_reach: i16,
}

impl TermTable {
    /// A table from the terms for `|W|` = 0, 2, 4, …, `2^n`. `None` unless those up to twice the
    /// lowest possible peak are whole numbers whose sums are exact in floats, and so the same in
    /// any order.
    pub fn new(n: u32, terms: &[f64]) -> Option<Self> {
        // By Parseval the halves have Σ max(h, 1)² ≤ 4^(n-1) + 2^n, which bounds the sum of terms.
        let most = EXACT_UP_TO / (4_f64.powi(n as i32 - 1) + 2_f64.powi(n as i32));
        let is_exact = |&(half, term): &(usize, &f64)| {
            term.fract() == 0.0 && term.abs() <= most * (half.max(1) as f64).powi(2)
        };
        let exact = terms.iter().enumerate().take_while(is_exact);
        let terms = Vec::from_iter(exact.map(|(_, &term)| term as i64));
        if terms.len() <= 1 << (n / 2) {
            return None;
        }
        let (mut pieces, mut pieces_reach) = (Vec::new(), 0);
        for start in (0..terms.len() - 1).step_by(SPAN as usize) {
            let more = pieces_from(&terms, start);
            if pieces.len() + more.len() > MAX_PIECES {
                break;
            }
            pieces.extend(more);
            pieces_reach = start as i16 + SPAN;
        }
        Some(Self { terms, pieces, pieces_reach })
    }
}

/// The pieces of the terms from `start` on, less the term there.
fn pieces_from(terms: &[i64], start: usize) -> Vec<Piece> {
    let rises: [i64; 16] =
        std::array::from_fn(|i| terms.get(start + i).map_or(0, |term| term - terms[start]));
    // The magnitudes are even, so powers of them share factors of two.
    let twos = rises.iter().map(|rise| rise.trailing_zeros()).min().unwrap_or(0);
    let places = [1, -1].into_iter().flat_map(|sign| (twos..56).step_by(8).map(move |p| (sign, p)));
    let piece = |(sign, place): (i64, u32)| Piece {
        start: start as i16,
        weight: sign << place,
        bytes: rises.map(|rise| ((sign * rise).max(0) >> place) as u8),
    };
    places.map(piece).filter(|piece| piece.bytes != [0; 16]).collect()
}
