//! All that is measured for one figure.

use fadelab_common::rows::Cell;

use super::{claim::Claim, figure::Figure, table::Table};
use crate::measured::Measured;

/// One figure, with the claims and tables that go with it.
pub struct FigureResult {
    pub figure: Figure,
    pub claims: Vec<Claim>,
    pub tables: Vec<Table>,
    /// What the report says under the figure.
    pub remark: Option<String>,
    pub schemes: Vec<SchemeFile>,
}

/// One of the paper's schemes with our codes, as an experiment file.
pub struct SchemeFile {
    pub name: String,
    pub text: String,
}

impl FigureResult {
    pub fn of(figure: Figure) -> Self {
        let (claims, tables, remark, schemes) = Default::default();
        Self { figure, claims, tables, remark, schemes }
    }
}

/// Every claim, with our value and the verdict.
pub fn comparison_csv(results: &[FigureResult]) -> String {
    let cells = |measured: Option<Measured>| {
        measured.map_or([Cell::Empty; 3], |it| [it.value, it.low, it.high].map(Cell::Real))
    };
    let rows = results.iter().flat_map(|FigureResult { figure, claims, .. }| {
        claims.iter().map(move |claim| {
            let stated = [
                Cell::Integer(figure.number.into()),
                Cell::Text(&claim.subject),
                Cell::Real(claim.paper),
                Cell::Real(claim.tolerance),
            ];
            [
                &stated[..],
                &cells(claim.ours),
                &[Cell::Text(claim.verdict().word())],
                &cells(claim.default_receiver),
            ]
            .concat()
        })
    });
    let header = [
        "figure",
        "subject",
        "paper",
        "tolerance",
        "value",
        "low",
        "high",
        "verdict",
        "default_value",
        "default_low",
        "default_high",
    ];
    Cell::csv(&header, rows)
}
