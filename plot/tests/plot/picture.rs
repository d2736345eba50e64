//! Reads a chart's SVG as a person would.

use fadelab_plot::Chart;
use roxmltree::{Document, Node};

pub struct Label {
    /// An exponent follows a caret.
    pub text: String,
    pub x: f64,
    pub y: f64,
}

pub struct Picture {
    pub labels: Vec<Label>,
    pub circles: Vec<(f64, f64)>,
    pub tags: Vec<String>,
    pub height: f64,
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
        Self {
            labels: all("text").map(label).collect(),
            circles: all("circle").map(|node| (number(node, "cx"), number(node, "cy"))).collect(),
            tags: document.descendants().map(|node| node.tag_name().name().to_owned()).collect(),
            height: number(document.root_element(), "height"),
        }
    }

    pub fn text(&self) -> String {
        self.labels.iter().map(|label| label.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    pub fn label(&self, text: &str) -> &Label {
        let found = self.labels.iter().find(|label| label.text == text);
        found.unwrap_or_else(|| panic!("no {text:?} in {:?}", self.text()))
    }
}
