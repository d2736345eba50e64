//! Writes a scene as SVG. Text stays text, so it can be searched and edited.

use crate::font::Typeface;
use crate::scene::{Anchor, Colour, Pen, Position, Scene, Shape, Text};
use crate::style::PIXELS_PER_INCH;

pub fn write(scene: &Scene) -> String {
    let Scene { width, height, .. } = scene;
    let length = |pixels: &f64| match scene.is_print {
        true => format!("{}in", (pixels / PIXELS_PER_INCH) as f32),
        false => pixels.to_string(),
    };
    let (outer_width, outer_height) = (length(width), length(height));
    let family = if scene.is_print { "DejaVu Sans Condensed" } else { "DejaVu Sans" };
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{outer_width}\" \
         height=\"{outer_height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{}\" \
         font-family=\"{family}, Helvetica, Arial, sans-serif\" stroke-linejoin=\"round\">\n\
         <rect width=\"{width}\" height=\"{height}\"{}/>\n{}</svg>\n",
        escaped(&scene.description),
        paint("fill", Some(Colour::PAPER)),
        elements(&scene.shapes),
    )
}

/// One above the other, each as a document of its own.
pub fn write_stacked(scenes: &[Scene]) -> String {
    if let [scene] = scenes {
        return write(scene);
    }
    let (mut parts, mut width, mut height) = (String::new(), 0.0, 0.0);
    for scene in scenes {
        parts += &format!("<g transform=\"translate(0 {height})\">\n{}</g>\n", write(scene));
        (width, height) = (scene.width.max(width), height + scene.height);
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\">\n{parts}</svg>\n"
    )
}

fn elements(shapes: &[Shape]) -> String {
    shapes.iter().map(|shape| element(shape) + "\n").collect()
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Line(line, pen) => {
            format!(r#"<polyline points="{}" fill="none"{}/>"#, points(line), stroke(pen))
        }
        Shape::Polygon { corners, fill, outline } => {
            let outline = outline.as_ref().map(stroke).unwrap_or_default();
            format!(r#"<polygon points="{}"{}{outline}/>"#, points(corners), paint("fill", *fill))
        }
        Shape::Circle { centre: (x, y), radius, fill, outline } => {
            let (fill, outline) = (paint("fill", Some(*fill)), stroke(outline));
            let radius = *radius as f32;
            format!(r#"<circle cx="{x:.2}" cy="{y:.2}" r="{radius}"{fill}{outline}/>"#)
        }
        Shape::Text(text) => text_element(text),
        // A nested viewport clips without an id, which could clash among the charts of one page.
        Shape::Clipped(area, shapes) => {
            let (x, y, width, height) = (area.left, area.top, area.width(), area.height());
            format!(
                "<svg x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" \
                 viewBox=\"{x} {y} {width} {height}\">\n{}</svg>",
                elements(shapes)
            )
        }
    }
}

fn text_element(text: &Text) -> String {
    let ((x, y), size) = (text.at, text.font.size as f32);
    let mut tag = format!(r#"<text x="{x:.2}" y="{y:.2}" font-size="{size}""#);
    tag += &paint("fill", Some(text.colour));
    tag += match text.anchor {
        Anchor::Start => "",
        Anchor::Middle => r#" text-anchor="middle""#,
        Anchor::End => r#" text-anchor="end""#,
    };
    if text.font.typeface == Typeface::Bold {
        tag += r#" font-weight="bold""#;
    }
    if text.upwards {
        tag += &format!(r#" transform="rotate(-90 {x:.2} {y:.2})""#);
    }
    let (mut content, mut rise) = (String::new(), 0.0);
    for run in text.runs() {
        let mut changes = String::new();
        if run.rise != rise {
            changes += &format!(r#" dy="{:.2}""#, rise - run.rise);
        }
        if run.font.size != text.font.size {
            changes += &format!(r#" font-size="{:.2}""#, run.font.size);
        }
        if run.font.typeface == Typeface::NarrowItalic {
            changes += r#" font-style="italic""#;
        }
        let letters = escaped(run.text);
        content += &match changes.is_empty() {
            true => letters,
            false => format!("<tspan{changes}>{letters}</tspan>"),
        };
        rise = run.rise;
    }
    format!("{tag}>{content}</text>")
}

fn points(positions: &[Position]) -> String {
    positions.iter().map(|(x, y)| format!("{x:.2},{y:.2}")).collect::<Vec<_>>().join(" ")
}

fn paint(attribute: &str, colour: Option<Colour>) -> String {
    match colour {
        None => format!(r#" {attribute}="none""#),
        Some(Colour { rgb, opacity: 1.0 }) => format!(r##" {attribute}="#{rgb:06x}""##),
        Some(Colour { rgb, opacity }) => {
            format!(r##" {attribute}="#{rgb:06x}" {attribute}-opacity="{opacity}""##)
        }
    }
}

fn stroke(pen: &Pen) -> String {
    let lengths = pen.dashes().map(|length| length.to_string()).collect::<Vec<_>>().join(" ");
    let dashes = (!lengths.is_empty()).then(|| format!(r#" stroke-dasharray="{lengths}""#));
    let colour = paint("stroke", Some(pen.colour));
    format!(r#"{colour} stroke-width="{}"{}"#, pen.width as f32, dashes.unwrap_or_default())
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
