//! A flag whose value is one of a few names.

use std::{ffi::OsStr, fmt::Display};

use clap::{
    Arg, Command,
    builder::{PossibleValue, TypedValueParser},
};
use fivevalued::objective::UnknownName;

type Read<T> = fn(&str) -> Result<T, UnknownName>;

/// Reads a name in either case, and lists the names in help and completions.
#[derive(Clone)]
pub struct Choice<T> {
    all: Vec<T>,
    help: Option<fn(T) -> &'static str>,
    read: Option<Read<T>>,
}

impl<T: Copy> Choice<T> {
    pub fn of(all: &[T]) -> Self {
        Self { all: all.to_vec(), help: None, read: None }
    }

    /// Takes what `read` does, which may know more spellings than are listed.
    pub fn read_by(self, read: Read<T>) -> Self {
        Self { read: Some(read), ..self }
    }

    pub fn with_help(self, help: fn(T) -> &'static str) -> Self {
        Self { help: Some(help), ..self }
    }
}

impl<T: Copy + Display + Send + Sync + 'static> TypedValueParser for Choice<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        text: &OsStr,
    ) -> clap::error::Result<T> {
        let Self { all, read, .. } = self.clone();
        let find =
            move |text: &str| read.map_or_else(|| UnknownName::find(text, &all), |read| read(text));
        find.parse_ref(command, arg, text)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let value = |&item: &T| {
            let value = PossibleValue::new(item.to_string());
            self.help.into_iter().fold(value, |value, help| value.help(help(item)))
        };
        Some(Box::new(self.all.iter().map(value)))
    }
}
