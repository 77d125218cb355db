//! A flag for each option of [`Algorithm`], made from its declaration.

use std::ffi::OsStr;

use clap::{
    Arg, ArgAction, ArgMatches, Command,
    builder::{PossibleValue, TypedValueParser},
    error::ErrorKind,
};
use fivevalued::evolve::{Algorithm, Setting, Shape};

#[derive(Debug)]
pub struct AlgorithmArgs(pub Algorithm);

/// Lets through the text that an option can read.
#[derive(Clone)]
struct Checked(&'static Setting<Algorithm>);

impl TypedValueParser for Checked {
    type Value = String;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        text: &OsStr,
    ) -> clap::error::Result<String> {
        let set = self.0.set;
        let check =
            move |text: &str| set(&mut Algorithm::default(), text).map(|()| text.to_owned());
        check.parse_ref(command, arg, text)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let names = Some((self.0.choices)()).filter(|names| !names.is_empty())?;
        Some(Box::new(names.into_iter().map(PossibleValue::new)))
    }
}

fn flag(setting: &'static Setting<Algorithm>) -> Arg {
    let arg = Arg::new(setting.key).long(setting.key.replace('_', "-"));
    let arg = arg.help(setting.help.trim_end_matches('.')).help_heading("Algorithm");
    let arg = match setting.shape {
        Shape::Switch => return arg.action(ArgAction::SetTrue),
        Shape::List => arg.value_name("LIST").action(ArgAction::Append),
        Shape::Name => arg.value_name("NAME"),
        Shape::Count => arg.value_name("N"),
        _ => arg.value_name("X"),
    };
    arg.value_parser(Checked(setting)).default_value((setting.get)(&Algorithm::default()))
}

impl clap::Args for AlgorithmArgs {
    fn augment_args(command: Command) -> Command {
        command.args(Algorithm::SETTINGS.iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for AlgorithmArgs {
    fn from_arg_matches(matches: &ArgMatches) -> clap::error::Result<Self> {
        let mut args = Self(Algorithm::default());
        args.update_from_arg_matches(matches).map(|()| args)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> clap::error::Result<()> {
        Algorithm::SETTINGS.iter().try_for_each(|setting| {
            let text = match setting.shape {
                Shape::Switch => matches.get_flag(setting.key).to_string(),
                _ => {
                    let parts = matches.get_many::<String>(setting.key).unwrap_or_default();
                    Vec::from_iter(parts.map(String::as_str)).join(",")
                }
            };
            let set = (setting.set)(&mut self.0, &text);
            set.map_err(|problem| clap::Error::raw(ErrorKind::ValueValidation, problem))
        })
    }
}
