//! A TOML table whose every complaint names its line. Keys may be in any case.

use std::fmt::Display;

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use treecut::formats::ReadError;

/// The text of a suite file.
pub(super) struct Document<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

impl<'a> Document<'a> {
    pub fn parse(&self) -> Result<Spanned<DeValue<'a>>, ReadError> {
        let table = DeTable::parse(self.text).map_err(|error| {
            let offset = error.span().map_or(0, |span| span.start);
            self.error(offset, error.message())
                .remedy("a suite is TOML: `key = value`, with text in quotes")
        })?;
        Ok(Spanned::new(table.span(), DeValue::Table(table.into_inner())))
    }

    fn error(&self, offset: usize, cause: impl Display) -> ReadError {
        ReadError::new(self.name, cause).at_line(self.line(offset))
    }

    fn line(&self, offset: usize) -> usize {
        1 + self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
    }
}

/// One value, with its key for messages.
#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    pub document: &'a Document<'a>,
    pub key: &'a str,
    pub value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Item<'a> {
    pub fn error(self, cause: impl Display) -> ReadError {
        self.document.error(self.value.span().start, cause)
    }

    /// The file and line, as a message starts with them.
    pub fn place(self) -> String {
        format!("{}, line {}", self.document.name, self.document.line(self.value.span().start))
    }

    pub fn expected(self, what: &str) -> ReadError {
        self.error(format!("`{}` must be {what}", self.key))
    }

    pub fn is_list(self) -> bool {
        self.value.get_ref().is_array()
    }

    /// The items of a list; a single value counts as a list of one.
    pub fn list(self) -> Result<Vec<Self>, ReadError> {
        match self.value.get_ref() {
            DeValue::Array(values) if values.is_empty() => {
                Err(self.expected("a list with something in it"))
            }
            DeValue::Array(values) => {
                Ok(values.iter().map(|value| Self { value, ..self }).collect())
            }
            _ => Ok(vec![self]),
        }
    }

    /// A string, a number or a boolean, as text.
    pub fn text(self) -> Result<String, ReadError> {
        match self.value.get_ref() {
            DeValue::String(text) => Ok(text.to_string()),
            DeValue::Integer(number) if number.radix() == 10 => Ok(number.as_str().to_owned()),
            DeValue::Float(number) => Ok(number.as_str().to_owned()),
            DeValue::Boolean(flag) => Ok(flag.to_string()),
            _ => Err(self.expected("text or a decimal number")),
        }
    }

    /// One of a fixed set of words, whose own error lists them.
    pub fn word<T: std::str::FromStr<Err: Display>>(self) -> Result<T, ReadError> {
        self.text()?.parse().map_err(|error| self.error(error))
    }

    pub fn number<T: std::str::FromStr>(
        self,
        what: &str,
        fits: impl Fn(&T) -> bool,
    ) -> Result<T, ReadError> {
        self.text()?.parse().ok().filter(fits).ok_or_else(|| self.expected(what))
    }

    /// The entries of a table, in the order of the file.
    pub fn entries(self) -> Result<Vec<Self>, ReadError> {
        let table = self.value.get_ref().as_table().ok_or_else(|| self.expected("a table"))?;
        Ok(table.iter().map(|(key, value)| Self { key: key.get_ref(), value, ..self }).collect())
    }

    /// A table that may have only these keys, each once.
    pub fn table(self, known: &[&[&'static str]]) -> Result<Table<'a>, ReadError> {
        let (known, mut entries) = (known.concat(), Vec::new());
        for item in self.entries()? {
            let wanted = item.key.to_lowercase().replace('-', "_");
            let Some(&key) = known.iter().find(|&&key| key == wanted) else {
                let near = known.iter().find(|key| strsim::damerau_levenshtein(key, &wanted) <= 2);
                let hint = near.map(|near| format!("did you mean `{near}`? ")).unwrap_or_default();
                let remedy = format!("{hint}the keys here are {}", known.join(", "));
                return Err(item.error(format!("unknown key `{}`", item.key)).remedy(remedy));
            };
            if entries.iter().any(|earlier: &Self| earlier.key == key) {
                return Err(item
                    .error(format!("the key `{key}` is given twice"))
                    .remedy("keep one"));
            }
            entries.push(Self { key, ..item });
        }
        Ok(Table(entries))
    }
}

pub(super) struct Table<'a>(Vec<Item<'a>>);

impl<'a> Table<'a> {
    pub fn get(&self, key: &str) -> Option<Item<'a>> {
        self.0.iter().copied().find(|item| item.key == key)
    }
}
