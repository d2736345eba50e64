//! What an LDPC code is like, as a table or as JSON.

use fadelab_link::{
    ldpc::{Code, Structure},
    theory::{awgn_capacity, esn0_db_for},
};
use serde_json::json;

use super::weak_sets::WeakSets;

pub struct Summary<'a> {
    code: &'a Code,
    base_graph: Option<u32>,
    structure: Structure,
    rate: f64,
    /// The deviation of the noise.
    threshold: Option<f64>,
    weak_sets: WeakSets,
}

impl<'a> Summary<'a> {
    pub fn of(code: &'a Code, base_graph: Option<u32>, weak_sets: WeakSets) -> Self {
        let structure = code.structure();
        let threshold = code.awgn_threshold();
        let rate = code.dimension() as f64 / code.length() as f64;
        Self { code, base_graph, structure, rate, threshold, weak_sets }
    }

    fn threshold_ebn0_db(&self) -> Option<f64> {
        self.threshold.map(|sigma| -10.0 * (2.0 * self.rate * sigma * sigma).log10())
    }

    /// At which the capacity of the binary-input AWGN channel is the code's rate.
    fn limit_ebn0_db(&self) -> Option<f64> {
        (self.rate < 1.0).then(|| esn0_db_for(awgn_capacity, self.rate) - 10.0 * self.rate.log10())
    }

    fn edges(&self) -> usize {
        self.structure.bit_degrees.iter().map(|&(degree, bits)| degree as usize * bits).sum()
    }

    pub fn table(&self) -> String {
        let structure = &self.structure;
        let degrees = |terms: &[(u32, usize)]| {
            let terms = terms.iter().map(|(degree, count)| format!("{degree} (×{count})"));
            terms.collect::<Vec<_>>().join(", ")
        };
        let threshold = (self.threshold.zip(self.threshold_ebn0_db()))
            .map(|(sigma, db)| format!("Eb/N0 = {db:.2} dB, sigma = {sigma:.3}, on AWGN"));
        let limit = self.limit_ebn0_db().map(|db| format!("Eb/N0 = {db:.2} dB"));
        let lines = [
            ("length", Some(self.code.length().to_string())),
            ("dimension", Some(self.code.dimension().to_string())),
            ("rate", Some(format!("{:.4}", self.rate))),
            ("punctured", Some(structure.punctured.to_string())),
            ("checks", Some(structure.checks.to_string())),
            ("rank", Some(structure.rank.to_string())),
            ("edges", Some(self.edges().to_string())),
            ("bit degrees", Some(degrees(&structure.bit_degrees))),
            ("check degrees", Some(degrees(&structure.check_degrees))),
            ("girth", structure.girth.map(|girth| girth.to_string())),
            ("threshold", threshold.or(Some("not given by these degrees".into()))),
            ("limit", limit),
        ];
        let line = |(name, value): (&str, Option<String>)| {
            format!("{name:15}{}\n", value.as_deref().unwrap_or("none"))
        };
        let where_it_applies = [
            ("shortened", self.code.shortened_bits()),
            ("repeated", self.code.repeated_bits()),
            ("base graph", self.base_graph.unwrap_or(0) as usize),
            ("lifting", self.code.lifting().unwrap_or(0)),
        ];
        let more = where_it_applies.into_iter().filter(|&(_, count)| count > 0);
        let more = more.map(|(name, count)| (name, Some(count.to_string())));
        let (size, rest) = lines.split_at(4);
        let sets = self.weak_sets.lines().into_iter().map(|(name, value)| (name, Some(value)));
        size.iter().cloned().chain(more).chain(rest.iter().cloned()).chain(sets).map(line).collect()
    }

    pub fn json(&self) -> String {
        let structure = &self.structure;
        let degrees = |terms: &[(u32, usize)]| -> Vec<_> {
            terms
                .iter()
                .map(|(degree, count)| json!({ "degree": degree, "count": count }))
                .collect()
        };
        let mut summary = json!({
            "length": self.code.length(),
            "dimension": self.code.dimension(),
            "rate": self.rate,
            "punctured": structure.punctured,
            "shortened": self.code.shortened_bits(),
            "repeated": self.code.repeated_bits(),
            "base_graph": self.base_graph,
            "lifting": self.code.lifting(),
            "checks": structure.checks,
            "rank": structure.rank,
            "edges": self.edges(),
            "bit_degrees": degrees(&structure.bit_degrees),
            "check_degrees": degrees(&structure.check_degrees),
            "girth": structure.girth,
            "threshold_sigma": self.threshold,
            "threshold_ebn0_db": self.threshold_ebn0_db(),
            "limit_ebn0_db": self.limit_ebn0_db(),
        });
        self.weak_sets.json().into_iter().for_each(|(name, value)| summary[name] = value);
        format!("{summary:#}\n")
    }
}
