//! The cryptographic properties of a function, each computed when it is first asked for.

mod many;
mod property;
mod sbox;

use std::cell::OnceCell;

use boolfn_core::{
    Anf, Autocorrelation, Histogram, MAX_ANNIHILATOR_VARIABLES, Spectrum, TruthTable,
};
use fitness_fivevalued::Class;

pub use self::{
    many::analyse_each,
    property::{Property, Value},
    sbox::SBoxSummary,
};
use crate::{Error, Summary, check_memory};

/// The most terms of an ANF that is written unasked.
const SHORT_ANF_TERMS: usize = 256;

/// Which properties are wanted, and how much may be spent on them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Wanted {
    /// The properties.
    pub properties: Vec<Property>,
    /// Whether the ANF is written however long it is.
    pub long_anf: bool,
    /// Whether annihilators are computed above [`QUICK_IMMUNITY`](Self::QUICK_IMMUNITY) variables.
    pub slow_immunity: bool,
}

impl Wanted {
    /// The most variables for which algebraic immunity is computed unasked.
    pub const QUICK_IMMUNITY: u32 = 15;

    /// All but the annihilator and the lists of every value.
    pub fn usual() -> Self {
        let usual = Property::ALL.iter().copied().take_while(|&p| p != Property::Annihilator);
        Self { properties: usual.collect(), long_anf: false, slow_immunity: false }
    }

    /// Just these properties, whatever they cost.
    pub fn only(properties: &[Property]) -> Self {
        let mut wanted = Self { properties: Vec::new(), long_anf: true, slow_immunity: true };
        wanted.add(properties);
        wanted
    }

    /// Adds those that are not there yet.
    pub fn add(&mut self, properties: &[Property]) {
        for &property in properties {
            self.properties.extend((!self.has(property)).then_some(property));
        }
    }

    /// Whether this property is among them.
    pub fn has(&self, property: Property) -> bool {
        self.properties.contains(&property)
    }

    /// Whether annihilators can be computed for `n` variables.
    pub fn allows_immunity(&self, n: u32) -> bool {
        n <= if self.slow_immunity { MAX_ANNIHILATOR_VARIABLES } else { Self::QUICK_IMMUNITY }
    }

    /// About the memory of an analysis and its text, for each input of the function.
    fn bytes_per_input(&self, n: u32) -> u64 {
        let bytes = |property: &Property| match property {
            Property::Walsh | Property::Autocorrelation => 90,
            Property::Anf if self.long_anf => 90,
            Property::Annihilator | Property::AnnihilatorOf if self.allows_immunity(n) => {
                90 + (1 << n) / 50
            }
            _ if property.needs_annihilators() && self.allows_immunity(n) => 18 + (1 << n) / 100,
            Property::AutocorrelationHistogram
            | Property::AbsoluteIndicator
            | Property::SumOfSquares
            | Property::PropagationDegree
            | Property::LinearSpaceBasis => 18,
            _ => 6,
        };
        self.properties.iter().map(bytes).max().unwrap_or(0)
    }
}

/// A function with what has been computed of it so far.
///
/// ```
/// use fivevalued::{Analysis, Property, TruthTable, Value, Wanted};
///
/// let (f, wanted) = (TruthTable::from_hex_sage("04673b75")?, Wanted::usual());
/// let analysis = Analysis::of(&f, &wanted)?;
/// assert_eq!(analysis.value(Property::Weight), Value::Number(16));
/// # Ok::<(), fivevalued::Error>(())
/// ```
#[derive(Debug)]
pub struct Analysis<'a> {
    f: &'a TruthTable,
    wanted: &'a Wanted,
    spectrum: OnceCell<Spectrum>,
    histogram: OnceCell<Histogram>,
    anf: OnceCell<Anf>,
    autocorrelation: OnceCell<Autocorrelation>,
    annihilator_degrees: OnceCell<Option<[Option<u32>; 2]>>,
}

impl<'a> Analysis<'a> {
    /// Prepares to analyse `f`, if there is memory for what is wanted.
    pub fn of(f: &'a TruthTable, wanted: &'a Wanted) -> Result<Self, Error> {
        check_memory(f.n(), wanted.bytes_per_input(f.n()))?;
        let (spectrum, histogram, anf, autocorrelation, annihilator_degrees) = Default::default();
        Ok(Self { f, wanted, spectrum, histogram, anf, autocorrelation, annihilator_degrees })
    }

    /// The function.
    pub fn function(&self) -> &'a TruthTable {
        self.f
    }

    /// What every result says about its function.
    pub fn summary(&self) -> Summary {
        Summary::with_histogram(self.f, self.histogram().clone())
    }

    /// The Walsh spectrum.
    pub fn spectrum(&self) -> &Spectrum {
        self.spectrum.get_or_init(|| Spectrum::of(self.f))
    }

    /// The autocorrelation.
    pub fn autocorrelation(&self) -> &Autocorrelation {
        self.autocorrelation.get_or_init(|| Autocorrelation::of(self.spectrum()))
    }

    fn histogram(&self) -> &Histogram {
        self.histogram.get_or_init(|| self.spectrum().histogram())
    }

    fn anf(&self) -> &Anf {
        self.anf.get_or_init(|| Anf::of(self.f))
    }

    fn annihilator_degrees(&self) -> Option<[Option<u32>; 2]> {
        *self.annihilator_degrees.get_or_init(|| {
            let f = Some(self.f).filter(|f| self.wanted.allows_immunity(f.n()))?;
            Some([f.annihilator_degree().ok()?, (!f).annihilator_degree().ok()?])
        })
    }

    fn algebraic_immunity(&self) -> Option<u32> {
        self.annihilator_degrees()?.into_iter().flatten().min()
    }

    /// Whether `f + 1` has an annihilator of lower degree than any of `f`.
    fn is_complement_weaker(&self) -> Option<bool> {
        Some(self.annihilator_degrees()?[0] != self.algebraic_immunity())
    }

    fn annihilator(&self) -> Option<Anf> {
        let weaker = if self.is_complement_weaker()? { &!self.f } else { self.f };
        weaker.annihilator().ok()?
    }

    /// The wanted properties with their values.
    pub fn values(&self) -> impl Iterator<Item = (Property, Value)> {
        self.wanted.properties.iter().map(|&property| (property, self.value(property)))
    }

    /// The value of one property.
    pub fn value(&self, property: Property) -> Value {
        use Property as P;
        fn number(number: impl TryInto<i128>) -> Value {
            number.try_into().map_or(Value::None, Value::Number)
        }
        fn text(text: Option<impl ToString>) -> Value {
            text.map_or(Value::None, |text| Value::Text(text.to_string()))
        }
        let (f, w, r) = (self.f, || self.spectrum(), || self.autocorrelation());
        match property {
            P::N => number(f.n()),
            P::TruthTable => Value::Text(f.to_hex_sage()),
            P::Balanced => Value::Flag(f.is_balanced()),
            P::Nonlinearity => number(w().nonlinearity()),
            P::FiveValued => Value::Flag(self.histogram().distinct_values() == 5),
            P::Class => text(Class::of(self.histogram())),
            P::Histogram => Value::Histogram(self.histogram().clone()),
            P::Weight => number(f.weight()),
            P::DistinctValues => number(self.histogram().distinct_values()),
            P::Affine => Value::Flag(f.is_affine()),
            P::Bent => Value::Flag(w().is_bent()),
            P::Dual => text(w().dual().map(|dual| dual.to_hex_sage())),
            P::Plateaued => Value::Flag(w().plateau_amplitude().is_some()),
            P::Amplitude => w().plateau_amplitude().map_or(Value::None, number),
            P::Degree => number(f.degree()),
            P::AnfTerms => number(self.anf().terms()),
            P::Anf => text(
                Some(self.anf()).filter(|a| self.wanted.long_anf || a.terms() <= SHORT_ANF_TERMS),
            ),
            P::CorrelationImmunity => number(w().correlation_immunity()),
            P::Resiliency => number(w().resiliency().map_or(-1, i64::from)),
            P::AutocorrelationHistogram => Value::Histogram(r().histogram()),
            P::AbsoluteIndicator => number(r().absolute_indicator()),
            P::SumOfSquares => number(r().sum_of_squares()),
            P::PropagationDegree => number(r().propagation_degree()),
            P::LinearSpaceBasis => {
                Value::List(r().linear_space_basis().into_iter().map(|a| a as i32).collect())
            }
            P::AlgebraicImmunity => self.algebraic_immunity().map_or(Value::None, number),
            P::AnnihilatorDegrees => self.annihilator_degrees().map_or(Value::None, Value::Degrees),
            P::Annihilator => text(self.annihilator()),
            P::AnnihilatorOf => {
                text(self.is_complement_weaker().map(|is| if is { "f+1" } else { "f" }))
            }
            P::Walsh => Value::List(w().to_vec()),
            P::Autocorrelation => Value::List(r().values().to_vec()),
        }
    }
}
