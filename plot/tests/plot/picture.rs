//! Reads a chart's SVG as a person would.

use fadelab_plot::Chart;
use roxmltree::{Document, Node};

pub struct Label {
    /// A caret stands before an exponent, and around other changes of font.
    pub text: String,
    pub x: f64,
    pub y: f64,
}

/// A line through data, inside the plot.
pub struct Curve {
    pub points: Vec<(f64, f64)>,
    pub colour: String,
    pub dashes: String,
}

pub struct Picture {
    pub curves: Vec<Curve>,
    /// The left, top, right and bottom of the plot.
    pub frame: [f64; 4],
    pub labels: Vec<Label>,
    pub circles: Vec<(f64, f64)>,
    pub tags: Vec<String>,
    pub height: f64,
}

pub fn corners(node: Node) -> Vec<(f64, f64)> {
    let pairs = node.attribute("points").unwrap().split(' ').map(|it| it.split_once(',').unwrap());
    pairs.map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())).collect()
}

impl Picture {
    pub fn of(chart: &Chart) -> Self {
        let svg = chart.to_svg();
        assert!(!svg.contains("NaN") && !svg.contains("inf,") && !svg.contains("\"inf"), "{svg}");
        let document = Document::parse(&svg).expect("the SVG is well formed");
        let number = |node: Node, name| node.attribute(name).unwrap().parse::<f64>().unwrap();
        let all = |tag| document.descendants().filter(move |node| node.has_tag_name(tag));
        let label = |node: Node| {
            let parts: Vec<_> = node.children().filter_map(|part| part.text()).collect();
            Label { text: parts.join("^"), x: number(node, "x"), y: number(node, "y") }
        };
        let text = |node: Node, name| node.attribute(name).unwrap_or_default().to_owned();
        let is_curve = |node: &Node| {
            let is_clipped = node.parent() != Some(document.root_element());
            let is_bar = corners(*node).windows(2).all(|it| (it[0].0 - it[1].0).abs() <= 6.01);
            is_clipped && !is_bar
        };
        let curve = |node: Node| Curve {
            points: corners(node),
            colour: text(node, "stroke"),
            dashes: text(node, "stroke-dasharray"),
        };
        let frame = corners(all("polygon").find(|node| text(*node, "fill") == "none").unwrap());
        let view = text(document.root_element(), "viewBox");
        Self {
            curves: all("polyline").filter(is_curve).map(curve).collect(),
            frame: [frame[0].0, frame[0].1, frame[2].0, frame[2].1],
            labels: all("text").map(label).collect(),
            circles: all("circle").map(|node| (number(node, "cx"), number(node, "cy"))).collect(),
            tags: document.descendants().map(|node| node.tag_name().name().to_owned()).collect(),
            height: view.rsplit(' ').next().unwrap().parse().unwrap(),
        }
    }

    pub fn text(&self) -> String {
        self.labels.iter().map(|label| label.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    /// The texts between the label of the horizontal axis and the note.
    pub fn legend(&self, x_label: &str) -> Vec<&str> {
        let texts = self.labels.iter().map(|label| label.text.as_str());
        let after = texts.skip_while(|&text| text != x_label).skip(1);
        after.take_while(|text| !text.starts_with("Intervals")).collect()
    }

    pub fn label(&self, text: &str) -> &Label {
        let found = self.labels.iter().find(|label| label.text == text);
        found.unwrap_or_else(|| panic!("no {text:?} in {:?}", self.text()))
    }
}
