//! Undoes what spreadsheets, pandas and R do to the cells of a result file, or names the damage.

use std::borrow::Cow;

use csv::StringRecord;

/// How a spreadsheet spells true and false in each of its languages, in lower case.
const TRUTH_VALUES: &[(&str, &str)] = &[
    ("true", "false"),
    ("1", "0"),
    ("1.0", "0.0"),
    ("wahr", "falsch"),
    ("vrai", "faux"),
    ("verdadero", "falso"),
    ("verdadeiro", "falso"),
    ("vero", "falso"),
    ("cert", "fals"),
    ("waar", "onwaar"),
    ("sant", "falskt"),
    ("sann", "usann"),
    ("sand", "falsk"),
    ("tosi", "epätosi"),
    ("prawda", "fałsz"),
    ("pravda", "nepravda"),
    ("igaz", "hamis"),
    ("adevărat", "fals"),
    ("doğru", "yanliş"),
    ("doğru", "yanlış"),
    ("истина", "ложь"),
    ("істина", "хибність"),
    ("αληθες", "ψευδες"),
];

/// What R, pandas and spreadsheets write in an empty cell.
const MISSING: &[&str] = &["NA", "NaN", "nan", "<NA>", "n/a", "N/A", "#N/A", "NULL"];

/// Whole numbers below this pass through floating point unharmed.
const EXACT_IN_A_FLOAT: f64 = (1u64 << 53) as f64;

/// R writes 15 digits, so a number below this that it shortens to `1e+05` has lost nothing.
const EXACT_IN_R: f64 = 1e15;

/// What a column holds.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Name,
    Problem,
    Status,
    Verdict,
    Truth,
    Objective,
    Whole,
    Real,
    Message,
    Other,
}

/// Restores the rows of one file.
pub(super) struct Restorer<'a> {
    columns: &'a StringRecord,
    kinds: Vec<Kind>,
    delimiter: u8,
    restored: StringRecord,
}

impl<'a> Restorer<'a> {
    pub fn new(columns: &'a StringRecord, delimiter: u8) -> Self {
        let kind = |column| match column {
            "instance" | "algorithm" => Kind::Name,
            "problem" => Kind::Problem,
            "status" => Kind::Status,
            "verdict" => Kind::Verdict,
            "warm_start" => Kind::Truth,
            "value" | "bound" => Kind::Objective,
            "vertices" | "pairs" | "peak_mb" | "instances" | "largest" => Kind::Whole,
            "seconds" | "cpu_seconds" | "own_seconds" | "time_limit" => Kind::Real,
            "message" => Kind::Message,
            _ => Kind::Other,
        };
        Self {
            columns,
            kinds: columns.iter().map(kind).collect(),
            delimiter,
            restored: StringRecord::new(),
        }
    }

    /// The row as treecut wrote it. It has a cell for each column.
    pub fn restore(&mut self, record: &StringRecord) -> Result<&StringRecord, String> {
        let problem = self.kinds.iter().position(|&kind| kind == Kind::Problem);
        let is_fractional =
            problem.is_some_and(|at| record[at].trim().eq_ignore_ascii_case("fractional"));
        self.restored.clear();
        for (at, written) in record.iter().enumerate() {
            let is_bare = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_graphic);
            let bytes = written.as_bytes();
            let cell = if is_bare(bytes.first()) && is_bare(bytes.last()) {
                written
            } else {
                written.trim()
            };
            let original = match self.kinds[at] {
                Kind::Name | Kind::Problem | Kind::Status if cell.is_empty() => {
                    return Err(format!(
                        "`{}` is empty, so this is not the row of a run",
                        &self.columns[at]
                    ));
                }
                Kind::Name => Ok(cell.into()),
                _ if cell.is_empty()
                    || cell.starts_with(['N', 'n', '<', '#']) && MISSING.contains(&cell) =>
                {
                    Ok(cell[..0].into())
                }
                Kind::Problem | Kind::Status | Kind::Verdict => {
                    Ok(cell.to_ascii_lowercase().into())
                }
                Kind::Truth => truth_value(cell).map(Cow::from),
                Kind::Objective if is_fractional => real(cell, self.delimiter).and_then(unrounded),
                Kind::Objective | Kind::Whole => whole(cell),
                Kind::Real => real(cell, self.delimiter),
                Kind::Message => Ok(written.into()),
                Kind::Other => Ok(cell.into()),
            };
            let damaged = |damage| format!("in `{}`: `{cell}` {damage}", &self.columns[at]);
            self.restored.push_field(&original.map_err(damaged)?);
        }
        Ok(&self.restored)
    }
}

/// What has happened to a cell, as the rest of a sentence.
type Damage = &'static str;

const ROUNDED: Damage =
    "has been rounded by a spreadsheet or another program, and its last digits are lost";
const GROUPED: Damage = "may have a decimal mark or a thousands separator";
const NO_NUMBER: Damage =
    "is not a plain number; a spreadsheet may have made a date of it, or grouped its digits";

fn truth_value(cell: &str) -> Result<&'static str, Damage> {
    let word = cell.to_lowercase();
    match TRUTH_VALUES.iter().find(|(yes, no)| word == *yes || word == *no) {
        Some((yes, _)) if word == *yes => Ok("true"),
        Some(_) => Ok("false"),
        None => Err("is neither true nor false; a spreadsheet may have translated it"),
    }
}

/// Whether it reads as well with a thousands separator, as `1,250` does.
fn may_be_grouped(cell: &str) -> bool {
    cell.split_once(['.', ',']).is_some_and(|(before, after)| {
        let is_group = after.len() == 3 && after.bytes().all(|byte| byte.is_ascii_digit());
        is_group && (1..=3).contains(&before.len()) && !before.starts_with('0')
    })
}

/// The number with a decimal point.
fn real(cell: &str, delimiter: u8) -> Result<Cow<'_, str>, Damage> {
    let number: Cow<str> = match cell.contains(',') {
        true if delimiter == b',' && may_be_grouped(cell) => return Err(GROUPED),
        true => cell.replace(',', ".").into(),
        false => cell.into(),
    };
    if number.parse::<f64>().is_ok_and(f64::is_finite) { Ok(number) } else { Err(NO_NUMBER) }
}

/// Refuses a number whose exponent stands for digits that it does not show, as in `2.45196E+12`.
fn unrounded(number: Cow<'_, str>) -> Result<Cow<'_, str>, Damage> {
    let Some((mantissa, exponent)) = number.split_once(['e', 'E']) else { return Ok(number) };
    let decimals = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let shows_every_digit = exponent.parse().is_ok_and(|exponent: i64| exponent <= decimals as i64);
    let is_from_r = number.contains('e') && number.parse().is_ok_and(|it: f64| it < EXACT_IN_R);
    if shows_every_digit || is_from_r { Ok(number) } else { Err(ROUNDED) }
}

fn whole(cell: &str) -> Result<Cow<'_, str>, Damage> {
    if cell.parse::<u64>().is_ok() {
        return Ok(cell.into());
    }
    if may_be_grouped(cell) {
        return Err(GROUPED);
    }
    let number = unrounded(cell.replace(',', ".").into())?;
    match number.parse::<f64>() {
        Ok(value) if value.fract() != 0.0 || value < 0.0 => Err("is not a whole number from 0 up"),
        Ok(value) if value >= EXACT_IN_A_FLOAT => Err(ROUNDED),
        Ok(value) => Ok((value as u64).to_string().into()),
        Err(_) => Err(NO_NUMBER),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_number_is_exact_or_refused() {
        for (cell, value) in [
            ("56.0", "56"),
            ("56,00", "56"),
            ("1e+05", "100000"),
            ("1.234E+03", "1234"),
            ("9007199254740993", "9007199254740993"),
        ] {
            assert_eq!(whole(cell), Ok(value.into()));
        }
        for cell in ["2.45196E+12", "2,45196E+12", "1E+15", "9007199254740992.0", "1.2e+17"] {
            assert_eq!(whole(cell), Err(ROUNDED), "{cell}");
        }
        assert_eq!([whole("1.000"), whole("12,345")], [Err(GROUPED), Err(GROUPED)]);
        assert_eq!([whole("1.234.567"), whole("02. Mai")], [Err(NO_NUMBER), Err(NO_NUMBER)]);
    }

    #[test]
    fn a_decimal_comma_is_read_unless_it_is_in_doubt() {
        assert_eq!(real("0,125", b','), Ok("0.125".into()));
        assert_eq!(real("1,125", b';'), Ok("1.125".into()));
        assert_eq!(real("1,125", b','), Err(GROUPED));
    }

    #[test]
    fn truth_values_are_read_in_upper_case() {
        for (yes, no) in TRUTH_VALUES {
            assert_eq!(truth_value(&yes.to_uppercase()), Ok("true"), "{yes}");
            assert_eq!(truth_value(&no.to_uppercase()), Ok("false"), "{no}");
        }
    }
}
