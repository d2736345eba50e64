//! Lines of text in columns, under a heading of two lines.

/// The heading of a column.
#[derive(Clone, PartialEq)]
pub struct Column {
    pub heading: [String; 2],
    /// Otherwise it holds numbers, which go to the right.
    pub is_text: bool,
}

impl Column {
    pub fn numbers(top: &str, bottom: &str) -> Self {
        Self { heading: [top, bottom].map(str::to_owned), is_text: false }
    }

    pub fn text(heading: &str) -> Self {
        Self { is_text: true, ..Self::numbers("", heading) }
    }
}

pub enum Line {
    Cells(Vec<String>),
    /// It runs across the columns.
    Caption(String),
}

/// Columns without a cell are left out.
pub struct Grid {
    pub columns: Vec<Column>,
    pub lines: Vec<Line>,
}

impl Grid {
    /// Each column's width, which is 0 if it is empty.
    fn widths(&self) -> Vec<usize> {
        let length = |text: &String| text.chars().count();
        let width = |(index, column): (usize, &Column)| {
            let cells = self.lines.iter().filter_map(|line| match line {
                Line::Cells(cells) => Some(length(&cells[index])),
                Line::Caption(_) => None,
            });
            let widest = cells.max().filter(|&widest| widest > 0);
            widest.map_or(0, |widest| column.heading.iter().map(length).fold(widest, usize::max))
        };
        self.columns.iter().enumerate().map(width).collect()
    }

    /// With `gap` spaces between columns.
    pub fn width(&self, gap: usize) -> usize {
        let widths = self.widths().into_iter().filter(|&width| width > 0);
        widths.map(|width| width + gap).sum::<usize>().saturating_sub(gap)
    }

    pub fn text(&self, gap: usize) -> String {
        let widths = self.widths();
        let join = |cells: &[String]| {
            let shown =
                cells.iter().zip(&self.columns).zip(&widths).filter(|&(_, &width)| width > 0);
            let pad = |((cell, column), &width): ((&String, &Column), &usize)| match column.is_text
            {
                true => format!("{cell:width$}"),
                false => format!("{cell:>width$}"),
            };
            shown.map(pad).collect::<Vec<_>>().join(&" ".repeat(gap))
        };
        let heading = |line: usize| {
            join(&Vec::from_iter(self.columns.iter().map(|it| it.heading[line].clone())))
        };
        let body = self.lines.iter().map(|line| match line {
            Line::Cells(cells) => join(cells),
            Line::Caption(text) => text.clone(),
        });
        let top = Some(heading(0)).filter(|line| !line.trim().is_empty());
        top.into_iter()
            .chain([heading(1)])
            .chain(body)
            .map(|line| line.trim_end().to_owned() + "\n")
            .collect()
    }
}
