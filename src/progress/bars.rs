//! The bars at the bottom of a terminal.

use std::time::Duration;

use fadelab_client::Progress;
use indicatif::{ProgressBar, ProgressStyle};

use crate::stderr::SCREEN;

const STEPS: u64 = 1000;
/// What a point's figures usually take. A narrow terminal cuts the bars first.
const FIGURES_WIDTH: usize = 54;

/// One for the whole, and one for each point shown. Dropping it clears them.
pub struct Bars {
    whole: ProgressBar,
    points: Vec<ProgressBar>,
    /// Of the names and of the bars. The first only grows, so that nothing jumps about.
    widths: (usize, usize),
}

impl Bars {
    pub fn new() -> Self {
        let whole = SCREEN.add(ProgressBar::hidden().with_style(style("")));
        whole.enable_steady_tick(Duration::from_millis(500));
        Self { whole, points: Vec::new(), widths: (0, 0) }
    }

    pub fn show(&mut self, state: &Progress) {
        let (name, points) = (state.name(), state.points());
        let names = points.iter().map(|point| &point.name).chain([&name]);
        let name_width = names.map(|name| name.chars().count()).fold(self.widths.0, usize::max);
        let terminal = terminal_size::terminal_size_of(std::io::stderr());
        let room = terminal.map_or(80, |(width, _)| usize::from(width.0));
        let bar_width = room.saturating_sub(name_width + FIGURES_WIDTH + 2).clamp(4, 30);
        let is_restyled =
            (name_width, bar_width) != self.widths || points.len() > self.points.len();
        self.widths = (name_width, bar_width);

        self.points.drain(points.len().min(self.points.len())..).for_each(|bar| remove(&bar));
        self.points
            .resize_with(points.len(), || SCREEN.add(ProgressBar::hidden().with_style(style(""))));
        if is_restyled {
            let whole = format!("{{prefix:{name_width}.bold}} {{bar:{bar_width}.green/dim}}");
            self.whole.set_style(style(&(whole + " {percent}% after {elapsed}{wide_msg}")));
            let point = style(&format!(
                "{{prefix:{name_width}}} {{bar:{bar_width}.cyan/dim}} {{wide_msg}}"
            ));
            self.points.iter().for_each(|bar| bar.set_style(point.clone()));
        }
        let figures = Some(state.figures()).filter(|it| !it.is_empty()).map(|it| format!(", {it}"));
        fill(&self.whole, name, state.share(), figures.unwrap_or_default());
        for (bar, point) in self.points.iter().zip(points) {
            fill(bar, point.name, point.share, point.figures + &point.swept);
        }
    }
}

impl Drop for Bars {
    fn drop(&mut self) {
        self.points.iter().chain([&self.whole]).for_each(remove);
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is valid").progress_chars("━╸─")
}

fn fill(bar: &ProgressBar, name: String, share: f64, figures: String) {
    bar.update(|state| {
        state.set_len(STEPS);
        state.set_pos((share * STEPS as f64) as u64);
    });
    bar.set_prefix(name);
    bar.set_message(figures);
}

fn remove(bar: &ProgressBar) {
    bar.finish_and_clear();
    SCREEN.remove(bar);
}
