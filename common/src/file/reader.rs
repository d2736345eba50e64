//! One walk over TOML or JSON, led by the schema. Its errors pass through the parser, which adds
//! the line.

use std::{cell::RefCell, fmt, path::Path};

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::{
    advice, digits,
    error::Error,
    levels::Loaded,
    matrix::read_matrix_bytes,
    numbers,
    schema::{self, EXPERIMENT, Field, Kind, ROOT, valid_keys},
    verbatim::Verbatim,
};

type ReadMatrix<'a> = &'a dyn Fn(&Path) -> Result<Vec<u8>, Error>;

/// The keys of a study. Their values are read later, when their paths are known.
pub const STUDY_KEYS: [&str; 2] = ["sweep", "variants"];

/// Turns what people write into protobuf's JSON, but for what [`Levels`](super::levels::Levels)
/// resolves.
pub struct Reader<'a> {
    folder: &'a Path,
    read_matrix: ReadMatrix<'a>,
    loaded: RefCell<Loaded>,
}

impl<'a> Reader<'a> {
    /// Matrix files are found relative to `folder`.
    pub fn new(folder: &'a Path, read_matrix: ReadMatrix<'a>, loaded: Loaded) -> Self {
        Self { folder, read_matrix, loaded: RefCell::new(loaded) }
    }

    /// It opens the matrix files that it meets.
    pub fn of_current_folder(loaded: Loaded) -> Self {
        Self::new(Path::new(""), &read_matrix_bytes, loaded)
    }

    /// A whole file. The values of [`STUDY_KEYS`] stay as they are written.
    pub fn document(&self, text: &str) -> Result<Value, Error> {
        let root = Node { field: ROOT, path: String::new(), reader: self };
        let is_blank =
            |line: &&str| line.is_empty() || line.starts_with('#') || line.starts_with("//");
        match text.lines().map(str::trim).find(|line| !is_blank(line)) {
            None => Err(Error::Empty),
            Some(first) if first.starts_with('{') => {
                from_json(root, text).map_err(Error::Malformed)
            }
            Some(_) => from_toml(root, text).map_err(Error::Malformed),
        }
    }

    /// As [`Self::document`], for what a program has made.
    pub fn tables(&self, written: Value) -> Result<Value, Error> {
        self.value(ROOT, "", written).map_err(Error::Malformed)
    }

    /// The value of one field, whose path this is.
    pub fn value(&self, field: Field, path: &str, written: Value) -> Result<Value, String> {
        let node = Node { field, path: path.to_owned(), reader: self };
        let value = match written {
            Value::Null => node.mismatch("null, inf or nan"),
            written => node.deserialize(written),
        };
        value.map_err(|error: serde_json::Error| error.to_string())
    }

    pub fn finish(self) -> Loaded {
        self.loaded.into_inner()
    }
}

fn from_json(root: Node, text: &str) -> Result<Value, String> {
    let mut parser = serde_json::Deserializer::from_str(text);
    let value = root.deserialize(&mut parser).and_then(|value| parser.end().map(|()| value));
    value.map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        match error.is_data() {
            true => format!("line {}: {cause}", error.line()),
            false => syntax_error(text, error.line().saturating_sub(1), cause, advice::on_json),
        }
    })
}

fn from_toml(root: Node, text: &str) -> Result<Value, String> {
    let locate = |error: &toml::de::Error| {
        let start = error.span().map_or(0, |span| span.start).min(text.len());
        text.as_bytes()[..start].iter().filter(|&&byte| byte == b'\n').count()
    };
    let parser = digits::parse_document(text)
        .map_err(|error| syntax_error(text, locate(&error), error.message(), advice::on_toml))?;
    root.deserialize(parser)
        .map_err(|error| format!("line {}: {}", locate(&error) + 1, error.message()))
}

/// `line` counts from 0. Advice on a known mistake replaces the parser's message.
fn syntax_error(
    text: &str,
    line: usize,
    cause: &str,
    advise: fn(&str) -> Option<&'static str>,
) -> String {
    let source: String = text.lines().nth(line).unwrap_or("").chars().take(200).collect();
    format!(
        "line {}: {}, in `{}`",
        line + 1,
        advise(&source).unwrap_or(cause.trim()),
        source.trim()
    )
}

/// A place in the file, and what belongs there.
#[derive(Clone)]
struct Node<'a> {
    field: Field,
    path: String,
    reader: &'a Reader<'a>,
}

impl Node<'_> {
    fn refuse<T, E: de::Error>(&self, cause: impl fmt::Display) -> Result<T, E> {
        let separator = if self.path.is_empty() { "" } else { ": " };
        Err(E::custom(format!("{}{separator}{cause}", self.path)))
    }

    fn mismatch<T, E: de::Error>(&self, found: impl fmt::Display) -> Result<T, E> {
        self.refuse(format!("must be {}, not {found}", self.expected()))
    }

    fn expected(&self) -> String {
        match (self.field.kind, self.field.repeated) {
            _ if self.field.lists_columns() => "columns, as numbers or as in \"1:8\"".into(),
            (Kind::Real, false) => "a finite number".into(),
            (Kind::Real, true) => "a finite number, a list of them, or \"first:step:last\"".into(),
            (Kind::Count(most), false) => format!("a whole number from 0 to {most}"),
            (Kind::Count(_), true) => "a list of whole numbers".into(),
            (Kind::Flag, _) => "true or false".into(),
            (Kind::Digits, true) => "a list of texts in quotes".into(),
            (Kind::Text | Kind::Digits | Kind::File, _) => "text in quotes".into(),
            (Kind::Message(name), false) => format!("a table ({})", valid_keys(name)),
            (Kind::Message(name), true) => format!("a list of tables ({})", valid_keys(name)),
        }
    }

    /// One number stands for a list of one.
    fn number<E: de::Error>(&self, real: f64, count: Option<u64>) -> Result<Value, E> {
        let value = match (self.field.kind, count) {
            (Kind::Real, _) if real.is_finite() => Value::from(real),
            (Kind::Count(most), Some(count)) if count <= most => Value::from(count),
            (Kind::Digits, Some(count)) => Value::from(count.to_string()),
            _ => return self.mismatch(real),
        };
        Ok(if self.field.repeated { vec![value].into() } else { value })
    }

    fn load<E: de::Error>(&self, name: &str) -> Result<Value, E> {
        let path = self.reader.folder.join(name);
        let absolute = std::path::absolute(&path).unwrap_or_else(|_| path.clone());
        let read = || (self.reader.read_matrix)(&path);
        let file = self.reader.loaded.borrow_mut().add(name, absolute, read);
        file.map(Value::from).or_else(|cause| self.refuse(format!("{}: {cause}", path.display())))
    }

    fn child(&self, field: Field) -> Self {
        let path = match (field.name, self.path.as_str()) {
            ("experiment", "") => String::new(),
            (name, "") => name.to_owned(),
            (name, path) => format!("{path}.{name}"),
        };
        Self { field, path, ..*self }
    }
}

impl<'de> DeserializeSeed<'de> for Node<'_> {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<Value, D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Node<'_> {
    type Value = Value;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} for {}", self.expected(), self.path)
    }

    fn visit_unit<E: de::Error>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E: de::Error>(self, flag: bool) -> Result<Value, E> {
        if self.field.kind == Kind::Flag { Ok(flag.into()) } else { self.mismatch(flag) }
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Value, E> {
        self.number(number as f64, number.try_into().ok())
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Value, E> {
        self.number(number as f64, Some(number))
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Value, E> {
        self.number(number, numbers::count(number))
    }

    /// Protobuf's JSON puts large counts in quotes.
    fn visit_str<E: de::Error>(self, text: &str) -> Result<Value, E> {
        match (self.field.kind, text.trim().parse(), text.trim().parse()) {
            (Kind::Digits, ..) if self.field.repeated => {
                Ok(text.split([',', ';']).map(str::trim).collect())
            }
            (Kind::Text | Kind::Digits, ..) => Ok(text.into()),
            (Kind::File, ..) => self.load(text),
            (Kind::Message(schema::MODULATION), ..) => Ok(serde_json::json!({ "name": text })),
            (Kind::Real | Kind::Count(_), Ok(count), _) => self.visit_u64(count),
            (Kind::Real | Kind::Count(_), _, Ok(real)) => self.visit_f64(real),
            (Kind::Count(_), ..) if self.field.lists_columns() => {
                numbers::parse_columns(text).or_else(|cause| self.refuse(cause))?;
                Ok(if self.field.repeated { vec![text].into() } else { text.into() })
            }
            (Kind::Real, ..) if text.contains('/') => match numbers::parse_fraction(text) {
                Ok(real) => self.visit_f64(real),
                Err(_) => self.mismatch(format!("{text:?}")),
            },
            (Kind::Real, ..) if self.field.repeated => {
                numbers::range(text).map(Value::from).or_else(|cause| self.refuse(cause))
            }
            _ => self.mismatch(format!("{text:?}")),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Value, A::Error> {
        if !self.field.repeated {
            return self.mismatch("a list");
        }
        let mut list = Vec::new();
        loop {
            let path = format!("{}[{}]", self.path, list.len());
            let item = Node { field: Field { repeated: false, ..self.field }, path, ..self };
            match items.next_element_seed(item.clone())? {
                Some(Value::Null) => return item.mismatch("null"),
                Some(value) => list.push(value),
                None => return Ok(list.into()),
            }
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Value, A::Error> {
        let (Kind::Message(message), false) = (self.field.kind, self.field.repeated) else {
            return self.mismatch("a table or a date");
        };
        let mut table = Map::new();
        while let Some(field) = entries.next_key_seed(Key { table: &self, message })? {
            let value = match STUDY_KEYS.contains(&field.name) {
                true => entries.next_value_seed(Verbatim)?,
                false => entries.next_value_seed(self.child(field))?,
            };
            if !value.is_null() && table.insert(field.stored_name().to_owned(), value).is_some() {
                return self.child(field).refuse("is given twice");
            }
        }
        // The message cannot tell an empty list from none, and would send BPSK.
        let is_empty = |points: &Value| points.as_array().is_some_and(Vec::is_empty);
        if table.get("points").is_some_and(is_empty) && !table.contains_key("name") {
            return self.refuse("`points` is empty. List them, or give a `name`");
        }
        match table.remove(ROOT.name) {
            Some(experiment) if table.is_empty() => Ok(experiment),
            Some(_) => {
                self.refuse("with `experiment` around the other keys, none may be outside it")
            }
            None => Ok(table.into()),
        }
    }
}

/// A key of a table.
struct Key<'a> {
    table: &'a Node<'a>,
    message: &'static str,
}

impl<'de> DeserializeSeed<'de> for Key<'_> {
    type Value = Field;

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<Field, D::Error> {
        let key: String = de::Deserialize::deserialize(parser)?;
        let mut outermost = STUDY_KEYS.into_iter().chain([ROOT.name]);
        match outermost.find(|&name| name == key && self.message == EXPERIMENT) {
            Some(name) => Ok(Field { name, ..ROOT }),
            None => schema::find(self.message, &key).or_else(|cause| self.table.refuse(cause)),
        }
    }
}
