//! A code's lightest codewords and smallest trapping sets, as far as a search finds them.

use std::sync::atomic::AtomicBool;
use std::thread;

use anyhow::Result;
use fadelab_common::{instruction_set, limits::RARE_EVENT_LENGTH};
use fadelab_link::{Codec, ldpc::LdpcCodec};
use fadelab_rare::{Catalogue, Family, Search};
use serde_json::{Value, json};

use crate::exit::bad_input;

pub const MOST_PROBES: u64 = 10_000_000;
/// By default, half of the usual search if that is at most the first number. A longer one gets the
/// second, since it would take minutes.
const DEFAULT_PROBES: (u64, u64) = (4096, 128);
/// The table shows the smallest sets with each number of odd checks.
const SIZES_SHOWN: usize = 3;

#[derive(Default)]
pub struct WeakSets {
    probes: u64,
    /// Those of a rare-event job.
    usual_probes: u64,
    families: Vec<Family>,
}

impl WeakSets {
    pub fn find(codec: LdpcCodec, probes: Option<u64>, threads: Option<u32>) -> Result<Self> {
        match probes {
            Some(1..) if codec.length() > RARE_EVENT_LENGTH => {
                let problem =
                    format!("--probes: only codes of up to {RARE_EVENT_LENGTH} bits are searched");
                return Err(bad_input(problem));
            }
            _ if probes == Some(0) || codec.length() > RARE_EVENT_LENGTH => {
                return Ok(Self::default());
            }
            _ => {}
        }
        let search = &Search::new(codec, instruction_set()?);
        let usual_probes = search.usual_probes();
        let default = Some(usual_probes / 2).filter(|&it| it <= DEFAULT_PROBES.0);
        let probes = probes.or(default).unwrap_or(DEFAULT_PROBES.1);
        let cores = || thread::available_parallelism().map_or(1, usize::from) as u64;
        let threads = threads.map_or_else(cores, u64::from);
        let mut catalogue = Catalogue::default();
        thread::scope(|scope| {
            let start = |part: u64| {
                let own = probes * part / threads..probes * (part + 1) / threads;
                scope.spawn(move || search.run(own, &AtomicBool::new(false)))
            };
            for part in Vec::from_iter((0..threads).map(start)) {
                catalogue
                    .merge(&part.join().expect("a search does not panic").expect("not cancelled"));
            }
        });
        Ok(Self { probes, usual_probes, families: search.families(&catalogue) })
    }

    /// Each a name and a value. A count with a plus sign is likely to be too low.
    pub fn lines(&self) -> Vec<(&'static str, String)> {
        if self.probes == 0 {
            return Vec::new();
        }
        let list = |families: &[Family]| {
            let item = |Family { class, count, is_settled, .. }: &Family| {
                let more = if *is_settled { "" } else { "+" };
                match class.odd_checks {
                    0 => format!("weight {} ×{count}{more}", class.bits),
                    odd_checks => format!("({},{odd_checks}) ×{count}{more}", class.bits),
                }
            };
            Vec::from_iter(families.iter().take(SIZES_SHOWN).map(item)).join(", ")
        };
        let (codewords, sets) = self.parts();
        let mut lines = vec![("codewords", list(codewords))];
        let shelves = sets.chunk_by(|a, b| a.class.odd_checks == b.class.odd_checks);
        let names = ["trapping sets"].into_iter().chain(std::iter::repeat(""));
        lines.extend(names.zip(shelves.map(list).chain(sets.is_empty().then(String::new))));
        lines.iter_mut().filter(|it| it.1.is_empty()).for_each(|it| it.1 = "none found".into());
        let Self { probes, usual_probes, .. } = self;
        lines.push((
            "search",
            format!("{probes} probes; a rare-event job starts with {usual_probes}"),
        ));
        lines
    }

    pub fn json(&self) -> [(&'static str, Value); 3] {
        let object = |Family { class, count, is_settled, example, .. }: &Family| {
            json!({
                "bits": class.bits,
                "odd_checks": class.odd_checks,
                "count": count,
                "is_settled": is_settled,
                "example": Vec::from_iter(example.iter().map(|place| place + 1)),
            })
        };
        let (codewords, sets) = self.parts();
        [
            ("codewords", codewords.iter().map(object).collect()),
            ("trapping_sets", sets.iter().map(object).collect()),
            ("probes", self.probes.into()),
        ]
    }

    fn parts(&self) -> (&[Family], &[Family]) {
        self.families.split_at(self.families.partition_point(|it| it.class.odd_checks == 0))
    }
}
