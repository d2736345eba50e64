//! One page with the figures, the tables and the comparison.

use fadelab_common::ENGINE_VERSION;
use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::{
    budget::Budget,
    claim::{Claim, Verdict},
    result::FigureResult,
    table::Table,
};
use crate::measured::Measured;

pub fn html(results: &[FigureResult], budget: Budget) -> String {
    let claims =
        || results.iter().flat_map(|it| it.claims.iter().map(|claim| (it.figure.number, claim)));
    let measured = claims().filter(|(_, claim)| !claim.is_arithmetic).count();
    let differing: Vec<_> = claims().filter(|(_, it)| it.verdict().is_disagreement()).collect();
    let slips: Vec<_> = claims().filter(|(_, it)| it.verdict() == Verdict::RoundingSlip).collect();
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { "Successive decoding, simulated again" }
                style { (PreEscaped(include_str!("report.css"))) }
            }
            body {
                h1 { "Successive decoding, simulated again" }
                p {
                    "The results of Li and Collins, "
                    cite { "Design and Analysis of Successive Decoding With Finite Levels for the Markov Channel" }
                    ", as fadelab " (env!("CARGO_PKG_VERSION")) " (engine " (ENGINE_VERSION) ") measures them. "
                    (measured - differing.len()) " of the " (measured) " stated numbers that we measure agree."
                }
                @if let Some(warning) = budget.warning() {
                    p.warning { (warning) " Error rates are worse than at full length, so do not hold them against the paper." }
                }
                (method(budget))
                @if !differing.is_empty() {
                    h2 { "Where we differ" }
                    (comparison(&differing))
                }
                @if !slips.is_empty() {
                    h2 { "The paper's own rounding slips" }
                    p { "These overall rates are not the sums of the levels printed beside them. Nothing is simulated here." }
                    (comparison(&slips))
                }
                @for FigureResult { figure, claims, tables, remark, schemes } in results {
                    h2 id=(format!("fig{:02}", figure.number)) { "Figure " (figure.number) }
                    figure { (PreEscaped(figure.to_svg(budget))) }
                    p { a href=(format!("fig{:02}.csv", figure.number)) { "Its numbers, as CSV" } }
                    @if !schemes.is_empty() {
                        p { "Its schemes with the paper's receiver:" @for scheme in schemes { " " a href=(scheme.name) { (scheme.name) } } }
                    }
                    @if let Some(remark) = remark { p { (remark) } }
                    @let own = Vec::from_iter(claims.iter().filter(|it| !it.is_arithmetic).map(|it| (figure.number, it)));
                    @if !own.is_empty() { (comparison(&own)) }
                    @for table in tables { (designs(table)) }
                }
            }
        }
    };
    page.into_string()
}

fn method(budget: Budget) -> Markup {
    html! {
        ul {
            li { "The channel has the amplitude correlation 0.974679. The paper's α = 0.95 is its square: only so do the paper's numbers come out." }
            li { "The paper's degree tables are not to be had, so every code is fadelab's own, and error rates may differ for that reason alone. For the paper's receiver, each is designed for its level's LLRs and for the iterations and rounds that it gets." }
            li {
                "Brackets hold 95% intervals, from " (budget.survey_frames) " frames for rates and a quarter of that for EXIT functions and tables. "
                "For a best choice they span the candidates that tie."
            }
            li {
                "An Es/N0 for BER 1e-5 is bracketed by the last point above that BER and the first at or under it, of "
                (budget.ber_frames) " frames. So few frames can miss a rare failure, and the true crossing may lie a little higher."
            }
            li { "A number agrees if the paper's value, within the stated tolerance, meets our interval." }
        }
    }
}

fn comparison(claims: &[(u32, &Claim)]) -> Markup {
    let has_receivers = claims.iter().any(|(_, claim)| claim.default_receiver.is_some());
    let shown = |measured: Option<Measured>, digits: usize| {
        measured.map(|it| format!("{it:.digits$}")).unwrap_or_default()
    };
    html! {
        div.wide { table {
            tr {
                th { "Fig." } th { "Quantity" } th { "Paper" } th { "Ours" } th { "Verdict" }
                @if has_receivers { th { "Default receiver" } }
            }
            @for &(number, claim) in claims {
                tr.differs[claim.verdict().is_disagreement()] {
                    td { a href=(format!("#fig{number:02}")) { (number) } }
                    td.words { (claim.subject) }
                    td { ((claim.paper * 1e4).round() / 1e4) @if claim.tolerance > 0.0 { " ± " (claim.tolerance) } }
                    td { (shown(claim.ours, claim.digits)) }
                    td { (claim.verdict().word()) }
                    @if has_receivers { td { (shown(claim.default_receiver, claim.digits)) } }
                }
            }
        } }
    }
}

fn designs(table: &Table) -> Markup {
    html! {
        h3 { (table.title) }
        p { (table.caption) " " a href=(format!("table{}.csv", table.number)) { "As CSV" } }
        div.wide { table {
            tr { th { "Level" } th { "Length" } th { "Rate" } th { "Paper's length" } th { "Paper's rate" } }
            @for scheme in &table.schemes {
                tr { th colspan="5" { (scheme.layout) ", at " (format!("{:.2}", scheme.esn0_db)) " dB" } }
                @for entry in scheme.entries() {
                    tr {
                        td { (entry.level) } td { (entry.length) } td { (format!("{:.3}", entry.rate)) }
                        td { (entry.papers_length) } td { (entry.papers_rate) }
                    }
                }
            }
        } }
    }
}
