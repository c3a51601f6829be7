//! `treecut_generators`.

use std::error::Error as StdError;
use std::fmt::Debug;
use std::fmt::Display;
use std::str::FromStr;

use treecut_generators::*;

use crate::Plain;

fn functions() {
    let _: fn(&treecut::Instance) -> Option<Vec<[f64; 2]>> = grid_points;
}

fn family_type() {
    implements!(Family: Plain + Debug);
    let _: fn() -> &'static [&'static Family] = Family::all;
    let _: fn(&Family) -> &'static str = Family::name;
    let _: fn(&Family) -> &'static str = Family::summary;
    let _: fn(&Family) -> &'static [Key] = Family::keys;
}

fn key_type() {
    implements!(Key: Plain + Clone + Copy + Debug);
    let _: fn(&Key) -> &'static str = Key::name;
    let _: fn(&Key) -> Option<&'static str> = Key::default;
    let _: fn(&Key) -> String = Key::help;
}

fn spec_type() {
    implements!(Spec: Plain + Clone + Debug + FromStr<Err = SpecError> + Display);
    let _: fn(&str) -> Result<Spec, SpecError> = Spec::new;
    let _: fn(&Spec) -> &'static Family = Spec::family;
    let _: fn(&Spec) -> Result<treecut::Instance, SpecError> = Spec::generate;
    fn with(this: Spec, key: &str, value: impl ToString) -> Result<Spec, SpecError> {
        Spec::with(this, key, value)
    }
    fn get<'s>(this: &'s Spec, key: &str) -> Option<&'s str> {
        Spec::get(this, key)
    }
}

fn spec_error_type() {
    implements!(SpecError: Plain + Clone + Debug + PartialEq + Eq + StdError + Display + From<treecut::InstanceError> + From<treecut::formats::ReadError>);
}
