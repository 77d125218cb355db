//! A sum over the spectrum, as a table of its terms.

/// Whole numbers up to this are exact in a float, and so are their sums up to it.
const EXACT_UP_TO: f64 = (1_u64 << 53) as f64;
/// The bits of the entries of a [`Piece`]. At least 16 of them add up within a lane.
const BITS: u32 = 12;
/// With more pieces than this, looking terms up one by one is faster at any vector width.
const MAX_PIECES: usize = 12;

/// One part of a table, small enough for a lookup within registers.
///
/// It adds `weight · entries[clamp(h - start, 0, span)]` to the term of the halved magnitude `h`.
/// With a span of 15, the term `h³` has the entries 0, 1, 8, …, 3375 from the start 0. From 15 on it
/// has the rises over 15³, which are 0, 721, …, 23625, and take two pieces: their low 12 bits, and
/// the rest with the weight 4096. Falls take pieces of their own, with negative weights.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Piece {
    pub start: i16,
    pub weight: i64,
    pub entries: [u16; 64],
}

/// Pieces of one span, by rising start. With the first term they add up to the terms up to `reach`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pieces {
    pub list: Vec<Piece>,
    pub reach: i16,
}

/// The term that each `|W(a)|` adds to a sum.
#[derive(Clone, Debug, PartialEq)]
pub struct TermTable {
    /// For each halved magnitude, as far as sums are sure to be exact.
    pub(crate) terms: Vec<i64>,
    /// For lookups of 16 entries, and of 64.
    pub(crate) pieces: [Pieces; 2],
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
        Some(Self { pieces: [15, 63].map(|span| Pieces::of(&terms, span)), terms })
    }
}

impl Pieces {
    fn of(terms: &[i64], span: usize) -> Self {
        let mut pieces = Self { list: Vec::new(), reach: 0 };
        for start in (0..terms.len() - 1).step_by(span) {
            let more = pieces_from(&terms[start..terms.len().min(start + span + 1)], start as i16);
            if pieces.list.len() + more.len() > MAX_PIECES {
                break;
            }
            pieces.list.extend(more);
            pieces.reach = (start + span) as i16;
        }
        pieces
    }
}

/// The pieces of some terms, less the first of them.
fn pieces_from(terms: &[i64], start: i16) -> Vec<Piece> {
    let rises: [i64; 64] = std::array::from_fn(|i| terms.get(i).map_or(0, |term| term - terms[0]));
    // The magnitudes are even, so powers of them share factors of two.
    let twos = rises.iter().map(|rise| rise.trailing_zeros()).min().unwrap_or(0);
    let places = [1, -1]
        .into_iter()
        .flat_map(|sign| (twos..56).step_by(BITS as usize).map(move |p| (sign, p)));
    let piece = |(sign, place): (i64, u32)| Piece {
        start,
        weight: sign << place,
        entries: rises.map(|rise| (((sign * rise).max(0) >> place) % (1 << BITS)) as u16),
    };
    places.map(piece).filter(|piece| piece.entries != [0; 64]).collect()
}
