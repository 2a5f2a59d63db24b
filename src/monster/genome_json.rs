//! Genomes in JSON: a list of angles, or in space of pairs. Whole numbers are written whole.

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Number;

use super::{Gene, Genome};

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "an angle, or a pair of them")]
enum Written {
    Flat(Number),
    Pair(Number, Number),
}

fn number(degrees: f64) -> Number {
    let whole = degrees as i32;
    Number::from_f64(degrees).filter(|_| f64::from(whole) != degrees).unwrap_or(whole.into())
}

impl Serialize for Genome {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.genes().iter().map(|gene| match gene.twist {
            Some(twist) => Written::Pair(number(gene.angle), number(twist)),
            None => Written::Flat(number(gene.angle)),
        }))
    }
}

impl<'de> Deserialize<'de> for Genome {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let degrees = |number: Number| number.as_f64().unwrap_or(f64::NAN);
        let genes = Vec::deserialize(deserializer)?.into_iter().map(|gene| match gene {
            Written::Flat(angle) => Gene::flat(degrees(angle)),
            Written::Pair(angle, twist) => {
                Gene { angle: degrees(angle), twist: Some(degrees(twist)) }
            }
        });
        Self::from_genes(genes.collect()).map_err(|fault| serde::de::Error::custom(fault.message()))
    }
}
